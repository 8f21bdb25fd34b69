import { UserError } from '../../shared/protocol/user-error'
import { parseJson } from '../system/text'
import { isDictionary, type Dictionary } from '../system/values'

/** Splits at commas, except those inside brackets, braces or a quoted value. */
export function splitList(text: string): string[] {
  const pieces: string[] = []
  let start = 0
  for (let index = 0; index < text.length; index++) {
    if (text[index] === ',') {
      pieces.push(text.slice(start, index))
      start = index + 1
    } else if ('[{'.includes(text[index]) || text.startsWith('="', index - 1)) {
      index = endOfGroup(text, index) ?? index
    }
  }
  return [...pieces, text.slice(start)]
}

/** Where the bracket or quote at `start` closes. One that never does is an ordinary character. */
function endOfGroup(text: string, start: number): number | undefined {
  let depth = 0
  for (const { 0: token, index } of text.slice(start).matchAll(/"(?:\\.|[^"\\])*"|[[\]{}]/g)) {
    if (depth === 0 && index > 0) return undefined
    if ('[{'.includes(token)) depth++
    else if (']}'.includes(token)) depth--
    if (depth === 0) return start + index + token.length - 1
  }
  return undefined
}

/** A value typed in a shell: a number, a boolean, JSON, `[a,b]`, or else the text itself. */
export function coerce(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text)
    // A long run of digits is an id, which a number would round.
    const losesDigits = /^-?\d+$/.test(text) && !Number.isSafeInteger(value)
    return value === null || losesDigits || value === Infinity || value === -Infinity ? text : value
  } catch {
    const list = /^\[(.*)\]$/s.exec(text)
    return list ? splitList(list[1]).map((item) => item.trim()) : text
  }
}

/** Reads `a=1,b=two` or a JSON object, as `--env` and its kin take them. */
export function parsePairs(text: string, flag: string, warn: (message: string) => void): Dictionary {
  if (/^\s*[{[]/.test(text)) {
    const parsed = parseJson(text, `The value of ${flag}`)
    if (isDictionary(parsed)) return parsed
    throw new UserError(`${flag} takes a JSON object or pairs such as a=1,b=2, but it was given an array.`)
  }
  const pairs = splitList(text).flatMap((piece): [string, unknown][] => {
    const equals = piece.indexOf('=')
    if (equals > 0) return [[piece.slice(0, equals).trim(), coerce(piece.slice(equals + 1))]]
    // The piece may be half of a secret, so it is not repeated here.
    if (piece.trim()) warn(`A part of ${flag} is not name=value and is ignored. Use JSON for values that hold commas.`)
    return []
  })
  return Object.fromEntries(pairs)
}
