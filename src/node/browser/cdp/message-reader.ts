/** A paused request longer than this is one with a large body. */
const LONGEST_KEPT = 4 * 2 ** 20
/** A string holds little more. */
const LONGEST_ANSWER = 400 * 2 ** 20
const PAUSED_REQUEST = '{"method":"Fetch.requestPaused"'

const BODY_START = /,"(postData|hasPostData)":/

/** Makes a message of the start and the end of one that is too long to keep. */
function abridged(start: string, end: string): string {
  const id = /^\{"id":(\d+)/.exec(start)?.[1]
  if (id) return JSON.stringify({ id: Number(id), error: { message: 'The answer is too large.' } })
  if (!start.startsWith(PAUSED_REQUEST)) return '{}'
  // The browser puts a request's body in the message twice, and Node can get it in a better way.
  const before = start.slice(0, start.search(BODY_START))
  return `${before},"hasPostData":true${end.slice(end.lastIndexOf(',"initialPriority":'))}`
}

/** Splits the browser's pipe into its messages, each of which ends with a zero byte. */
export class MessageReader {
  #chunks: Buffer[] = []
  #size = 0
  /** The start of a message whose middle is being dropped. */
  #start: string | undefined

  constructor(private readonly onMessage: (text: string) => void) {}

  read(chunk: Buffer): void {
    let from = 0
    for (let end = chunk.indexOf(0); end !== -1; end = chunk.indexOf(0, from)) {
      const text = Buffer.concat([...this.#chunks, chunk.subarray(from, end)]).toString()
      const start = this.#start
      this.#chunks = []
      this.#size = 0
      this.#start = undefined
      from = end + 1
      this.onMessage(start === undefined ? text : abridged(start, text))
    }
    if (from < chunk.length) this.#keep(chunk.subarray(from))
  }

  #keep(part: Buffer): void {
    const wasShort = this.#size <= LONGEST_KEPT
    this.#chunks.push(part)
    this.#size += part.length
    if (this.#size <= LONGEST_KEPT) return
    if (wasShort && this.#start === undefined) {
      const start = Buffer.concat(this.#chunks).toString()
      if (start.startsWith(PAUSED_REQUEST) && BODY_START.test(start)) this.#start = start
    }
    if (this.#size > LONGEST_ANSWER) this.#start = Buffer.concat(this.#chunks, 100).toString()
    while (this.#start !== undefined && this.#size > LONGEST_KEPT) this.#size -= this.#chunks.shift()!.length
  }
}
