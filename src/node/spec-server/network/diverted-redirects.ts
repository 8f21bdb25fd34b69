import type { Tab } from '../../browser'
import { headerText, isRedirect } from '../../../shared/protocol/http'
import type { HttpHeaders, HttpRequest } from '../../../shared/protocol/http'
import type { ResponseHead } from './inflow'

/**
 * The browser follows the redirect of an upload that came to the relay as if it led from another origin, and so drops
 * its credentials. Node makes the next request instead, with what the upload had.
 */
export class DivertedRedirects {
  readonly #awaited = new Map<string, HttpHeaders>()

  constructor(private readonly tab: Tab) {}

  /** Call it before the browser gets the response. */
  async note({ url, headers }: HttpRequest, response: ResponseHead): Promise<void> {
    const next = isRedirect(response) && URL.parse(headerText(response.headers, 'location'), url)
    if (!next || next.origin !== new URL(url).origin) return
    next.hash = ''
    const kept = Object.entries(headers).filter(([name]) => ['authorization', 'origin', 'referer'].includes(name))
    this.#awaited.set(next.href, Object.fromEntries(kept))
    await this.tab.pauseRequestsWith(next.href)
  }

  /** The headers to put back, if this request follows such a redirect. */
  take(url: string): HttpHeaders | undefined {
    const headers = this.#awaited.get(url)
    this.#awaited.delete(url)
    return headers
  }
}
