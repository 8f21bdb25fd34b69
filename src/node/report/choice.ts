import colors from 'picocolors'
import { plural } from '../system/values'
import { indent, oneLine } from './format'

export interface ChosenSpec {
  spec: string
  reason?: string
}

/** One spec to a line. A quiet list has only the paths, for another program to read. */
export function formatList(choice: ChosenSpec[], isQuiet = false): string {
  const width = Math.max(...choice.map(({ spec }) => spec.length))
  const lineOf = ({ spec, reason }: ChosenSpec): string =>
    reason && !isQuiet ? `${oneLine(spec).padEnd(width)}  ${colors.dim(oneLine(reason))}` : oneLine(spec)
  return choice.map(lineOf).join('\n')
}

export function formatChoice(choice: ChosenSpec[], leftOutCount: number): string {
  const heading = `Running ${choice.length} of ${plural(choice.length + leftOutCount, 'spec')}:`
  return `${heading}\n${indent(formatList(choice), 2)}\n`
}
