/** A paused request longer than this is one with a large body. */
const LONGEST_KEPT = 4 * 2 ** 20
const PAUSED_REQUEST = '{"method":"Fetch.requestPaused"'

/** The browser puts a request's body in the message twice, which can be more than a string holds. */
function withoutBody(start: string, end: string): string {
  const before = start.slice(0, start.search(/,"(postData|hasPostData)":/))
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
      this.onMessage(start === undefined ? text : withoutBody(start, text))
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
      if (start.startsWith(PAUSED_REQUEST) && start.search(/,"(postData|hasPostData)":/) !== -1) this.#start = start
    }
    while (this.#start !== undefined && this.#size > LONGEST_KEPT) this.#size -= this.#chunks.shift()!.length
  }
}
