import { readFileSync } from 'node:fs'
import type { TestError } from '../../shared/protocol/results'
import type { Position } from './stack'
import { markedEncoding, splitLines } from './text'
import { ignore } from './log'

export type CodeFrame = NonNullable<TestError['codeFrame']>

/** An error whose stack has been mapped to the user's files. */
export type LocatedError = TestError

const WIDEST_LINE = 160

/** For display only, so bad bytes are replaced and a missing file is no fault. */
export function readSourceForDisplay(file: string): string | undefined {
  try {
    const bytes = readFileSync(file)
    return new TextDecoder(markedEncoding(bytes)).decode(bytes)
  } catch (error) {
    ignore(`reading ${file} for a code frame`)(error)
    return undefined
  }
}

export function codeFrameAt(source: string | undefined, { file, line, column }: Position): CodeFrame | undefined {
  const lines = splitLines(source ?? '')
  if (source === undefined || line > lines.length) return undefined
  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame')
  // Minified code has lines of any length, so show only the part around the column.
  const shift = column > WIDEST_LINE ? column - WIDEST_LINE / 2 : 0
  const clipped = lines.map((text) => text.slice(shift, shift + WIDEST_LINE)).join('\n')
  const frame = codeFrameColumns(clipped, { start: { line, column: column - shift } }, { linesAbove: 2, linesBelow: 1 })
  return { file, line, column, frame }
}
