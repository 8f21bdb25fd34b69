import type { PausedRequest } from '../browser'
import { COMPONENT_PAGE, SPEC_HEADER } from '../../shared/protocol/dev-server'
import type { Settings, SpecFile } from '../../shared/protocol/settings'
import type { Client } from './network/client'

const MOST_LOADS = 4

/** The one page of a component spec, which holds the spec as well as the component. */
export class ComponentPage {
  /** Set once the spec has loaded. */
  isReady = false
  #isServed = false
  #loads = 1

  constructor(
    private readonly settings: Settings,
    private readonly spec: SpecFile,
    private readonly client: Client,
    private readonly reloadRunner: () => void,
  ) {}

  /** Routes don't see the dev server's modules, which a pattern such as `**` would otherwise break. */
  isModule({ request }: PausedRequest): boolean {
    const { baseUrl, devServerPublicPathRoute: route } = this.settings
    return route !== '' && request.url.startsWith(`${baseUrl}${route}/`)
  }

  /** A dev server of the project's own may reload the page while it loads, as Vite does to optimise dependencies. */
  #startOver(): boolean {
    if (this.isReady || this.#loads++ >= MOST_LOADS) return false
    this.#isServed = false
    this.reloadRunner()
    return true
  }

  /** Answers a request of the frame for a document. Any but the spec's page fails the test. */
  async answer(paused: PausedRequest, failTest: (message: string) => Promise<void>): Promise<void> {
    const { url } = paused.request
    if (!this.#isServed && new URL(url).pathname === COMPONENT_PAGE) return this.#serve(paused)
    if (new URL(url).pathname === COMPONENT_PAGE && this.#startOver()) return
    const message =
      `The component tried to load the page ${url}, which would end the spec: they share one page.\n\n` +
      'Prevent the default action of the link or form, or stub what navigates.'
    if (!this.isReady) throw new Error(message)
    // The test waits only while its frame is loading, so it has to hear of this before the request is ended.
    await failTest(message)
    await paused.fail('Aborted')
  }

  async #serve(paused: PausedRequest): Promise<void> {
    this.#isServed = true
    const { baseUrl, devServerPublicPathRoute: route, pageLoadTimeout: timeout } = this.settings
    const url = `${baseUrl}${route}/index.html`
    const headers = { accept: 'text/html', [SPEC_HEADER]: encodeURI(this.spec.absolute) }
    const options = { timeout, followRedirect: true, retryOnNetworkFailure: true, retryOnStatusCodeFailure: false }
    const { response } = (await this.client.fetch({ method: 'GET', url, headers }, options)).at(-1)!
    if (response.status >= 400) throw new Error(`The dev server answered ${url} with ${response.status}.`)
    await paused.fulfill(response)
  }
}
