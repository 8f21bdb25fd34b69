import type { Base64, Cookie } from '../../../shared/protocol/http'
import { PARK_MOUSE, type InputStep } from '../../../shared/protocol/input'
import type { FrameLevel, Tab, TabListener, TabOptions } from '../types'
import { ignore, logRequest } from '../../system/log'
import { messageOf } from '../../system/values'
import type { BidiConnection } from './connection'
import { cookiesFor, fromBidiCookie, toBidiCookie, type BidiCookie } from './cookies'
import { toActions } from './input'
import { pauseRequest, resourceTypeOf, unlessCancelled, type RequestEvent } from './requests'

const lacks = (what: string) => (): Promise<never> =>
  Promise.reject(new Error(`Firefox has no ${what}. Use a Chromium-family browser for this.`))

export interface ContextEvent {
  context: string
  parent: string | null
  userContext: string
}

/** A tab in a container of its own. The browser hands it the events of that container's pages. */
export class BidiTab implements Tab {
  readonly pausesResponses = false
  readonly isNetworkEmulated = false
  #context = ''
  #preload = ''
  #viewport = { width: 0, height: 0 }
  /** The top page's own frames, each with whether it is loading. */
  readonly #children = new Map<string, boolean>()
  readonly #fragments = new Set<string>()
  /** Bodies take time to read, and requests must keep their order. */
  #lastRequest: Promise<unknown> = Promise.resolve()
  #hasUsedMouse = false

  constructor(
    private readonly connection: BidiConnection,
    readonly userContext: string,
    readonly userAgent: string,
    readonly listener: TabListener,
    private readonly onClose: () => void,
  ) {}

