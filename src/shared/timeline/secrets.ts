export const MASK = '••••••'

/** `typed` went in key by key, so the app has also held each of its beginnings. */
export type SecretKind = 'typed' | 'value' | 'cookie'

/** A shorter text is too likely to occur by chance. Cookies are often words such as `true`. */
const SHORTEST_SOUGHT = { typed: 4, value: 4, cookie: 8 }
/** Messages cut long values short, so those are known by their beginning. */
const TELLING_LENGTH = 16

const escape = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')

function spellingsOf(text: string): string[] {
  const inForm = new URLSearchParams([['', text]]).toString().slice(1)
  const inUrl = text.includes('\0') || /\p{Cs}/u.test(text) ? inForm : encodeURIComponent(text)
  return [...new Set([text, inForm, inUrl, JSON.stringify(text).slice(1, -1)])]
}

/** Texts that must not be saved, and the means to take them out of any other. */
export class Secrets {
  readonly #sought = new Set<string>()
  readonly #wholes = new Set<string>()
  #pattern: RegExp | undefined

  add(text: string, kind: SecretKind): void {
    if (text === '' || text === MASK) return
    if (kind === 'typed') {
      for (let length = Math.min(2, text.length); length <= text.length; length++)
        this.#wholes.add(text.slice(0, length))
    }
    if (text.length < SHORTEST_SOUGHT[kind] || this.#sought.has(text)) return
    this.#sought.add(text)
    this.#pattern = undefined
  }

  #compile(): RegExp {
    const spellings = [...this.#sought].flatMap(spellingsOf).sort((a, b) => b.length - a.length)
    const long = spellings.filter(({ length }) => length > TELLING_LENGTH)
    const beginnings = long.map((text) => `${escape(text.slice(0, TELLING_LENGTH))}[^\\s'"…]*(?=…)`)
    return new RegExp([...spellings.map(escape), ...beginnings].join('|'), 'g')
  }

  hide(text: string): string {
    if (this.#wholes.has(text)) return MASK
    return this.#sought.size === 0 ? text : text.replace((this.#pattern ??= this.#compile()), MASK)
  }
}
