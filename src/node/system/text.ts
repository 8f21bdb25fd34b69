import type { ParseError } from 'jsonc-parser'
import { UserError } from '../../shared/protocol/user-error'

const BYTE_ORDER_MARKS = [
  { encoding: 'UTF-32LE', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'UTF-32BE', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'UTF-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'UTF-16LE', mark: [0xff, 0xfe] },
  { encoding: 'UTF-16BE', mark: [0xfe, 0xff] },
]

/** The encoding that the byte-order mark declares, if there is one. */
export function markedEncoding(bytes: Buffer): string | undefined {
  return BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte))?.encoding
}

/** UTF-16 or UTF-32, which a reader that expects UTF-8 takes for noise. */
export function wideEncoding(bytes: Buffer): string | undefined {
  const marked = markedEncoding(bytes)
  if (marked) return marked === 'UTF-8' ? undefined : marked
  return looksLikeUtf16(bytes) ? 'UTF-16' : undefined
}

function firstInvalidLine(bytes: Buffer, encoding: string): number {
  const decodePrefix = (length: number): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, length), { stream: true })
    } catch {
      return undefined
    }
  }
  let valid = 0
  let invalid = bytes.length + 1
  while (invalid - valid > 1) {
    const middle = Math.floor((valid + invalid) / 2)
    if (decodePrefix(middle) === undefined) invalid = middle
    else valid = middle
  }
  return splitLines(decodePrefix(valid) ?? '').length
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/)
}

/** Reads UTF-8, or the encoding that a byte-order mark declares. Never gives garbled text. */
export function decodeText(bytes: Buffer, file: string, remedy: string): string {
  const marked = markedEncoding(bytes)
  if (marked?.startsWith('UTF-32')) throw new UserError(`${file} is saved as ${marked}, which is not read. ${remedy}`)
  if (!marked && looksLikeUtf16(bytes)) {
    throw new UserError(`${file} looks like UTF-16 without a byte-order mark (line 1 holds zero bytes). ${remedy}`)
  }
  const encoding = marked ?? 'UTF-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    const line = firstInvalidLine(bytes, encoding)
    throw new UserError(`${file} is not valid ${encoding}: line ${line} holds bytes that are not text. ${remedy}`)
  }
}

/** Latin text in UTF-16 is valid UTF-8 too, with a zero beside every letter. */
function looksLikeUtf16(bytes: Buffer): boolean {
  if (bytes.length < 4 || bytes.length % 2 === 1) return false
  const zeros = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('')
  return zeros === 'x0x0' || zeros === '0x0x'
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new UserError(`${file} is not valid JSON: ${describeJsonFault(text) ?? (error as Error).message}.`)
  }
}

/** V8 gives no position for most faults, so a second parser finds it. */
function describeJsonFault(text: string): string | undefined {
  const { parse, printParseErrorCode } = require('jsonc-parser') as typeof import('jsonc-parser')
  const faults: ParseError[] = []
  parse(text, faults, { disallowComments: true })
  if (faults.length === 0) return undefined
  const lines = splitLines(text.slice(0, faults[0].offset))
  const fault = printParseErrorCode(faults[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase()
  return `${fault} at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`
}
