import { headerText } from '../../../shared/protocol/http'
import type { HttpRequest } from '../../../shared/protocol/http'
import { Inflow } from './inflow'
import type { OpenResponse } from './inflow'

/** An app can tell `fetch` to avoid the cache, and a paused request doesn't show that. It can't for these. */
const ASSET_TYPES = ['script', 'stylesheet', 'image', 'font']
const MOST_BYTES = 64 * 2 ** 20

/** In milliseconds; not above 0 for a response that must be asked for again. */
function freshnessOf({ status, headers }: OpenResponse): number {
  const control = headerText(headers, 'cache-control')
  if (status !== 200 || headers['set-cookie'] || headers.vary === '*' || /no-(store|cache)/i.test(control)) return 0
  return (Number(/\bmax-age=(\d+)/i.exec(control)?.[1] ?? 0) - (Number(headers.age) || 0)) * 1000
}

/** Stands in for the browser's cache, which doesn't keep what Node fetches. */
export class AssetCache {
  readonly #entries = new Map<string, { response: OpenResponse; freshUntil: number }>()

  clear(): void {
    this.#entries.clear()
  }

  #makeRoom(): void {
    let size = 0
    for (const [key, { response }] of [...this.#entries].reverse())
      if ((size += response.body.size) > MOST_BYTES) this.#entries.delete(key)
  }

  async through(request: HttpRequest, resourceType: string, open: () => Promise<OpenResponse>): Promise<OpenResponse> {
    if (request.method !== 'GET' || !ASSET_TYPES.includes(resourceType)) return open()
    // With the headers in the key, a response may vary by any of them.
    const key = JSON.stringify([request.url, { ...request.headers, referer: undefined }])
    const known = this.#entries.get(key)
    if (known?.response.body.isKeptWhole && Date.now() < known.freshUntil)
      return { ...known.response, body: Inflow.of(Buffer.concat(known.response.body.kept!)) }
    const response = await open()
    const freshness = freshnessOf(response)
    this.#entries.delete(key)
    if (freshness > 0) {
      this.#makeRoom()
      this.#entries.set(key, { response, freshUntil: Date.now() + freshness })
    }
    return response
  }
}
