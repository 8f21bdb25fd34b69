import { serveConfig } from '../config/child/serve'

serveConfig()
