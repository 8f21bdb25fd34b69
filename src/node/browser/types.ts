import type { ChildProcess } from 'node:child_process'
import type { Base64, Cookie, HttpHeaders, HttpRequest, HttpResponse } from '../../shared/protocol/http'
import type { InputStep } from '../../shared/protocol/input'
import type { LaunchOptions } from '../../shared/protocol/node-events'
import type { BrowserUsage } from '../../shared/protocol/usage'

/** The part of a launch that differs between Chromium and Firefox. */
export interface Family {
  /** Fills a new profile, and gives the program's arguments. */
  prepare(profile: string, options: LaunchOptions): string[]
  connect(child: ChildProcess): Promise<Omit<Browser, 'close'>>
}

/** A proxy on loopback for the browser to use. */
export interface BrowserProxy {
  port: number
  /** Patterns of the host names that don't go through it. */
  direct: string[]
  takesLoopback: boolean
}

export interface Browser {
  readonly isAlive: boolean
  /** A tab that shares no cookies, storage, cache or service workers with any other. */
  openTab(options: TabOptions, listener: TabListener): Promise<Tab>
  close(): Promise<void>
}

export interface TabOptions {
  /** Runs in every frame before the page's own scripts. */
  preloadScript: string
  /** The global function through which the top page sends messages. */
  bindingName: string
  downloadsFolder: string
  /** Whether script responses are paused too. Those of documents always are. */
  pauseScripts: boolean
  /**
   * `viewer` keeps one window for spec after spec. `browsing` is for a person: nothing is paused, dialogs show, and
   * every page can send messages.
   */
  use?: 'viewer' | 'browsing'
}

export interface TabListener {
  onMessage(message: string): void
  onRequest(paused: PausedRequest): void
  /** A document's or a script's response that no `PausedRequest.send` is waiting for. */
  onResponse(paused: PausedResponse): void
  onFrameRemoved(frameId: string): void
  onDownload(fileName: string): void
  /** The page or the browser has died. */
  onGone(cause: string): void
}

/** `top` is the runner page, `child` one of its own frames, such as the app's, and `nested` anything below or in a popup. */
export type FrameLevel = 'top' | 'child' | 'nested' | 'service-worker'

export interface Paused {
  resourceType: string
  frameId: string
  frameLevel: FrameLevel
  fulfill(response: HttpResponse): Promise<void>
  /** An aborted navigation leaves the old page in place; a failed one shows an error page. */
  fail(reason: 'Aborted' | 'Failed'): Promise<void>
}

export interface PausedRequest extends Paused {
  request: HttpRequest
  /** True when it has a body that is not in `request`, and can be had only by sending it somewhere. */
  lacksBody: boolean
  /** Lets it go, and hears no more of it. */
  proceed(edited?: HttpRequest): Promise<void>
  /** Lets it go, and pauses its response. Rejects on a network error, which the page then hears of. */
  send(edited: HttpRequest): Promise<PausedResponse>
}

export interface PausedResponse extends Paused {
  url: string
  method: string
  status: number
  statusText: string
  headers: HttpHeaders
  body(): Promise<Base64>
  proceed(): Promise<void>
}

export interface UsageWatcher {
  /** Call it before the top page is left, whose process may end with it. */
  save(): Promise<void>
  /** Rejects if any of it is missing. */
  finish(): Promise<BrowserUsage>
}

export interface Tab {
  /** Without it there is no `onResponse` or `PausedRequest.send`, and nothing streams from Node. */
  readonly pausesResponses: boolean
  /** Whether a plugin has taken the tab offline or slowed it, which affects only requests that the browser sends. */
  readonly isNetworkEmulated: boolean
  /** Service workers are bypassed from here until `bypassServiceWorkers(false)`. */
  navigate(url: string): Promise<void>
  /** Gives the top page, which has begun to load, its function for sending messages. */
  exposeBinding(): Promise<void>
  /** Keeps the app from going back to a page before the current one. */
  forgetHistory(): Promise<void>
  /** Calls a global function of the top page with one string. */
  call(functionName: string, argument: string): void
  /** Resolves when the page's thread has had a moment free, or the page has gone. */
  ping(): Promise<void>
  /** From now on also pauses requests whose URL contains this text; all of them for ''. Documents always are. */
  pauseRequestsWith(fragment: string): Promise<void>
  /** Whether a frame of the top page is between pages. */
  readonly isChildLoading: boolean
  /** Whether a script, a style, a picture or a frame may be on its way. The tab watches from the first call on. */
  isFetchingResources(): Promise<boolean>
  bypassServiceWorkers(bypass: boolean): Promise<void>
  clearCache(): Promise<void>

  /** All cookies, or those that would go to `url`. */
  cookies(url?: string): Promise<Cookie[]>
  setCookies(cookies: Cookie[]): Promise<void>
  deleteCookies(cookies: Cookie[]): Promise<void>
  clearCookies(): Promise<void>

  readonly userAgent: string
  setViewport(width: number, height: number): Promise<void>
  resetViewport(): Promise<void>
  placeWindow(place: 'left' | 'right' | 'full'): Promise<void>
  /** A resource as the browser holds it, if a page of the tab has loaded it. */
  loadedResource(url: string): Promise<{ base64: Base64; isText: boolean } | undefined>
  capture(): Promise<Base64>
  record(onFrame: (jpeg: Buffer, timestampMs: number) => void): Promise<void>
  /** From now on notes what the tab loads and runs. Only Chromium can. */
  watchUsage?(): Promise<UsageWatcher>
  sendInput(steps: InputStep[]): Promise<void>
  /** For plugins that speak the Chrome DevTools Protocol themselves. Without `sessionId` it goes to the page. */
  sendProtocolCommand(method: string, params: object, sessionId?: string): Promise<unknown>
  /** Ends its use, as `close` does. For a page that is known to answer, it may spare the next spec a new tab. */
  release(): Promise<void>
  close(): Promise<void>
}