  async open({ preloadScript, bindingName, downloadsFolder }: TabOptions): Promise<this> {
    const { connection, userContext } = this
    const userContexts = [userContext]
    const [{ script }] = await Promise.all([
      connection.send<{ script: string }>('script.addPreloadScript', {
        functionDeclaration: `(send) => { window.${bindingName} = send; ${preloadScript} }`,
        arguments: [{ type: 'channel', value: { channel: userContext } }],
        userContexts,
      }),
      connection.send('browser.setDownloadBehavior', {
        downloadBehavior: { type: 'allowed', destinationFolder: downloadsFolder },
        userContexts,
      }),
    ])
    this.#preload = script
    // A window of its own is never in the background, where timers and frames are held back.
    this.#context = (
      await connection.send<ContextEvent>('browsingContext.create', { type: 'window', userContext })
    ).context
    return this
  }

  #levelOf(context: string): FrameLevel {
    return context === this.#context ? 'top' : this.#children.has(context) ? 'child' : 'nested'
  }

  contextCreated({ context, parent }: ContextEvent): void {
    if (parent === this.#context) this.#children.set(context, false)
  }

  contextDestroyed(context: string): void {
    if (context === this.#context) this.listener.onGone("The browser's tab was closed.")
    else if (this.#children.delete(context)) this.listener.onFrameRemoved(context)
  }

  setLoading(context: string, isLoading: boolean): void {
    if (this.#children.has(context)) this.#children.set(context, isLoading)
  }

  /** The protocol's patterns match only whole parts of a URL, so it pauses every request. */
  requestPaused(event: RequestEvent): void {
    const { url, request } = event.request
    const isDocument = resourceTypeOf(event) === 'document'
    if (!url.startsWith('http') || !(isDocument || [...this.#fragments].some((fragment) => url.includes(fragment))))
      return void unlessCancelled(this.connection.send('network.continueRequest', { request })).catch(
        ignore('letting a request go'),
      )
    const onEnd = (): unknown => isDocument && this.setLoading(event.context, false)
    const pausing = pauseRequest(this.connection, event, this.#levelOf(event.context), onEnd)
    this.#lastRequest = Promise.allSettled([pausing, this.#lastRequest]).then(() =>
      pausing.then(
        (paused) => void this.listener.onRequest(paused),
        (error: unknown) => {
          logRequest(event.request, `failed, as it could not be read: ${messageOf(error)}`)
          return this.connection.send('network.failRequest', { request }).catch(ignore('failing a request'))
        },
      ),
    )
  }

  #evaluate(expression: string): Promise<void> {
    return this.connection.send('script.evaluate', {
      expression,
      target: { context: this.#context },
      awaitPromise: false,
    })
  }

  async navigate(url: string): Promise<void> {
    this.#children.clear()
    // The page must not hear of this, or it would refuse it as the app's doing.
    await this.#evaluate(`
      window.navigation?.addEventListener('navigate', (event) => event.stopImmediatePropagation(), { capture: true, once: true })
      location.replace(${JSON.stringify(url)})`)
  }

  /** The preload script has done it. */
  exposeBinding = async (): Promise<void> => {}
  /** `navigate` leaves no page to go back to. */
  forgetHistory = async (): Promise<void> => {}
  /** Firefox has no such switch, so they keep answering. */
  bypassServiceWorkers = async (): Promise<void> => {}
  loadedResource = async (): Promise<undefined> => undefined
  resetViewport = lacks('viewer')
  placeWindow = lacks('viewer')
  record = lacks('screencast')
  sendProtocolCommand = lacks('Chrome DevTools Protocol')

  call(functionName: string, argument: string): void {
    this.#evaluate(`void ${functionName}(${JSON.stringify(argument)})`).catch(ignore('calling the page'))
  }

  ping(): Promise<void> {
    return this.#evaluate('0').catch(ignore('pinging the page'))
  }

  async pauseRequestsWith(fragment: string): Promise<void> {
    this.#fragments.add(fragment)
  }

  /** Firefox isn't followed so closely, so it may always be. */
  async isFetchingResources(): Promise<boolean> {
    return true
  }

  get isChildLoading(): boolean {
    return [...this.#children.values()].includes(true)
  }

  /** The cache can't be emptied, so it is passed over from now on. */
  clearCache(): Promise<void> {
    return this.connection.send('network.setCacheBehavior', { cacheBehavior: 'bypass', contexts: [this.#context] })
  }

  #storage<Result = void>(method: string, params: object): Promise<Result> {
    return this.connection.send(`storage.${method}`, {
      ...params,
      partition: { type: 'storageKey', userContext: this.userContext },
    })
  }

  async cookies(url?: string): Promise<Cookie[]> {
    const all = (await this.#storage<{ cookies: BidiCookie[] }>('getCookies', {})).cookies.map(fromBidiCookie)
    const live = all.filter(({ expiry = Infinity }) => expiry * 1000 > Date.now())
    return url ? cookiesFor(live, url) : live
  }

  async setCookies(cookies: Cookie[]): Promise<void> {
    for (const cookie of cookies) await this.#storage('setCookie', { cookie: toBidiCookie(cookie) })
  }

  async deleteCookies(cookies: Cookie[]): Promise<void> {
    await Promise.all(
      cookies.map(({ name, domain, path }) => this.#storage('deleteCookies', { filter: { name, domain, path } })),
    )
  }

  clearCookies(): Promise<void> {
    return this.#storage('deleteCookies', {})
  }

  async setViewport(width: number, height: number): Promise<void> {
    const viewport = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) }
    if (viewport.width === this.#viewport.width && viewport.height === this.#viewport.height) return
    this.#viewport = viewport
    await this.connection.send('browsingContext.setViewport', { context: this.#context, viewport })
  }

  async capture(): Promise<Base64> {
    return (
      await this.connection.send<{ data: Base64 }>('browsingContext.captureScreenshot', { context: this.#context })
    ).data
  }

  async sendInput(given: InputStep[]): Promise<void> {
    // Until it is first moved, there is no mouse to park.
    this.#hasUsedMouse ||= given.some((step) => step.type === 'move' && step.x !== PARK_MOUSE.x)
    const steps = given
      .filter((step) => step.type !== 'activate')
      .filter((step) => this.#hasUsedMouse || step.type !== 'move')
    if (steps.length > 0)
      await this.connection.send('input.performActions', {
        context: this.#context,
        actions: toActions(steps, this.#viewport),
      })
  }

  release(): Promise<void> {
    return this.close()
  }

  async close(): Promise<void> {
    this.onClose()
    await this.connection
      .send('script.removePreloadScript', { script: this.#preload })
      .catch(ignore('removing the preload script'))
    await this.connection
      .send('browser.removeUserContext', { userContext: this.userContext })
      .catch(ignore('closing the tab'))
  }
}
