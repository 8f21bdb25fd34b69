import { setTimeout as sleep } from 'node:timers/promises'
import type { Protocol } from 'devtools-protocol'
import type { Base64, Cookie } from '../../../shared/protocol/http'
import type { InputStep } from '../../../shared/protocol/input'
import type { FrameLevel, PausedRequest, PausedResponse, Tab, TabListener, TabOptions, UsageWatcher } from '../types'
import { ignore } from '../../system/log'
import type { Connection, Session } from './connection'
import { fromProtocolCookie, toProtocolCookie } from './cookies'
import { CdpInput } from './input'
import { Interception } from './interception'
import { PauseRules } from './pause-rules'
import { ResourceWatch } from './resource-watch'
import { SpecCommands } from './spec-commands'
import { CdpUsageWatcher } from './usage-watcher'
import { loadedResource, placeWindow } from './viewing'

/** A renderer's memory only grows, so it is replaced now and then. */
const MOST_USES = 10
const LONGEST_WIPE = 2000

const doNothing = (): void => {}
const abort = (paused: PausedRequest | PausedResponse): void =>
  void paused.fail('Aborted').catch(ignore('aborting a request between specs'))

const BETWEEN_USES: TabListener = {
  onMessage: doNothing,
  onFrameRemoved: doNothing,
  onDownload: doNothing,
  onGone: doNothing,
  onRequest: abort,
  onResponse: abort,
}

export class CdpTab implements Tab {
  readonly pausesResponses = true
  isOpen = true
  isNetworkEmulated = false
  #listener = BETWEEN_USES
  #giveBack: (wiped: Promise<CdpTab | undefined>) => void = doNothing
  #uses = 0
  /** True once the tab holds state that `#wipe` can't clear, so that it must not be used again. */
  #isSpent = false
  readonly #origins = new Set<string>()
  readonly #pauses: PauseRules
  /** The top page's own frames, each with whether it is loading. */
  readonly #children = new Map<string, boolean>()
  readonly #stopListening: (() => void)[] = []
  readonly #specCommands: SpecCommands
  #hasHadServiceWorker = false
  readonly #input: CdpInput
  readonly #resources: ResourceWatch
  #usage: CdpUsageWatcher | undefined
  #lastInput = Promise.resolve()

  private constructor(
    private readonly page: Session,
    /** A page's target and its top frame have one id. */
    private readonly topFrameId: string,
    readonly browserContextId: string,
    readonly userAgent: string,
    readonly options: TabOptions,
  ) {
    this.#pauses = new PauseRules(page, options)
    this.#specCommands = new SpecCommands(page, browserContextId)
    this.#input = new CdpInput(page)
    this.#resources = new ResourceWatch(page)
  }

