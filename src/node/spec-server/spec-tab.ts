import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Browser, PausedRequest, Tab, UsageWatcher } from '../browser'
import { PARK_MOUSE } from '../../shared/protocol/input'
import { createLink } from '../../shared/protocol/link'
import type { Link } from '../../shared/protocol/link'
import type { CommandHandlers } from '../../shared/protocol/node-events'
import type { SpecEvent, TestError } from '../../shared/protocol/results'
import { INTERNAL_PATH, RECEIVE_HOOK } from '../../shared/protocol/rpc'
import type { Boot, DriverApi, HostApi, SavedSession, Selection } from '../../shared/protocol/rpc'
import type { BrowserInfo, Settings, SpecFile } from '../../shared/protocol/settings'
import type { SpecUsage } from '../../shared/protocol/usage'
import type { Asset } from '../../shared/timeline/trace'
import { ignore, log, logMessage } from '../system/log'
import { keepResources } from './assets'
import { ComponentPage } from './component-page'
import type { FileSettings } from './files'
import { commandApi } from './host-api'
import { internalPage, internalScript, runnerPage, script, SCRIPT_HEADERS, tabOptionsFor } from './internal-pages'
import { answerSite } from './network/cross-site'
import type { FileOrigin } from './network/file-origin'
import type { Relay } from './network/relay'
import { SHORT_BODY } from './network/reply'
import { TabNetwork } from './network/tab-network'
import type { Transport } from './network/transport'
import { Handover } from './progress/handover'
import { SpecProgress } from './progress/spec-progress'
import type { ServerEvents } from './server-events'
import { UsageLog } from './usage-log'
import type { ViewerLink } from './viewer-link'
import { watchTab } from './watchdog'

export interface RunParts {
  settings: Settings
  browserInfo: BrowserInfo
  handlers: CommandHandlers
  transport: Transport
  files: FileOrigin
  relay: Relay
  serverEvents: ServerEvents
  sessions: Map<string, SavedSession>
}

export interface SpecRequest {
  browser: Browser
  spec: SpecFile
  scripts: { url: string; code: string }[]
  bundleDependency: HostApi['bundleDependency']
  onEvent(event: SpecEvent): Promise<void>
  /** Called when, after a move, `before` hooks are about to call their tasks a second time. */
  onStartOver?(): Promise<unknown>
  selection?: Selection
  learnsSecrets?: boolean
  workerIndex: number
  /** Ends the spec early, with its reason as the failure. */
  signal?: AbortSignal
  /** Where the resources that traces need are put. */
  assets: Map<string, Asset>
  /** In `leyland open`. The spec's page then stays after its end, until `left` settles. */
  viewer?: { link: ViewerLink; onEnd(error: TestError | undefined): unknown; left: Promise<unknown> }
  onVideoFrame?(jpeg: Buffer, timestampMs: number): void
  /** Gets what the spec has used, unless it was cut short. Its tab stays until this settles. */
  onUsage?(usage: SpecUsage): Promise<void>
}

const LONGEST_START = 60_000
const LONGEST_COUNT = 20_000

