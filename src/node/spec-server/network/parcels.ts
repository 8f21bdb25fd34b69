import { randomUUID } from 'node:crypto'
import { open, unlink } from 'node:fs/promises'
import type { FileHandle } from 'node:fs/promises'
import type { ServerResponse } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { LARGE_BODY_BYTES } from '../../../shared/protocol/bodies'
import type { HeldBody } from '../../../shared/protocol/bodies'
import type { HttpResponse } from '../../../shared/protocol/http'
import { ignore } from '../../system/log'
import type { Inflow, OpenResponse } from './inflow'
import type { Relay } from './relay'

const HEADERS = {
  'content-type': 'text/plain; charset=utf-8',
  'cache-control': 'no-store',
  'access-control-allow-origin': '*',
}
/** Base64 needs no padding after a multiple of three bytes. */
const SLICE = 3 * 2 ** 18

/** With its name gone, the file can't outlive this process, however that ends. */
async function openNamelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `leyland-bodies-${randomUUID()}`)
  const file = await open(path, 'wx+', 0o600)
  await unlink(path)
  return file
}

async function* readAsBase64(file: FileHandle, start: number, end: number): AsyncGenerator<string> {
  for (let position = start; position < end; position += SLICE) {
    const { buffer } = await file.read(Buffer.alloc(Math.min(SLICE, end - position)), { position })
    yield buffer.toString('base64')
  }
}

/** What one spec's page may fetch from the relay, because it is too large for a message. */
export class Parcels {
  #file: Promise<FileHandle> | undefined
  #fileSize = 0
  readonly #withdrawals = new Set<() => void>()
  readonly #held = new WeakMap<Inflow, HeldBody>()

  constructor(private readonly relay: Relay) {}

  #offer(send: (response: ServerResponse, withdraw: () => void) => void): string {
    const offer = this.relay.offer((_request, response) => send(response.writeHead(200, HEADERS), withdraw))
    const withdraw = (): void => {
      offer.withdraw()
      this.#withdrawals.delete(withdraw)
    }
    this.#withdrawals.add(withdraw)
    return offer.url
  }

  /** Gives an address that works once. */
  offerText(text: string): string | undefined {
    // Half of a surrogate pair has no form in UTF-8.
    if (/\p{Surrogate}/u.test(text)) return undefined
    return this.#offer((response, withdraw) => {
      withdraw()
      // A reader drops one byte-order mark, which mustn't be the text's own.
      response.write('\ufeff')
      response.end(text)
    })
  }

  /** Keeps a body on disk until the spec ends, since few are ever read. With no chunks, it was over the limit. */
  async hold(chunks: Buffer[] | undefined): Promise<HeldBody> {
    if (!chunks) return {}
    const start = this.#fileSize
    const end = (this.#fileSize += chunks.reduce((size, { length }) => size + length, 0))
    const file = await (this.#file ??= openNamelessFile())
    await file.writev(chunks, start)
    const send = (response: ServerResponse): void =>
      void pipeline(readAsBase64(file, start, end), response).catch(ignore('sending a body to the page'))
    return { url: this.#offer(send) }
  }

  /** A response as the page is told of it, with as much of its body as has come. */
  async show({ body, ...head }: OpenResponse): Promise<HttpResponse> {
    if (body.kept && body.size <= LARGE_BODY_BYTES)
      return { ...head, body: Buffer.concat(body.kept).toString('base64') }
    if (!this.#held.has(body)) this.#held.set(body, await this.hold(body.kept))
    return { ...head, body: '', heldBody: this.#held.get(body) }
  }

  close(): void {
    for (const withdraw of this.#withdrawals) withdraw()
    this.#file?.then((file) => file.close()).catch(ignore('closing the file of bodies'))
  }
}
