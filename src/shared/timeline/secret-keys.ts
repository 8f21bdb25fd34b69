const HEADERS = ['cookie', 'setcookie', 'authorization', 'proxyauthorization']

/** Tried on a key's words, joined by spaces. `tokenType` and `passwordLabel` say something about a secret, and are none. */
const USUAL =
  /(^| )(pass ?(word|phrase|code)|pass|passwd|pwd|secret|token|jwt|(api|access|secret|private) ?key)( (confirm|confirmation|repeat|again|hash))?$|(password|secret|token|apikey)$/

const plainKey = (key: string): string => key.toLowerCase().replace(/[-_]/g, '')

const wordsOf = (key: string): string =>
  key
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim()

/** `header` and `named` keys hide whatever is under them. A `usual` one may also hold a flag or a form's message. */
export type KeyKind = 'header' | 'named' | 'usual'

/** The keys whose values are secrets: some headers, those that the project names, and the usual ones. */
export class SecretKeys {
  readonly #named: Set<string>
  readonly #known = new Map<string, KeyKind | undefined>()

  constructor(named: string[]) {
    this.#named = new Set(named.map(plainKey))
  }

  #judge(key: string): KeyKind | undefined {
    if (HEADERS.includes(plainKey(key))) return 'header'
    if (this.#named.has(plainKey(key))) return 'named'
    // A URL, a sentence or a selector may end in such a word too.
    return /^[\w$.:[\]@-]+$/.test(key) && USUAL.test(wordsOf(key)) ? 'usual' : undefined
  }

  kindOf(key: unknown): KeyKind | undefined {
    if (typeof key !== 'string' || key.length > 80) return undefined
    if (this.#known.size > 10_000) this.#known.clear()
    if (!this.#known.has(key)) this.#known.set(key, this.#judge(key))
    return this.#known.get(key)
  }

  /** The key of a record such as `{ name: 'password', value }`, if it is a secret's. */
  ofRecord(fieldOf: (field: string) => unknown): string | undefined {
    return ['name', 'key', 'field'].map(fieldOf).find((key) => this.kindOf(key)) as string | undefined
  }
}
