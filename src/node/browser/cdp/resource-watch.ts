import type { Session } from './connection'

/** The page sees these itself, and the browser reports the end of a `fetch` only once its body has been read. */
const LEFT_OUT = ['Fetch', 'XHR', 'Preflight', 'EventSource', 'Other']
/** A module that has just arrived may be about to run, or to ask for its imports. */
const AFTERMATH = 30

/** Follows the loading of a tab's scripts, styles, pictures and frames. It costs time, so it is off until asked for. */
export class ResourceWatch {
  readonly #loading = new Map<string, { frameId?: string; loaderId: string }>()
  #lastEnd = 0
  #isOn = false

  constructor(private readonly page: Session) {
    page.on('Network.requestWillBeSent', ({ requestId, type = 'Other', frameId, loaderId, request }) => {
      if (this.#isOn && !LEFT_OUT.includes(type) && request.url.startsWith('http'))
        this.#loading.set(requestId, { frameId, loaderId })
    })
    for (const ending of ['Network.loadingFinished', 'Network.loadingFailed'] as const)
      page.on(ending, ({ requestId }) => this.#loading.delete(requestId) && (this.#lastEnd = performance.now()))
    page.on('Page.frameDetached', ({ frameId }) => this.#forget(frameId))
    page.on('Page.frameNavigated', ({ frame }) => this.#forget(frame.id, frame.loaderId))
  }

  /** The requests of a page that has gone may never end. */
  #forget(frameId: string, keptLoaderId?: string): void {
    for (const [id, request] of this.#loading)
      if (request.frameId === frameId && request.loaderId !== keptLoaderId) this.#loading.delete(id)
  }

  async #start(): Promise<void> {
    if (this.#isOn) return
    this.#isOn = true
    await this.page.send('Network.enable', {})
  }

  async stop(): Promise<void> {
    if (!this.#isOn) return
    this.#isOn = false
    this.#loading.clear()
    await this.page.send('Network.disable')
  }

  /** The first call begins the watch. */
  async isBusy(): Promise<boolean> {
    await this.#start()
    return this.#loading.size > 0 || performance.now() - this.#lastEnd < AFTERMATH
  }
}
