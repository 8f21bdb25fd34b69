import { unescape } from 'node:querystring'
import type { Tab } from '../../browser'
import type { HttpRequest } from '../../../shared/protocol/http'

/** Basic authentication that goes with every later request to its origin. */
export class Credentials {
  readonly #ofVisits = new Map<string, string>()
  readonly #ofUrls = new Map<string, string>()

  constructor(private readonly tab: Tab) {}

  /** The `auth` option of `cy.visit`. */
  async keepFromVisit(url: string, authorization: string): Promise<void> {
    const { origin } = new URL(url)
    this.#ofVisits.set(origin, authorization)
    await this.tab.pauseRequestsWith(`${origin}/`)
  }

  /** As in a browser, these outlast the test. */
  async keepFromUrl({ origin, username, password }: URL): Promise<void> {
    this.#ofUrls.set(origin, `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}`)
    await this.tab.pauseRequestsWith(`${origin}/`)
  }

  forgetVisits(): void {
    this.#ofVisits.clear()
  }

  addTo(request: HttpRequest): HttpRequest {
    const { origin } = new URL(request.url)
    const authorization = this.#ofVisits.get(origin) ?? this.#ofUrls.get(origin)
    return authorization ? { ...request, headers: { authorization, ...request.headers } } : request
  }
}
