import { Activity } from '../observers/activity'
import { observeRequests } from '../observers/requests'
import type { RequestListener, RequestWatch } from '../observers/requests'
import type { AppWindow } from '../observers/wrap'
import { perAttempt } from '../engine/attempt'
import type { Engine } from '../engine/engine'
import type { WatchedApp } from '../engine/surroundings'
import { CommandError, toError } from '../engine/errors'
import { ignore } from '../engine/ignored'
import { after, nextFrame, now } from '../engine/timers'
import { AppTime } from './app-time'
import type { AppFrame } from './frame'
import { Loading } from './loading'
import { announceUrl, hookPage, notePageEvent } from './page-hooks'
import { Tabs } from './tabs'
import { uncaughtListeners } from './uncaught'
import { Waits } from './waits'

/** A script whose timers are further apart than this isn't animating. */
const SLOWEST_ANIMATION_STEP = 100

const LONGEST_CLEARING = 5000

const LASTING_CLASSES = ['Node', 'Element', 'HTMLElement', 'Event'] as const

const loadsByUrl = perAttempt(() => new Map<string, number>())

function addListeners(window: AppWindow, listeners: Record<string, EventListener>): void {
  for (const [type, listener] of Object.entries(listeners)) addEventListener.call(window, type, listener)
}

/** How a feature follows the app's pages. */
export interface AppPlugin {
  /** A page is about to run its scripts. What this returns is called once the spec's listeners have seen the page. */
  pageStarted?(window: AppWindow): () => void
  /** The page has been closed, or replaced by one that is out of reach. */
  pageGone?(): void
  requestStarted?: RequestListener
}

/** The application under test: its window, whether it is loading, and whether it is busy. */
export class App implements WatchedApp {
  readonly frame: AppFrame
  readonly tabs: Tabs
  readonly time: AppTime
  /** Called with each new page ahead of the spec's listeners, which may depend on their work. */
  readonly beforePageScripts = new Set<(window: AppWindow) => void>()
  /** Called when the frame has loaded a page, of whichever origin, or has been closed. */
  readonly afterPageChange = new Set<() => void>()
  readonly #engine: Engine
  readonly #plugins: AppPlugin[] = []
  readonly #loading: Loading
  readonly #attached = new WeakSet<Document>()
  readonly #errorListeners: Record<string, EventListener>
  readonly #leavingListeners: Record<string, EventListener>
  readonly #pageHooks = new Set<string>()
  readonly #waits: Waits
  #activity: Activity | undefined
  /** True while the page that is on its way was asked for by a command. */
  #isCommanded = false
  #hasPage = false
  #keepsFrame = false
  #pageUses = 0
  #viewport = { width: 0, height: 0 }

  /** `isFrameLoading` asks the browser, which alone knows whether a navigation has come to nothing. */
  constructor(engine: Engine, frame: AppFrame, isFrameLoading: () => Promise<boolean>) {
    this.#engine = engine
    this.frame = frame
    this.tabs = new Tabs(engine, () => this.wake())
    this.time = new AppTime({
      engine,
      activity: () => (this.isLoading || !this.isReachable ? undefined : this.#activity),
      hasOtherTabs: () => this.tabs.open.length > 0,
    })
    const page = {
      document: () => (frame.isOpen && this.isReachable ? frame.window.document : undefined),
      activity: () => this.#activity,
      isLoading: () => this.isLoading,
    }
    this.#waits = new Waits(page, this.time)
    this.#loading = new Loading(isFrameLoading)
    this.#errorListeners = uncaughtListeners(engine, 'application')
    this.#leavingListeners = {
      beforeunload: (event) => event.isTrusted && this.#loading.leave(this.document),
      pagehide: (event) => event.isTrusted && engine.events.notify('window:unload', event),
    }
    frame.onLoad = () => this.#loaded()
  }

  use(plugin: AppPlugin): void {
    this.#plugins.push(plugin)
  }

  /** Grows whenever a command or the spec uses a page that has been loaded. */
  get pageUses(): number {
    return this.#pageUses
  }

  #noteUse(): void {
    if (this.#hasPage) this.#pageUses++
  }