  static async open(connection: Connection, userAgent: string, options: TabOptions): Promise<CdpTab> {
    const { browser } = connection
    const { browserContextId } = await browser.send('Target.createBrowserContext', {})
    const { targetId } = await browser.send('Target.createTarget', { url: 'about:blank', browserContextId })
    const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: true })
    const page = connection.session(sessionId)
    const tab = new CdpTab(page, targetId, browserContextId, userAgent, options)
    tab.#listen()
    await Promise.all([
      page.send('Page.enable'),
      page.send('Page.addScriptToEvaluateOnNewDocument', { source: options.preloadScript }),
      options.use === 'viewer' && tab.placeWindow('full'),
      page.send('Target.setAutoAttach', {
        autoAttach: true,
        waitForDebuggerOnStart: true,
        flatten: true,
      }),
      browser.send('Browser.setDownloadBehavior', {
        behavior: 'allow',
        downloadPath: options.downloadsFolder,
        browserContextId,
        eventsEnabled: true,
      }),
      // Electron grants these unasked, and suites read the clipboard.
      ...['clipboard-read', 'clipboard-write'].map((name) =>
        browser.send('Browser.setPermission', { permission: { name }, setting: 'granted', browserContextId }),
      ),
      ...(options.use === 'browsing'
        ? [page.send('Runtime.enable'), tab.exposeBinding()]
        : [page.send('Emulation.setFocusEmulationEnabled', { enabled: true }), tab.#pauses.reset()]),
    ])
    return tab
  }

  lend(listener: TabListener, giveBack: (wiped: Promise<CdpTab | undefined>) => void): void {
    this.#listener = listener
    this.#giveBack = giveBack
    this.#uses++
    this.#usage = undefined
  }

  #gone(cause: string): void {
    this.isOpen = false
    this.#listener.onGone(cause)
  }

  #levelOf = (frameId: string): FrameLevel =>
    frameId === this.topFrameId ? 'top' : this.#children.has(frameId) ? 'child' : 'nested'

  #intercept(session: Session, levelOf: (frameId: string) => FrameLevel): void {
    new Interception(session, () => this.#listener, levelOf)
    session.on('Fetch.requestPaused', ({ request }) => {
      // The browser remembers credentials from a URL, and nothing clears them.
      if (/^https?:\/\/[^/]*@/.test(request.url)) this.#isSpent = true
    })
  }

  #listen(): void {
    const { page } = this
    const { connection } = page
    const setLoading = (frameId: string, isLoading: boolean): unknown =>
      this.#children.has(frameId) && this.#children.set(frameId, isLoading)
    const onClose = (): void => this.#gone('The browser closed unexpectedly.')
    this.#intercept(page, this.#levelOf)
    page.on('Runtime.bindingCalled', ({ payload }) => this.#listener.onMessage(payload))
    page.on(
      'Page.frameAttached',
      ({ frameId, parentFrameId }) => parentFrameId === this.topFrameId && this.#children.set(frameId, false),
    )
    page.on(
      'Page.frameDetached',
      ({ frameId }) => this.#children.delete(frameId) && this.#listener.onFrameRemoved(frameId),
    )
    page.on(
      'Page.frameNavigated',
      ({ frame }) => /^https?:/.test(frame.url) && this.#origins.add(new URL(frame.url).origin),
    )
    page.on('Page.windowOpen', () => (this.#isSpent = true))
    page.on('Page.frameStartedLoading', ({ frameId }) => setLoading(frameId, true))
    page.on('Page.frameStoppedLoading', ({ frameId }) => setLoading(frameId, false))
    // The driver answers `alert` and `confirm`. Any other dialog would block it: a prompt is dismissed.
    page.on(
      'Page.javascriptDialogOpening',
      ({ type }) =>
        this.options.use !== 'browsing' &&
        page.send('Page.handleJavaScriptDialog', { accept: type !== 'prompt' }).catch(ignore('answering a dialog')),
    )
    page.on('Inspector.targetCrashed', () => this.#gone("The browser's tab crashed, often for want of memory."))
    page.on('Target.attachedToTarget', ({ sessionId, targetInfo, waitingForDebugger }) => {
      // A spec's own session with a target is left to it. Adopting that too would pause each request twice.
      if (!waitingForDebugger && this.#specCommands.isAttachingTo(targetInfo.targetId)) return
      this.adoptWorker(connection.session(sessionId), targetInfo).catch(ignore('attaching to a worker'))
    })
    page.on('Target.detachedFromTarget', ({ sessionId }) => this.#pauses.forget(connection.session(sessionId)))
    connection.onClose.add(onClose)
    this.#stopListening.push(
      () => connection.onClose.delete(onClose),
      connection.browser.on(
        'Target.detachedFromTarget',
        ({ sessionId }) => sessionId === page.id && this.#gone("The browser's tab was closed."),
      ),
      connection.browser.on(
        'Browser.downloadWillBegin',
        ({ frameId, suggestedFilename }) => this.#children.has(frameId) && this.#listener.onDownload(suggestedFilename),
      ),
    )
  }

  /** Service workers and shared workers make requests of their own, which routes must see too. */
  async adoptWorker(worker: Session, { type, url }: Protocol.Target.TargetInfo): Promise<void> {
    this.#usage?.include(worker, { type, url })
    // Other workers' requests are paused with their page's. They are held at their start all the same.
    if (!['service_worker', 'shared_worker'].includes(type) || this.options.use === 'browsing')
      return worker.send('Runtime.runIfWaitingForDebugger')
    const level = type === 'service_worker' ? 'service-worker' : 'nested'
    this.#hasHadServiceWorker ||= type === 'service_worker'
    this.#isSpent = true
    this.#intercept(worker, () => level)
    await Promise.all([
      this.#pauses.include(worker, { isServiceWorker: type === 'service_worker' }),
      worker.send('Runtime.runIfWaitingForDebugger'),
    ])
  }

  /** A tab that the app has opened, held at its start. */
  async adoptPopup(popup: Session): Promise<void> {
    this.#usage?.include(popup, { type: 'page', url: '' })
    if (this.options.use === 'browsing') return popup.send('Runtime.runIfWaitingForDebugger')
    this.#isSpent = true
    this.#intercept(popup, () => 'nested')
    popup.on('Page.javascriptDialogOpening', ({ type }) =>
      popup
        .send('Page.handleJavaScriptDialog', { accept: type !== 'prompt' })
        .catch(ignore("answering a popup's dialog")),
    )
    await Promise.all([
      popup.send('Page.enable'),
      popup.send('Page.addScriptToEvaluateOnNewDocument', { source: this.options.preloadScript, runImmediately: true }),
      popup.send('Emulation.setFocusEmulationEnabled', { enabled: true }),
      this.#pauses.include(popup),
      popup.send('Runtime.runIfWaitingForDebugger'),
    ])
  }

  pauseRequestsWith(fragment: string): Promise<void> {
    return this.#pauses.addUrlsWith(fragment)
  }

  async navigate(url: string): Promise<void> {
    await this.bypassServiceWorkers(true)
    this.#children.clear()
    const { errorText } = await this.page.send('Page.navigate', { url })
    if (errorText) throw new Error(`The browser could not open ${url}: ${errorText}`)
  }

  /** With `Runtime.enable` the browser would do this by itself, but would also slow every error and console line. */
  async exposeBinding(): Promise<void> {
    const name = this.options.bindingName
    await Promise.all([
      // A binding reaches only the script contexts that exist, and a new page makes its own on first use.
      this.ping(),
      this.page.send('Runtime.removeBinding', { name }),
      this.page.send('Runtime.addBinding', { name }),
    ])
  }

  forgetHistory(): Promise<void> {
    return this.page.send('Page.resetNavigationHistory')
  }

  call(functionName: string, argument: string): void {
    this.page
      .send('Runtime.evaluate', { expression: `void ${functionName}(${JSON.stringify(argument)})` })
      .catch(ignore('calling the page'))
  }

  ping(): Promise<void> {
    return this.page.send('Runtime.evaluate', { expression: '0' }).then(doNothing, ignore('pinging the page'))
  }

  get isChildLoading(): boolean {
    return [...this.#children.values()].includes(true)
  }

  isFetchingResources(): Promise<boolean> {
    return this.#resources.isBusy()
  }

  async bypassServiceWorkers(bypass: boolean): Promise<void> {
    if (!this.#hasHadServiceWorker) return
    await Promise.all([
      this.page.send('Network.enable', {}),
      this.page.send('Network.setBypassServiceWorker', { bypass }),
    ])
  }

  clearCache(): Promise<void> {
    return this.page.send('Network.clearBrowserCache')
  }

  async cookies(url?: string): Promise<Cookie[]> {
    const { browserContextId, page } = this
    const all = async (): Promise<Protocol.Network.Cookie[]> =>
      (await page.connection.browser.send('Storage.getCookies', { browserContextId })).cookies
    if (!url) return (await all()).map(fromProtocolCookie)
    const { cookies } = await page.send('Network.getCookies', { urls: [url] })
    const keyOf = ({ name, domain, path }: Protocol.Network.Cookie): string => JSON.stringify([name, domain, path])
    const keys = new Set(cookies.map(keyOf))
    // Only the full list is in the order in which a browser sends cookies.
    return (cookies.length > 1 ? (await all()).filter((cookie) => keys.has(keyOf(cookie))) : cookies).map(
      fromProtocolCookie,
    )
  }

  async setCookies(cookies: Cookie[]): Promise<void> {
    if (cookies.length > 0) await this.page.send('Network.setCookies', { cookies: cookies.map(toProtocolCookie) })
  }

  async deleteCookies(cookies: Cookie[]): Promise<void> {
    await Promise.all(
      cookies.map(({ name, domain, path, partitionKey }) =>
        this.page.send('Network.deleteCookies', { name, domain, path, partitionKey }),
      ),
    )
  }

  clearCookies(): Promise<void> {
    return this.page.send('Network.clearBrowserCookies')
  }

  setViewport(width: number, height: number): Promise<void> {
    // Zero would mean "no override".
    const size = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) }
    return this.page.send('Emulation.setDeviceMetricsOverride', { ...size, deviceScaleFactor: 1, mobile: false })
  }

  resetViewport(): Promise<void> {
    return this.page.send('Emulation.clearDeviceMetricsOverride')
  }

  placeWindow(place: 'left' | 'right' | 'full'): Promise<void> {
    return placeWindow(this.page, this.topFrameId, place).catch(ignore('placing the window'))
  }

  loadedResource(url: string): ReturnType<Tab['loadedResource']> {
    return loadedResource(
      this.page,
      this.options.use === 'browsing' ? [this.topFrameId] : [...this.#children.keys()],
      url,
    )
  }

  async capture(): Promise<Base64> {
    return (await this.page.send('Page.captureScreenshot', { format: 'png', optimizeForSpeed: true })).data
  }

  async record(onFrame: (jpeg: Buffer, timestampMs: number) => void): Promise<void> {
    this.#isSpent = true
    this.page.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
      this.page.send('Page.screencastFrameAck', { sessionId }).catch(ignore('acknowledging a video frame'))
      onFrame(Buffer.from(data, 'base64'), metadata.timestamp ? metadata.timestamp * 1000 : Date.now())
    })
    await this.page.send('Page.startScreencast', { format: 'jpeg', quality: 80 })
  }

  async watchUsage(): Promise<UsageWatcher> {
    const usage = (this.#usage = new CdpUsageWatcher(this.page))
    await usage.start()
    return usage
  }

  /** Calls take turns, so that one test's last input can't fall into the next one's. */
  sendInput(steps: InputStep[]): Promise<void> {
    const send = (): Promise<void> => this.#input.send(steps)
    return (this.#lastInput = this.#lastInput.then(send, send))
  }

  sendProtocolCommand(method: string, params: object, sessionId?: string): Promise<unknown> {
    this.#isSpent = true
    const isForPage = !sessionId || sessionId === this.page.id
    this.isNetworkEmulated ||= isForPage && method.startsWith('Network.emulateNetworkConditions')
    return this.#specCommands.send(method, params, sessionId)
  }

  /** Session storage can be reached only from a page of its origin, so only the last origin's is cleared. */
  async #wipe(): Promise<true> {
    const { page } = this
    // The spec's code ends with its frames.
    const expression = "document.body.replaceChildren(); sessionStorage.clear(); name = ''"
    if ((await page.send('Runtime.evaluate', { expression })).exceptionDetails) throw new Error('It was not wiped.')
    const origins = [...this.#origins]
    this.#origins.clear()
    await Promise.all([
      ...origins.map((origin) => page.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' })),
      this.clearCookies(),
      this.clearCache(),
      this.#resources.stop(),
      this.#pauses.reset(),
    ])
    return true
  }

  async release(): Promise<void> {
    const canBeWiped = !this.#isSpent && this.#origins.size === 1 && this.#uses < MOST_USES
    if (!this.isOpen || (!canBeWiped && this.options.use !== 'viewer')) return this.close()
    this.#listener = BETWEEN_USES
    const wiped = Promise.race([
      this.#wipe().catch(ignore('wiping the tab')),
      sleep(LONGEST_WIPE, false, { ref: false }),
    ])
    this.#giveBack(wiped.then((isClean) => (isClean ? this : this.close().then(() => undefined))))
  }

  async close(): Promise<void> {
    this.isOpen = false
    for (const stop of this.#stopListening) stop()
    this.page.events.removeAllListeners()
    await this.page.connection.browser
      .send('Target.disposeBrowserContext', { browserContextId: this.browserContextId })
      .catch(ignore('closing the tab'))
  }
}
