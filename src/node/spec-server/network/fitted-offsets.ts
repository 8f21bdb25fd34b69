import type { ServedText } from '../../../shared/protocol/usage'
import { hideFrameFromScript } from './framing'

const RENAMED = /top|parent/y
const INSERTED = /\s?\|\| [\w$]+ === globalThis\.window ?/y

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset
  return pattern.exec(text)?.[0]
}

/** A source map is of the script as it was served, and the browser counts in the one that `hideFrame` has changed. */
export function fittedOffsets(text: string, followsRenaming: boolean): ServedText['fitted'] {
  const fitted = hideFrameFromScript(text, followsRenaming)
  if (fitted === text) return undefined
  const shifts: { from: number; by: number }[] = []
  for (let own = 0, other = 0; other < fitted.length;) {
    if (text[own] === fitted[other]) {
      own++
      other++
      continue
    }
    const renamed = fitted.startsWith('self', other) && matchAt(RENAMED, text, own)
    const inserted = renamed ? 'self' : matchAt(INSERTED, fitted, other)
    if (!inserted) return undefined
    own += renamed ? renamed.length : 0
    other += inserted.length
    shifts.push({ from: other, by: own - other })
  }
  return {
    length: fitted.length,
    toOriginal: (offset) => offset + (shifts.findLast(({ from }) => from <= offset)?.by ?? 0),
  }
}
