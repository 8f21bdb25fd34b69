import type { Base64, Cookie, FetchedPage, Hop, HttpRequest, HttpResponse, SendOptions } from './http'
import type { InputStep } from './input'
import type { ScreenshotDetails } from './node-events'
import type { Directions, Luggage, News } from './progress'
import type { PageReport, TestError } from './results'
import type { InterceptedRequest, RequestFailure, RequestVerdict, Route, Stub } from './routes'
import type { BrowserInfo, Settings, SpecFile } from './settings'

/** Leyland's own pages and scripts live under this path, at whichever origin needs them. */
export const INTERNAL_PATH = '/__leyland/'
/** The global function through which the runner page sends messages to Node. */
export const SEND_BINDING = '__leylandSend'
/** The global function that each new page of the app calls, on the driver at its origin. */
export const ATTACH_HOOK = '__leylandAttach'
/** The global function through which Node sends messages to the runner page. */
export const RECEIVE_HOOK = '__leylandReceive'
/** The runner page's function that has the app painted until the end of the `test` or the `spec`. */
export const PAINT_HOOK = '__leylandPaint'

/** Marks a message in which a page with no driver at its origin reports an uncaught error to the runner page. */
export const UNCAUGHT_MESSAGE = '__leylandUncaught'

export type FileContent = { json: unknown } | { text: string } | { bytes: Base64 }

export interface FileRead {
  absolutePath: string
  /** Absent when there is no such file. */
  content?: FileContent
}

export interface StoredSnapshot {
  /** The snapshot file, from the project's root. */
  file: string
  /** False in CI, where a new snapshot would be compared with nothing and thrown away. */
  mayCreate: boolean
  stored?: { value: unknown }
}

export interface ExecResult {
  exitCode: number | null
  signal: string | null
  stdout: string
  stderr: string
  timedOut: boolean
}

export interface Rectangle {
  x: number
  y: number
  width: number
  height: number
}

export interface ScreenshotRequest {
  name: string | null
  titlePath: string[]
  attemptIndex: number
  testFailure: boolean
  overwrite: boolean
  blackout: string[]
  png: Base64
  multipart: boolean
  duration: number
}

export interface OriginStorage {
  origin: string
  localStorage: Record<string, string>
  sessionStorage: Record<string, string>
}

export interface SavedSession {
  id: string
  /** The source of `setup` and `validate`, to notice one id being used for two sessions. */
  definition: string
  cacheAcrossSpecs: boolean
  cookies: Cookie[]
  storage: OriginStorage[]
}

/** Which of a spec's tests to run. */
export interface Selection {
  /** Whole title paths. */
  titles?: string[][]
  /** If the spec lacks one of `titles`, that test may have another title by now, so all are run. */
  orAll?: boolean
  /** Tried on a test's titles, joined by spaces. */
  grep?: { source: string; flags: string }
  /** The rest are skipped after this many have failed. */
  mostFailures?: number
}

export interface Boot {
  /** Proves that a message comes from the runner page and not from a frame of the app. */
  token: string
  settings: Settings
  spec: SpecFile
  browser: BrowserInfo
  scripts: string[]
  /** The origin at which `fileServerFolder` is served. */
  fileOrigin: string
  selection?: Selection
  /** False when the run saves nothing that could hold a secret. */
  learnsSecrets?: boolean
  workerIndex: number
  /** Whether the debug log wants the errors that the page ignores. */
  logsIgnored: boolean
}

