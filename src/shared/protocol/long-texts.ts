import { LARGE_BODY_BYTES } from './bodies'

/** How one end of a link hands over a text by an address, where that is quicker than sending it. */
export interface Parcelling {
  offer?(text: string): string | undefined
  collect?(address: string): string
}

/** What starts a frame that is no message. A message, being JSON, starts with `{`. */
const SLICE = '+'
const ADDRESS = '@'
const END_OF_TEXT = '.'
const TEXT_IS_MESSAGE = '!'

const PLACE = '\0longText'
const SLICE_LENGTH = 2 ** 20
/** Bodies and files are near the top of a message, and looking further would slow every one. */
const DEEPEST_BODY = 5

const isLong = (value: unknown): value is string => typeof value === 'string' && value.length > LARGE_BODY_BYTES

function holdsLongText(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return isLong(value)
  return depth > 0 && !ArrayBuffer.isView(value) && Object.values(value).some((part) => holdsLongText(part, depth - 1))
}

/**
 * Turns messages into frames and back. A long text goes ahead of its message, in slices or by an address, since the
 * browser takes no frame of 100 MB, and two such texts with their escapes are more than one string holds.
 */
export class Framer {
  #slices: string[] = []
  #texts: string[] = []

  constructor(
    private readonly post: (frame: string) => void,
    private readonly parcelling: Parcelling = {},
  ) {}

  #sendText(text: string, end: string): void {
    const address = this.parcelling.offer?.(text)
    if (address) this.post(ADDRESS + address)
    for (let start = 0; !address && start < text.length; start += SLICE_LENGTH)
      this.post(SLICE + JSON.stringify(text.slice(start, start + SLICE_LENGTH)))
    this.post(end)
  }

  send(message: object): void {
    const texts: string[] = []
    const lift = (_key: string, value: unknown): unknown => (isLong(value) ? { [PLACE]: texts.push(value) - 1 } : value)
    const json = JSON.stringify(message, holdsLongText(message, DEEPEST_BODY) ? lift : undefined)
    for (const text of texts) this.#sendText(text, END_OF_TEXT)
    if (isLong(json)) this.#sendText(json, TEXT_IS_MESSAGE)
    else this.post(json)
  }

  #parse(json: string): unknown {
    const texts = this.#texts.splice(0)
    const restore = (_key: string, value: { [PLACE]?: number } | null): unknown =>
      value?.[PLACE] === undefined ? value : texts[value[PLACE]]
    return JSON.parse(json, texts.length > 0 ? restore : undefined)
  }

  /** Gives the message that this frame completes, if it completes one. */
  receive(frame: string): unknown {
    if (frame.startsWith(SLICE)) this.#slices.push(JSON.parse(frame.slice(1)) as string)
    else if (frame.startsWith(ADDRESS)) this.#slices.push(this.parcelling.collect!(frame.slice(1)))
    else if (frame === END_OF_TEXT) this.#texts.push(this.#slices.splice(0).join(''))
    else return this.#parse(frame === TEXT_IS_MESSAGE ? this.#slices.splice(0).join('') : frame)
    return undefined
  }
}
