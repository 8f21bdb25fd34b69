import type { SecretKeys } from './secret-keys'
import { secretSpans } from './secret-spans'
import type { Span, TextKind } from './secret-spans'
import { isWord } from './secrets'
import type { SecretKind } from './secrets'
import { isObject, tagOf } from './values'

const DEEPEST = 24
const LONGEST_SEARCHED = 1_000_000
/** What a form's errors hold under the name of its password field. */
const FORM_MESSAGE =
  /^(required|invalid|missing|expired|password)$|(^| )(password|token|secret|required|must) | required\.?$/i

function attempt(decode: () => string): string {
  try {
    return decode()
  } catch {
    // It was not encoded that way.
    return ''
  }
}

/** Own values only, since a getter is the app's code. */
function fieldsOf(value: object): [unknown, unknown][] {
  const tag = tagOf(value)
  if (tag === 'Map') return [...(value as Map<unknown, unknown>)]
  if (tag === 'Set') return [...(value as Set<unknown>)].map((item) => [undefined, item])
  if ((tag !== 'Object' && tag !== 'Array' && tag !== 'Error') || 'jquery' in value) return []
  const fields = Object.keys(value).map((key): [unknown, unknown] => [
    key,
    Object.getOwnPropertyDescriptor(value, key)?.value,
  ])
  // A pair may be an entry of a stored Map, or a header.
  return tag === 'Array' && fields.length === 2 ? [fields[0], [fields[0][1], fields[1][1]]] : fields
}

/** Looks for secrets in values and texts, so that they can be masked wherever else they turn up. */
export class SecretFinder {
  constructor(
    private readonly keys: SecretKeys,
    private readonly found: (text: string, kind: SecretKind) => void,
  ) {}

  /** Takes any value, from any window. */
  inValue(value: unknown): void {
    this.#walk(value, undefined, new Set(), 0)
  }

  underKey(key: unknown, value: unknown): void {
    this.inValue(new Map([[key, value]]))
  }

  inText(text: string, kind: TextKind = 'text'): void {
    if (text.length > LONGEST_SEARCHED) return
    for (const span of secretSpans(text, this.keys, kind)) this.#takeSpan(text.slice(span.start, span.end), span)
  }

  #takeSpan(text: string, { key, form }: Span): void {
    if (form === 'nested') {
      for (const [, inner] of text.matchAll(/[:[,]\s*\\?["']([^"'\\\n]+)/g)) this.#take(key, inner, false)
      return
    }
    const decoded =
      form === 'encoded'
        ? attempt(() => decodeURIComponent(text.replaceAll('+', ' ')))
        : text.replace(/\\+(["'`/])/g, '$1')
    for (const spelling of new Set([text, decoded])) this.#take(key, spelling.replace(/…$/, ''), form !== 'bare')
  }

  /** Unless `isSure` that the text is the key's whole value, a plain word is more likely a label than a secret. */
  #take(key: string, text: string, isSure: boolean): void {
    const kind = this.keys.kindOf(key)
    if (kind === 'header') return this.#takeHeader(key, text)
    if (kind === 'usual' && (FORM_MESSAGE.test(text) || (!isSure && (isWord(text) || text.includes(' '))))) return
    this.found(text.replace(/^bearer /i, ''), 'value')
  }

  #takeHeader(key: string, text: string): void {
    if (/cookie$/i.test(key)) {
      for (const pair of /^set/i.test(key) ? text.split(';', 1) : text.split(';'))
        this.found(pair.slice(pair.indexOf('=') + 1).trim(), 'cookie')
      return
    }
    const credentials = text.replace(/^\w+ /, '').trim()
    this.found(credentials, 'value')
    if (/^basic /i.test(text))
      this.found(
        attempt(() => atob(credentials).replace(/^[^:]*:/, '')),
        'value',
      )
  }

  /** `under` is the secret key that the value is at or below. */
  #walk(value: unknown, under: { key: string; depth: number } | undefined, seen: Set<object>, depth: number): void {
    if (typeof value === 'string' || typeof value === 'number') {
      if (under) this.#take(under.key, String(value), depth === under.depth)
      if (typeof value === 'string') this.inText(value)
      return
    }
    if (!isObject(value) || depth > DEEPEST || (seen.has(value) && !under)) return
    seen.add(value)
    for (const [key, item] of this.#readFields(value)) {
      if (isObject(key) || (typeof key === 'string' && key.length > 16)) this.#walk(key, undefined, seen, depth + 1)
      const own = !under && this.keys.kindOf(key) ? { key: key as string, depth: depth + 1 } : under
      // Below a secret key there is little, unless it leads in a circle.
      if (!under || depth < under.depth + 4) this.#walk(item, own, seen, depth + 1)
    }
  }

  #readFields(value: object): [unknown, unknown][] {
    try {
      const fields = fieldsOf(value)
      const fieldOf = (name: string): unknown => fields.find(([key]) => key === name)?.[1]
      const recordKey = fields.length <= 12 && this.keys.ofRecord(fieldOf)
      return recordKey ? [[recordKey, fieldOf('value')], ...fields] : fields
    } catch {
      // Revoked proxies and windows of another origin throw when touched.
      return []
    }
  }
}
