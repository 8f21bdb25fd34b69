import { Readable } from 'node:stream'
import { MOST_BODY_BYTES, tooLarge } from '../../../shared/protocol/bodies'
import type { HttpResponse } from '../../../shared/protocol/http'

export type ResponseHead = Omit<HttpResponse, 'body' | 'heldBody'>

/** A response whose headers have come. */
export interface OpenResponse extends ResponseHead {
  body: Inflow
}

/** A body on its way in. It can be waited for, passed on as it comes, or first the one and then the other. */
export class Inflow {
  /** How many bytes have come. */
  size = 0
  isComplete = false
  readonly #chunks: AsyncIterator<Buffer>
  /** Undefined once nobody may read it. */
  #kept: Buffer[] | undefined = []
  readonly #unsent: Buffer[] = []
  #pulling: Promise<void> | undefined

  constructor(
    private readonly source: Readable,
    /** The size that its sender has announced. */
    readonly length?: number,
  ) {
    this.#chunks = source[Symbol.asyncIterator]()
    // The iterator throws the error to whoever reads next.
    source.on('error', () => {})
    if (length && length > MOST_BODY_BYTES) this.#kept = undefined
  }

  static of(bytes: Buffer): Inflow {
    const inflow = new Inflow(Readable.from([]), bytes.length)
    inflow.#unsent.push(bytes)
    inflow.#kept?.push(bytes)
    return Object.assign(inflow, { size: bytes.length, isComplete: true })
  }

  /** What has come, unless that is over the limit. */
  get kept(): Buffer[] | undefined {
    return this.#kept
  }

  #pull(): Promise<void> {
    return (this.#pulling ??= this.#chunks.next().then(({ done, value }) => {
      this.#pulling = undefined
      if (done) return void (this.isComplete = true)
      this.size += value.length
      this.#unsent.push(value)
      if (this.size > MOST_BODY_BYTES) this.#kept = undefined
      this.#kept?.push(value)
    }))
  }

  /** Reads until it ends, or is known to be larger than `most`. Gives whether it has ended. */
  async endsWithin(most: number, isWanted = (): boolean => true): Promise<boolean> {
    while (!this.isComplete && Math.max(this.size, this.length ?? 0) <= most && isWanted()) await this.#pull()
    return this.isComplete
  }

  /** Whether it is both short and quick. Either way, nothing of it is lost. */
  endsSoon(most: number, milliseconds: number): Promise<boolean> {
    return new Promise((resolve, reject) => {
      let isLate = false
      const timer = setTimeout(() => {
        isLate = true
        resolve(false)
      }, milliseconds)
      this.endsWithin(most, () => !isLate)
        .finally(() => clearTimeout(timer))
        .then(resolve, reject)
    })
  }

  async whole(what: string): Promise<Buffer> {
    if ((await this.endsWithin(MOST_BODY_BYTES)) && this.#kept) return Buffer.concat(this.#kept)
    this.stop()
    throw tooLarge(what)
  }

  /** The chunks that haven't been passed on yet, as they come. */
  async *flow(): AsyncGenerator<Buffer> {
    while (this.#unsent.length > 0 || !this.isComplete) {
      if (this.#unsent.length > 0) yield* this.#unsent.splice(0)
      else await this.#pull()
    }
  }

  get isKeptWhole(): boolean {
    return this.isComplete && this.#kept !== undefined
  }

  /** From its start if it has all been kept, so that it can be sent more than once. */
  replay(): Iterable<Buffer> | AsyncIterable<Buffer> {
    return this.isKeptWhole ? this.#kept! : this.flow()
  }

  /** Reads the rest, and drops it. */
  async skip(): Promise<void> {
    while (!this.isComplete) {
      this.#unsent.length = 0
      await this.#pull()
    }
  }

  /** For a body that no spec can ask for. */
  keepNothing(): void {
    this.#kept = undefined
  }

  stop(): void {
    this.source.destroy()
  }
}

export const opened = (response: HttpResponse): OpenResponse => ({
  ...response,
  body: Inflow.of(Buffer.from(response.body, 'base64')),
})

export const readWhole = async (response: OpenResponse): Promise<HttpResponse> => ({
  ...response,
  body: (await response.body.whole('The response')).toString('base64'),
})