/** Starting at the origin that the spec will visit saves moving there. */
function firstOrigin({ settings, files }: RunParts, { scripts }: SpecRequest): string {
  const visited = /\.visit\(\s*["'`](https?:\/\/[\w.:-]+)["'`/?#]/.exec(scripts.at(-1)?.code ?? '')?.[1]
  return URL.parse(settings.baseUrl ?? visited ?? '')?.origin ?? files.origin
}

/** One spec in one tab: serves the runner page, answers its calls, and moves it between origins. */
export class SpecTab {
  #tab!: Tab
  #network!: TabNetwork
  #componentPage: ComponentPage | undefined
  #link!: Link<DriverApi>
  /** The runner page that is loading or running. */
  #page!: { url: string; boot: Boot; isServed: boolean }
  readonly #progress: SpecProgress
  readonly #handover: Handover
  readonly #usageLog: UsageLog | undefined
  readonly #fileSettings: FileSettings
  #usageWatcher: UsageWatcher | undefined
  #hasEnded = false
  #isCutShort = false
  #stopWatching = (): void => {}
  #startTimer: NodeJS.Timeout | undefined
  #end: (error?: TestError) => void = () => {}

  constructor(
    private readonly parts: RunParts,
    private readonly request: SpecRequest,
  ) {
    this.#usageLog = request.onUsage && new UsageLog(parts.settings, request.spec, parts.files)
    this.#fileSettings = { ...parts.settings, onFile: this.#usageLog?.onFile }
    this.#progress = new SpecProgress(this.#report, request.selection?.mostFailures)
    this.#handover = new Handover(this.#progress, {
      origin: () => new URL(this.#page.url).origin,
      open: (origin, { startsOver }) => void this.#openRunner(origin, startsOver).catch(this.#abort),
      cookies: () => this.#tab.cookies(),
      setCookies: (cookies) => this.#tab.setCookies(cookies),
    })
  }

  #report = (event: SpecEvent): void => void this.request.onEvent(event).catch(this.#abort)

  #abort = (cause: unknown): void =>
    this.#end({ name: 'Error', message: (cause as Error).message ?? String(cause), stack: '' })

  async run(): Promise<{ error?: TestError }> {
    const ended = new Promise<TestError | undefined>((resolve) => {
      this.#end = (cause) => {
        this.#isCutShort ||= cause !== undefined
        resolve(this.#progress.close(cause))
      }
    })
    const started = this.#start().catch(this.#abort)
    const { viewer, signal } = this.request
    const interrupt = (): void => this.#abort(signal!.reason)
    if (signal?.aborted) interrupt()
    signal?.addEventListener('abort', interrupt)
    if (viewer) ended.then(viewer.onEnd).catch(ignore('telling the viewer of the end'))
    const error = await (viewer ? Promise.all([started, viewer.left]).then(() => undefined) : ended)
    signal?.removeEventListener('abort', interrupt)
    if (this.#usageWatcher && !this.#isCutShort)
      await this.#handOverUsage().catch(ignore('tracking what the spec used'))
    this.#stopWatching()
    clearTimeout(this.#startTimer)
    this.parts.serverEvents.listener = undefined
    this.#hasEnded = true
    this.#network?.close()
    await (this.#isCutShort && !viewer ? this.#tab?.close() : this.#tab?.release())
    return { error }
  }

  async #handOverUsage(): Promise<void> {
    // The app may have frozen the page since the last test.
    const late = sleep(LONGEST_COUNT, undefined, { ref: false })
    const seen = await Promise.race([this.#usageWatcher!.finish(), late])
    if (!seen) throw new Error('The page did not answer.')
    const isBundle = (url: string): boolean => this.#bundleAt(url) !== undefined
    await this.request.onUsage!(this.#usageLog!.usage(seen, this.#network.client, isBundle))
  }

  async #start(): Promise<void> {
    const { settings, files } = this.parts
    const { viewer } = this.request
    const tab = (this.#tab = await this.request.browser.openTab(tabOptionsFor(settings), {
      onMessage: (message) => {
        const token = this.#page?.boot.token
        if (token && message.startsWith(token)) this.#receive(message.slice(token.length))
        else viewer?.link.receive(message)
      },
      onRequest: (paused) => void this.#answer(paused).catch((error: Error) => this.#failRequest(paused, error)),
      // A body that can't be read belongs to a request that broke off, which the page is to hear of itself.
      onResponse: (paused) =>
        void this.#network.fitter.passOn(paused).catch(() => paused.fail('Failed').catch(this.#abort)),
      onFrameRemoved: (frameId) => this.#network.frameRemoved(frameId),
      onDownload: (fileName) => void this.#link.remote.downloadStarted(fileName).catch(ignore('noting a download')),
      onGone: viewer?.link.onGone ?? this.#abort,
    }))
    // A person at the viewer may be holding the page in the debugger.
    if (!viewer && !this.#hasEnded) this.#stopWatching = watchTab(tab, settings, this.#abort)
    this.#network = new TabNetwork({
      ...this.parts,
      settings: this.#fileSettings,
      tab,
      driver: () => this.#link.remote,
    })
    const openRunner = (): Promise<void> => this.#openRunner(firstOrigin(this.parts, this.request))
    if (settings.testingType === 'component') {
      const reload = (): void => void openRunner().catch(this.#abort)
      this.#componentPage = new ComponentPage(settings, this.request.spec, this.#network.client, reload)
    }
    const served = [INTERNAL_PATH, `${files.origin}/`, ...this.request.scripts.map(({ url }) => url.split('?')[0])]
    await Promise.all([
      ...served.map((fragment) => tab.pauseRequestsWith(fragment)),
      !viewer && tab.setViewport(settings.viewportWidth, settings.viewportHeight),
    ])
    if (this.#usageLog) this.#usageWatcher = await tab.watchUsage?.()
    if (this.request.onVideoFrame) await tab.record(this.request.onVideoFrame)
    await openRunner()
  }

  #receive(message: string): void {
    logMessage(log.link, 'page', '←', message)
    this.#link.receive(message)
  }

  async #openRunner(origin: string, startsOver = false): Promise<void> {
    const { settings, browserInfo: browser, files } = this.parts
    const { spec, scripts, bundleDependency, assets, viewer, workerIndex } = this.request
    const tab = this.#tab
    const boot = {
      token: randomUUID(),
      settings,
      spec,
      browser,
      scripts: scripts.map(({ url }) => url),
      fileOrigin: files.origin,
      selection: this.request.selection,
      learnsSecrets: this.request.learnsSecrets,
      workerIndex,
      logsIgnored: log.ignored.enabled,
    }
    const onCookies = (cookies: { value: string }[]): void => {
      if (!boot.learnsSecrets) return
      for (const { value } of cookies) this.#report({ type: 'secret', text: value, kind: 'cookie' })
    }
    const commands = commandApi({
      ...this.parts,
      settings: this.#fileSettings,
      spec,
      tab,
      workerIndex,
      network: this.#network,
      onCookies,
    })
    const api: HostApi = {
      ...this.#handover.journaled(this.#usageLog?.noting(commands) ?? commands),
      ...this.#handover.api,
      learnCookies: async () => onCookies(await tab.cookies()),
      bundleDependency,
      keepResources: (urls) => keepResources(tab, urls, assets),
      ...(viewer && { capture: () => viewer.link.captureApp(tab) }),
      ready: async () => {
        clearTimeout(this.#startTimer)
        if (this.#componentPage) this.#componentPage.isReady = true
        this.parts.serverEvents.listener = (message) => this.#link.remote.serverEvent(message)
        // The pointer starts over the page's corner, where it would hover whatever the app draws there.
        await Promise.all([
          tab.forgetHistory(),
          !viewer && tab.sendInput([PARK_MOUSE]),
          tab.bypassServiceWorkers(false),
        ])
      },
      report: this.#report,
      logIgnored: (doing, message) => ignore(`${doing}, in the page`)(message),
      finish: (error) => this.#end(error ?? undefined),
    }
    // Answers to the page before are dropped: the new page never asked.
    const post = (message: string): void => {
      if (this.#page.boot !== boot || this.#hasEnded) return
      logMessage(log.link, 'page', '→', message)
      tab.call(RECEIVE_HOOK, message)
    }
    const offer = (text: string): string | undefined =>
      tab.isNetworkEmulated ? undefined : this.#network.parcels.offerText(text)
    this.#link = createLink<DriverApi, HostApi>(api, post, { offer })
    this.#page = { url: `${origin}${INTERNAL_PATH}`, boot, isServed: false }
    this.#network.crossSite.runnerOrigin = origin
    this.#network.visitedOrigins.add(origin)
    const stalled = `The spec did not finish loading within ${LONGEST_START / 1000} s. Look for an endless loop outside its tests.`
    clearTimeout(this.#startTimer)
    this.#startTimer = setTimeout(this.#abort, LONGEST_START, stalled)
    if (startsOver) await this.request.onStartOver?.()
    await this.#usageWatcher?.save()
    await tab.navigate(this.#page.url)
  }

  /** The runner page holds the token, so only the tab's own navigation gets it, once. */
  async #answerTopNavigation(paused: PausedRequest): Promise<void> {
    const { url } = paused.request
    const { viewer } = this.request
    if (url === this.#page.url && !this.#page.isServed) {
      this.#page.isServed = true
      return paused.fulfill(runnerPage(this.#page.boot, viewer?.link.bootFor(this.#tab)))
    }
    await paused.fail('Aborted')
    if (viewer && url === this.#page.url) return viewer.link.onReload()
    await this.#link.remote.topWindowSent(paused.request.method === 'GET' ? url : await this.#sendForm(paused))
  }

  /** The app's frame can only be given an address, so Node sends the form, and keeps the page for it. */
  async #sendForm({ request }: PausedRequest): Promise<string> {
    const { host: _host, cookie: _fromJar, 'content-length': _length, ...headers } = request.headers
    const timeout = this.parts.settings.pageLoadTimeout
    const options = { timeout, followRedirect: true, retryOnNetworkFailure: false, retryOnStatusCodeFailure: false }
    return (await this.#network.fetchPage({ ...request, headers }, options)).url
  }

  #bundleAt(address: string): string | undefined {
    const { pathname, search } = new URL(address)
    const isIt = ({ url }: { url: string }): boolean =>
      new URL(url, address).href === new URL(pathname + search, address).href
    return this.request.scripts.find(isIt)?.code
  }

  /** Firefox takes large answers quickly, and would refuse a script that comes from another address. */
  #deliver(paused: PausedRequest, code: string | Buffer): Promise<void> {
    const { browserInfo, relay } = this.parts
    const isPiped = browserInfo.family === 'firefox' || code.length < SHORT_BODY
    return isPiped ? paused.fulfill(script(code)) : relay.serveScript(paused, SCRIPT_HEADERS, code)
  }

  async #answerInternal(paused: PausedRequest, name: string): Promise<void> {
    if (name === 'cookie') return this.#network.crossSite.answerDocumentCookie(paused, this.#network.jar)
    if (name === 'credentials') return this.#network.crossSite.noteCredentials(paused)
    if (name === 'site') return answerSite(paused)
    if (name === 'connect.js' && paused.frameLevel === 'top') await this.#tab.exposeBinding()
    const code = internalScript(name)
    if (code) return this.#deliver(paused, code)
    const page = internalPage(name)
    // Before any visit, the app's relative URLs lead here too.
    return page ? paused.fulfill(page) : this.#network.handle(paused)
  }

  async #answer(paused: PausedRequest): Promise<void> {
    if (paused.frameLevel === 'top' && paused.resourceType === 'document') return this.#answerTopNavigation(paused)
    const { pathname } = new URL(paused.request.url)
    if (pathname.startsWith(INTERNAL_PATH)) return this.#answerInternal(paused, pathname.slice(INTERNAL_PATH.length))
    const bundle = this.#bundleAt(paused.request.url)
    if (bundle !== undefined) return this.#deliver(paused, bundle)
    if (this.#componentPage && paused.frameLevel === 'child' && paused.resourceType === 'document') {
      return this.#componentPage.answer(paused, this.#link.remote.failTest).catch(this.#abort)
    }
    return this.#componentPage?.isModule(paused) ? paused.proceed() : this.#network.handle(paused)
  }

  async #failRequest(paused: PausedRequest, error: Error): Promise<void> {
    await paused.fail('Failed').catch(ignore('failing a request that could not be answered'))
    const { method, url } = paused.request
    await this.#link.remote.failTest(`Leyland could not answer ${method} ${url}: ${error.message}`).catch(this.#abort)
  }
}
