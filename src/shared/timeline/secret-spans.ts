import type { SecretKeys } from './secret-keys'
import { MASK } from './secrets'

/** A part of a text that its surroundings show to be a secret. */
export interface Span {
  start: number
  end: number
  /** The key that it stands under. */
  key: string
  /** How it was written. Only a `quoted` or `encoded` one is sure to be the whole value and nothing else. */
  form: 'quoted' | 'encoded' | 'bare' | 'nested'
}

/** In `code`, only literals are values. In an `address`, and in a stylesheet, only the parts of URLs are. */
export type TextKind = 'text' | 'code' | 'address'

const PAIR = /(?<![\w$-])([A-Za-z_$][\w$-]*)(\\?["'`]|\]|%5D)?([ \t]*(?:=>|:|=(?!=))[ \t]*)/g
const USER_INFO = /(?<=\/\/[^/\s:@'"]*:)[^/\s'"]+(?=@[\w[])/g
const BEARER = /(?<=\b(?:Bearer|Basic) )(?=[a-z]*[A-Z\d._~+/=-]\w*[A-Z\d._~+/=-])[\w.~+/=-]{12,}/g
const WEB_TOKEN = /(?<![\w-])eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g

/** A text that was cut short lacks its closing quote. */
export const STRING_BODY = {
  "'": /(?:[^'\\\n]|\\.)*/y,
  '"': /(?:[^"\\\n]|\\.)*/y,
  '`': /(?:[^`\\\n]|\\.)*/y,
  '\\"': /(?:[^\\\n]|\\\\\\.|\\[^"])*/y,
}
const NO_VALUE = /(true|false|null|undefined|NaN)\b|\[(Function|Getter|Circular|hidden)|\[ ?\]|\{ ?\}/y

export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return start + (pattern.exec(text)?.[0].length ?? 0)
}

function endOfBrackets(text: string, start: number): number {
  let depth = 0
  for (let at = start; at < text.length; at++) {
    const character = text[at]
    if (character === "'" || character === '"') at = endOfMatch(STRING_BODY[character], text, at + 1)
    else if (character === '{' || character === '[') depth++
    else if ((character === '}' || character === ']') && --depth === 0) return at + 1
  }
  return text.length
}

function valueOf(pair: RegExpExecArray, text: string, keys: SecretKeys, kind: TextKind): Span | undefined {
  const [whole, key, keyEnd, separator] = pair
  const start = pair.index + whole.length
  const span = (end: number, form: Span['form']): Span => ({ start, end, key, form })
  const quote = (['\\"', "'", '"', '`'] as const).find((one) => text.startsWith(one, start))
  const isInUrl = separator === '=' && /[?&#]|%5B|\[/.test(text.slice(Math.max(0, pair.index - 1), pair.index))
  if (isInUrl && !quote) return span(endOfMatch(/[^&#\s"'`<>)\]]*/y, text, start), 'encoded')
  if (kind === 'address' || isInUrl) return undefined
  if (quote) {
    const inside = start + quote.length
    return { start: inside, end: endOfMatch(STRING_BODY[quote], text, inside), key, form: 'quoted' }
  }
  if (kind === 'code') return span(endOfMatch(/\d{3,}/y, text, start), 'bare')
  if (endOfMatch(NO_VALUE, text, start) > start) return undefined
  if (text[start] === '{' || text[start] === '[') return span(endOfBrackets(text, start), 'nested')
  if (separator === '=') return span(endOfMatch(/[^&#\s"'`<>;]*/y, text, start), 'encoded')
  // As in `#password:visible`.
  if (separator === ':' && !keyEnd) return undefined
  const isHeader = keys.kindOf(key) === 'header'
  return span(endOfMatch(isHeader ? /[^\n'"]*/y : /[^\s,;)}\]'"`]*/y, text, start), 'bare')
}

function pairsIn(text: string, keys: SecretKeys, kind: TextKind): Span[] {
  const spans: Span[] = []
  for (const pair of text.matchAll(PAIR)) {
    const isFree = pair.index >= (spans.at(-1)?.end ?? 0)
    const span = isFree && keys.kindOf(pair[1]) && valueOf(pair, text, keys, kind)
    if (span) spans.push(span)
  }
  return spans
}

/** The values of secret keys, passwords in addresses, and what has the shape of a token. They may overlap. */
export function secretSpans(text: string, keys: SecretKeys, kind: TextKind): Span[] {
  const shapes = (hint: string, pattern: RegExp, key: string, form: Span['form']): Span[] =>
    text.includes(hint)
      ? [...text.matchAll(pattern)].map(({ 0: found, index }) => ({
          start: index,
          end: index + found.length,
          key,
          form,
        }))
      : []
  const spans = [
    ...(/[:=]/.test(text) ? pairsIn(text, keys, kind) : []),
    ...shapes('@', USER_INFO, 'password', 'encoded'),
    ...shapes(' ', BEARER, 'token', 'quoted'),
    ...shapes('eyJ', WEB_TOKEN, 'token', 'quoted'),
  ]
  return spans.filter(({ start, end }) => end > start && text.slice(start, end) !== MASK)
}

export function maskSpans(text: string, spans: Pick<Span, 'start' | 'end'>[]): string {
  let masked = ''
  let done = 0
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start >= done) masked += text.slice(done, start) + MASK
    done = Math.max(done, end)
  }
  return masked + text.slice(done)
}
