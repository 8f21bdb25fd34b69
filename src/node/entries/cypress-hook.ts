import { askBinaryForResults } from '../compare/results-hook'

askBinaryForResults(__filename)