  get window(): AppWindow {
    this.#noteUse()
    const { window } = this.frame
    if (!this.isLoading && this.isReachable) this.#prepare(window)
    return window
  }

  get document(): Document {
    return this.window.document
  }

  get isLoading(): boolean {
    return this.#loading.isLoading
  }

  /** False while the app is at another origin than the driver. */
  get isReachable(): boolean {
    try {
      return !this.frame.isOpen || Boolean(this.frame.window.document)
    } catch {
      return false
    }
  }

  ensureReachable(commandName: string): void {
    this.#noteUse()
    if (this.isReachable) return
    throw new CommandError(
      `The command \`cy.${commandName}()\` was expected to run against origin \`${location.origin}\`, but the application ` +
        'is at another origin, or its page failed to load.\n\nWrap commands for another origin in `cy.origin()`.',
    )
  }

  /** Called by every new page in a frame of the runner, before the page's own scripts. */
  attach(window: AppWindow): void {
    if (!this.frame.holds(window)) return
    this.#loading.begin()
    if (!this.#isCommanded) this.#countLoad(window.location.href)
    this.#isCommanded = false
    this.#prepare(window)
    for (const prepare of this.beforePageScripts) prepare(window)
    const afterListeners = this.#plugins.map((plugin) => plugin.pageStarted?.(window))
    this.#engine.events.notify('navigation:changed', 'page navigation event (before:load)')
    this.#engine.events.notify('window:before:load', window)
    for (const finish of afterListeners) finish?.()
    announceUrl(this.#engine, window.location.href)
  }

  /** Applies `hook` to the page that is there, and to each later one before its scripts run. Once for each `name`. */
  hookEachPage(name: string, hook: (window: AppWindow) => void): void {
    if (this.#pageHooks.has(name)) return
    this.#pageHooks.add(name)
    this.beforePageScripts.add(hook)
    if (this.frame.isOpen && this.isReachable) hook(this.window)
  }

  /** A page that reloads for ever would keep the retry loop waiting for ever. */
  #countLoad(url: string): void {
    const loads = loadsByUrl(this.#engine.attempt)
    const { redirectionLimit } = this.#engine.settings
    loads.set(url, (loads.get(url) ?? 0) + 1)
    if (loads.get(url)! <= redirectionLimit) return
    this.#engine.fail(
      new CommandError(
        `The application redirected to \`${url}\` more than ${redirectionLimit} times. If it is meant to, raise \`redirectionLimit\`.`,
      ),
    )
  }

  #prepare(window: AppWindow): void {
    // `document.open()` removes a window's listeners; adding one that is there does nothing.
    addListeners(window, this.#leavingListeners)
    if (this.#attached.has(window.document)) return
    this.#attached.add(window.document)
    // These are not put back: in Cypress, the errors of a page that has been written anew fail no test.
    addListeners(window, this.#errorListeners)
    const activity = (this.#activity = new Activity(window, now))
    // A window makes its classes on first use, and no more once it is closed. Specs tear down the last page's objects.
    for (const name of LASTING_CLASSES) void window[name]
    this.time.adopt(window)
    hookPage(this.#engine, window)
    this.tabs.hook(window)
    observeRequests(window, (request) => this.#watchRequest(request, activity))
  }

  #watchRequest(request: Parameters<RequestListener>[0], activity: Activity): RequestWatch {
    const endActivity = activity.begin()
    const watches = this.#plugins.flatMap((plugin) => plugin.requestStarted?.(request) ?? [])
    const describers = watches.flatMap(({ describe }) => describe ?? [])
    return {
      end: (outcome) => {
        for (const watch of watches) watch.end(outcome)
        this.wake()
        endActivity()
      },
      describe: describers.length > 0 ? (details) => describers.forEach((describe) => describe(details)) : undefined,
    }
  }

  #announcePageGone(): void {
    for (const plugin of this.#plugins) plugin.pageGone?.()
  }

  #loaded(): void {
    for (const listener of this.afterPageChange) listener()
    if (!this.isLoading || this.#loading.isLeaving) return
    if (this.frame.window.closed) return this.#loading.end()
    if (this.isReachable && this.frame.window.document.readyState !== 'complete') return
    this.#loading.end()
    if (!this.isReachable) return this.#loadedElsewhere()
    const { window } = this
    notePageEvent(this.#engine, 'page load', window.location.href)
    // Added last, so that listeners see what the app's own handlers did to the event.
    window.addEventListener('beforeunload', (event) => this.#engine.events.notify('window:before:unload', event))
    this.#engine.events.notify('navigation:changed', 'page navigation event (load)')
    this.#engine.events.notify('window:load', window)
  }

  /** As in Cypress, the spec hears of a page at another origin too, though its listeners can't look into that window. */
  #loadedElsewhere(): void {
    this.#announcePageGone()
    if (window !== top) return
    try {
      this.#engine.events.emit('window:load', this.frame.window)
    } catch (thrown) {
      const error = toError(thrown)
      if (error.name === 'SecurityError') ignore('telling a listener of a page at another origin')(error)
      else this.#engine.fail(error)
    }
  }

  load(url: string): void {
    this.#hasPage = true
    this.#loading.begin()
    this.#isCommanded = true
    this.frame.load(url)
  }

  /** A page at another origin has to be asked, through `start`. */
  reload(start?: () => void): void {
    const { window } = this
    this.#loading.begin()
    this.#isCommanded = true
    if (start) start()
    else window.location.reload()
  }

  /** Ends the page. The next command that needs one gets a blank one. */
  close(): void {
    this.frame.close()
    this.#forgetPage()
  }

  /** The window for the spec. A `before` hook asks for it to use it in later tests, as Cypress's one frame allows. */
  lendWindow(): AppWindow {
    this.#keepsFrame ||= this.#engine.isInBeforeHook
    return this.window
  }

  /** Ends the page between tests or sessions. Removing its frame is quicker, but would end a window that the spec keeps. */
  async clear(): Promise<void> {
    if (!this.#keepsFrame || !this.frame.isOpen) return this.close()
    const { window } = this.frame
    const isBlank = await new Promise<boolean>((resolve) => {
      this.frame.onLoad = () => resolve(true)
      after(LONGEST_CLEARING, () => resolve(false))
      window.location.replace('about:blank')
    })
    this.frame.onLoad = () => this.#loaded()
    if (isBlank) this.#forgetPage()
    else this.close()
  }

  #forgetPage(): void {
    this.#activity = undefined
    this.#hasPage = false
    this.#announcePageGone()
    this.#loading.end()
    for (const listener of this.afterPageChange) listener()
  }

  /** Waits for a page that is loading, and then for what its start-up has set in motion. */
  async whenLoaded(signal: AbortSignal, timeout = this.#engine.settings.pageLoadTimeout): Promise<void> {
    while (this.isLoading) {
      await this.#loading.whenLoaded(timeout, signal)
      await this.settle()
    }
  }

  get viewport(): { width: number; height: number } {
    return this.#viewport
  }

  /** `isEcho` marks a change that was made at another origin, whose listeners alone hear of it. */
  async resize(width: number, height: number, { isEcho = false } = {}): Promise<void> {
    if (width === this.#viewport.width && height === this.#viewport.height) return
    this.#viewport = { width, height }
    await this.frame.resize(width, height)
    if (!isEcho) this.#engine.events.notify('viewport:changed', { viewportWidth: width, viewportHeight: height })
    if (this.frame.isOpen) await nextFrame()
  }

  /** Wakes the retry loop, for changes that the DOM doesn't show. */
  wake(): void {
    this.#waits.wake()
  }

  nextChange(bounds: { atLeast: number; atMost: number }): Promise<void> {
    return this.#waits.nextChange(bounds)
  }

  settle(): Promise<void> {
    return this.#waits.settle()
  }

  catchUp(): Promise<void> {
    return this.#waits.catchUp()
  }

  /** False when no script of the app can be moving anything. */
  mayBeMoving(): boolean {
    return this.#activity?.isTicking(SLOWEST_ANIMATION_STEP) ?? false
  }
}