/** What the driver asks of Node. An `encoding` left out means "by the file's kind"; null means bytes. */
export interface HostApi {
  /** The runner page has its scripts, and the app may take over the tab's history and service workers. */
  ready(): Promise<void>
  progress(news: News): Promise<Directions>
  report(event: PageReport): void
  logIgnored(doing: string, message: string): void
  finish(error?: TestError): void
  /** Replaces this page with one at `origin`, where the attempt starts again. An `obstacle` rules out a replay. */
  moveRunner(origin: string, luggage: Luggage, obstacle?: string): void
  /** The calls between these two are a `before` hook's: the journal records them, or answers them in a replay. */
  beginBeforeHook(hook: { id: string; suiteId: string }): Promise<void>
  endBeforeHook(end: { hasPassed: boolean; obstacle?: string; isIsolated: boolean }): Promise<void>
  /** Forgets routes and credentials, and with `isolate` all cookies. Gives the origins that may hold storage. */
  beginAttempt(options: { isolate: boolean; blockHosts: Settings['blockHosts'] }): Promise<string[]>

  task(call: { name: string; argument?: unknown }): Promise<unknown>
  exec(command: string, env: Record<string, string>, timeout: number): Promise<ExecResult>
  readFile(file: { path: string; encoding?: string | null }): Promise<FileRead>
  /** Empty for an unknown extension. */
  mimeTypeOf(path: string): Promise<string>
  writeFile(path: string, bytes: Base64, flag: string): Promise<void>
  fixture(file: { path: string; encoding?: string | null }): Promise<FileContent>

  readSnapshot(key: string): Promise<StoredSnapshot>
  writeSnapshot(key: string, value: unknown): Promise<void>

  /** For `Cypress.require`: a script whose value is the module, resolved from the file in which the stack starts. */
  bundleDependency(request: string, stack: string): Promise<string>

  request(request: HttpRequest, options: SendOptions): Promise<Hop[]>
  fetchPage(request: HttpRequest, options: SendOptions & { authorization?: string }): Promise<FetchedPage>
  clearCache(): Promise<void>
  isAppLoading(): Promise<boolean>
  /** Whether a script, a style, a picture or a frame is on its way. The browser watches from the first call on. */
  isFetchingResources(): Promise<boolean>
  addRoute(route: Route): Promise<void>

  /** Has Node take the values of the browser's cookies as secrets. */
  learnCookies(): Promise<void>
  getCookies(): Promise<Cookie[]>
  setCookies(cookies: Cookie[]): Promise<void>
  deleteCookies(cookies: Cookie[]): Promise<void>
  visitedOrigins(): Promise<string[]>
  /** While on, the app's service workers can't answer for Leyland's own frames. */
  bypassServiceWorkers(bypass: boolean): Promise<void>
  saveSession(session: SavedSession): Promise<void>
  savedSession(id: string): Promise<SavedSession | undefined>
  clearSavedSessions(): Promise<void>

  /** Keeps stylesheets, pictures and fonts that the page has loaded, for a trace. */
  keepResources(urls: string[]): Promise<void>
  setViewport(width: number, height: number): Promise<void>
  capture(): Promise<Base64>
  saveScreenshot(request: ScreenshotRequest): Promise<ScreenshotDetails>
  sendInput(steps: InputStep[]): Promise<void>
  sendProtocolCommand(method: string, params: object, sessionId?: string): Promise<unknown>
}

/** What Node asks of the driver. */
export interface DriverApi {
  /** Which API the page used for a request in flight. */
  requestApi(request: { method: string; url: string }): 'fetch' | 'xhr' | undefined
  routeMatched(routeId: number, request: InterceptedRequest): void
  runRequestHandler(routeId: number, request: InterceptedRequest): Promise<RequestVerdict>
  runResponseHandlers(requestId: string, response: HttpResponse): Promise<Stub>
  /** Comes before the page has the response. */
  responseReady(requestId: string, response: HttpResponse, stubbed: boolean): void
  requestDelivered(requestId: string): Promise<void>
  requestFailed(requestId: string, failure: RequestFailure): void
  /** Something went wrong in Node on the test's behalf, such as a stub's fixture being unreadable. */
  failTest(message: string): void
  /** The app has tried to navigate the runner page, and Node has stopped it. */
  topWindowSent(url: string): void
  /** A Kuker message from one of the app's Node processes. */
  serverEvent(message: unknown): void
  downloadStarted(fileName: string): void
}
