export const MASK = '••••••'

/**
 * `typed` went in key by key, so the app has also held each of its beginnings. `field` is what a password field held at
 * some moment, which may be such a beginning.
 */
export type SecretKind = 'typed' | 'field' | 'value' | 'cookie'

/** A shorter text is too likely to occur by chance. Cookies are often words such as `true`. */
const SHORTEST_SOUGHT = 4
const SHORTEST_COOKIE = 8
/** From this length a secret is masked inside a longer word too. */
const UNMISTAKABLE_LENGTH = 8
/** Messages cut long values short, so those are known by their beginning. */
const TELLING_LENGTH = 16
const LONGEST_TYPED = 200

/** A text such as `admin`, which may well turn up as itself. */
export const isWord = (text: string): boolean => /^\p{L}{1,9}$/u.test(text)

const escape = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')

function spellingsOf(text: string): string[] {
  const inForm = new URLSearchParams([['', text]]).toString().slice(1)
  const inUrl = text.includes('\0') || /\p{Cs}/u.test(text) ? inForm : encodeURIComponent(text)
  const inJson = JSON.stringify(text).slice(1, -1)
  const inQuotes = [/['\\]/g, /[`\\]/g].map((special) => text.replace(special, '\\$&'))
  const inHtml = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;')
  const asKeys = text.replaceAll('{', '{{}')
  return [...new Set([text, inForm, inUrl, inJson, JSON.stringify(inJson).slice(1, -1), ...inQuotes, inHtml, asKeys])]
}

/** `\n` and `%20` end in a letter or a digit, and still stand between words. */
const WORD_START = String.raw`(?:(?<![\p{L}\p{N}])|(?<=\\n|%[\dA-F]{2}))`

function patternOf(spelling: string): string {
  // A word that is part of a path, a file's name or a selector is there as itself.
  if (isWord(spelling)) return String.raw`(?<![/_.#@-])${WORD_START}${spelling}(?![\p{L}\p{N}/_-]|\.\p{L})`
  if (spelling.length < UNMISTAKABLE_LENGTH) return String.raw`${WORD_START}${escape(spelling)}(?![\p{L}\p{N}])`
  return escape(spelling)
}

function compile(secrets: string[]): RegExp {
  const spellings = secrets.flatMap(spellingsOf).sort((a, b) => b.length - a.length)
  const long = spellings.filter(({ length }) => length > TELLING_LENGTH)
  const beginnings = long.map((text) => `${escape(text.slice(0, TELLING_LENGTH))}[^\\s'"…]*(?=…)`)
  return new RegExp([...spellings.map(patternOf), ...beginnings, '(?!)'].join('|'), 'gu')
}

interface Compiled {
  all: RegExp
  withoutWords: RegExp
  /** The beginnings of what was typed, and the whole of it. */
  beginnings: Set<string>
  wholes: Set<string>
}

/** Texts that must not be saved, and the means to take them out of any other. */
export class Secrets {
  readonly #known = new Map<string, Set<SecretKind>>()
  #compiled: Compiled | undefined

  add(text: string, kind: SecretKind): void {
    const shortest = { typed: 1, field: 1, value: SHORTEST_SOUGHT, cookie: SHORTEST_COOKIE }[kind]
    const kinds = this.#known.get(text) ?? new Set()
    if (text.length < shortest || text.includes(MASK) || kinds.has(kind)) return
    this.#known.set(text, kinds.add(kind))
    this.#compiled = undefined
  }

  #compile(): Compiled {
    const sorted = [...this.#known.keys()].sort()
    const wholes = new Set<string>()
    const beginnings = new Set<string>()
    sorted.forEach((text, index) => {
      const kinds = this.#known.get(text)!
      // A value is seen as it grows, and only the last is the secret.
      const isGrowing = sorted[index + 1]?.startsWith(text) && !kinds.has('typed')
      const hasGrown = index > 0 && text.startsWith(sorted[index - 1])
      if (!isGrowing || (text.length >= UNMISTAKABLE_LENGTH && !isWord(text))) wholes.add(text)
      if (!kinds.has('typed') && !kinds.has('field') && !hasGrown) return
      for (let length = 1; length <= Math.min(text.length, LONGEST_TYPED); length++)
        beginnings.add(text.slice(0, length))
    })
    const sought = [...wholes].filter(({ length }) => length >= SHORTEST_SOUGHT)
    return { all: compile(sought), withoutWords: compile(sought.filter((text) => !isWord(text))), beginnings, wholes }
  }

  get #patterns(): Compiled {
    return (this.#compiled ??= this.#compile())
  }

  /** True for the beginning of a secret that was typed, and for the whole of it. */
  begins(text: string): boolean {
    return this.#patterns.beginnings.has(text)
  }

  isWhole(text: string): boolean {
    return this.#patterns.wholes.has(text)
  }

  hide(text: string): string {
    if (this.#known.size === 0) return text
    // A beginning that is a word may be there as itself. `Masker` hides those where they are being typed.
    if (this.isWhole(text) || (text.length >= SHORTEST_SOUGHT && !isWord(text) && this.begins(text))) return MASK
    return text.replace(this.#patterns.all, MASK)
  }

  /** For keys, addresses and stylesheets, in which a plain word is a name. */
  hideInNames(text: string): string {
    return this.#known.size === 0 ? text : text.replace(this.#patterns.withoutWords, MASK)
  }
}
