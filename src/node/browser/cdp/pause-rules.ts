import type { Protocol } from 'devtools-protocol'
import type { TabOptions } from '../types'
import { ignore } from '../../system/log'
import type { Session } from './connection'

function usualPatterns({ pauseScripts }: TabOptions): Protocol.Fetch.RequestPattern[] {
  return [
    { resourceType: 'Document', requestStage: 'Request' },
    { resourceType: 'Document', requestStage: 'Response' },
    { resourceType: 'XHR', urlPattern: '*://*@*', requestStage: 'Request' },
    ...(pauseScripts ? [{ resourceType: 'Script', requestStage: 'Response' } as const] : []),
  ]
}

/** Which requests the browser pauses, in a page and in its service workers, shared workers and popups. */
export class PauseRules {
  #patterns: Protocol.Fetch.RequestPattern[]
  /** The sessions besides the page's, each with whether it is a service worker's. */
  readonly #others = new Map<Session, boolean>()

  constructor(
    private readonly page: Session,
    private readonly options: TabOptions,
  ) {
    this.#patterns = usualPatterns(options)
  }

  #applyTo(session: Session): Promise<unknown> {
    // Any response that a service worker fetches may be a page, for it to give to a frame.
    const anyResponse = this.#others.get(session) ? [{ requestStage: 'Response' } as const] : []
    return session.send('Fetch.enable', { patterns: [...this.#patterns, ...anyResponse] })
  }

  /** Has the page pause only what every spec needs. */
  reset(): Promise<unknown> {
    this.#patterns = usualPatterns(this.options)
    return this.#applyTo(this.page)
  }

  include(session: Session, { isServiceWorker = false } = {}): Promise<unknown> {
    this.#others.set(session, isServiceWorker)
    return this.#applyTo(session)
  }

  forget(session: Session): void {
    this.#others.delete(session)
  }

  async addUrlsWith(fragment: string): Promise<void> {
    const urlPattern = fragment ? `*${fragment.replace(/[*?\\]/g, '\\$&')}*` : '*'
    if (this.#patterns.some((pattern) => pattern.urlPattern === urlPattern || pattern.urlPattern === '*')) return
    this.#patterns.push({ urlPattern, requestStage: 'Request' })
    for (const session of this.#others.keys()) {
      this.#applyTo(session).catch((error: unknown) => {
        ignore("pausing a worker's requests")(error)
        this.forget(session)
      })
    }
    await this.#applyTo(this.page)
  }
}
