import { isRegExp } from 'lodash'
import { minimatch } from 'minimatch'
import { wrapMethod } from '../../observers/wrap'
import type { AppWindow } from '../../observers/wrap'
import { perAttempt } from '../../engine/attempt'
import type { Runtime } from '../../app/runtime'
import { toError } from '../../engine/errors'
import { now } from '../../engine/timers'
import { addPageMatch } from '../../features/network/routes'
import { XhrRecord } from './xhr-record'

type Listener = (xhr: XhrRecord) => unknown
type AnyListener = (route: OldRoute | undefined, xhr: XhrRecord) => unknown

export interface RouteOptions {
  method: string
  url?: string | RegExp
  response: unknown
  status: number
  delay: number
  headers: Record<string, string> | null
  onRequest?: Listener
  onResponse?: Listener
  onAbort?: Listener
}

export interface ServerOptions extends RouteOptions {
  enable: boolean
  force404: boolean
  urlMatchingOptions: object
  ignore: Listener
  /** The name of `ignore` before version 5. */
  whitelist: Listener
  onAnyRequest?: AnyListener
  onAnyResponse?: AnyListener
  onAnyAbort?: AnyListener
}

export interface OldRoute extends RouteOptions {
  id: number
  /** Where its requests are sent instead, if it stubs them. */
  stubUrl?: string
}

const isResource = ({ method, url }: XhrRecord): boolean =>
  method === 'GET' && /\.(jsx?|coffee|html|less|s?css|svg)(\?.*)?$/.test(url)

const defaults: ServerOptions = {
  method: 'GET',
  status: 200,
  delay: 0,
  headers: null,
  response: null,
  enable: true,
  force404: false,
  urlMatchingOptions: { matchBase: true },
  ignore: isResource,
  whitelist: isResource,
}

export const Server = {
  defaults: (options: Partial<ServerOptions> = {}): ServerOptions => Object.assign(defaults, options),
}

export const serverOf = perAttempt(() => ({
  /** Present once `cy.server()` has run. */
  options: undefined as ServerOptions | undefined,
  routes: [] as OldRoute[],
  notFoundUrl: undefined as string | undefined,
}))

function decoded(url: string): string {
  try {
    return decodeURI(url)
  } catch {
    return url
  }
}

function matches({ method, url: pattern }: OldRoute, xhr: XhrRecord, { urlMatchingOptions }: ServerOptions): boolean {
  const path = xhr.url.replace(/^\w+:\/\/[^/]+/, '')
  const matchesText = (text: string): boolean =>
    isRegExp(pattern)
      ? text.search(pattern) !== -1
      : [pattern!, `/${pattern}`].some((glob) => glob === text || minimatch(text, glob, urlMatchingOptions))
  return method === xhr.method && [xhr.url, path].flatMap((text) => [text, decoded(text)]).some(matchesText)
}

interface Watched {
  record: XhrRecord
  route?: OldRoute
  options: ServerOptions
}

function follow(runtime: Runtime, window: AppWindow, { record, route, options }: Watched): void {
  const { app } = runtime
  const { attempt } = runtime.engine
  const tell = (own: Listener | undefined, any: AnyListener | undefined): void => {
    try {
      own?.(record)
      any?.(route, record)
    } catch (error) {
      if (runtime.engine.attempt === attempt) runtime.engine.fail(toError(error))
    }
  }
  const started = now()
  const listening = new AbortController()
  const listen = (target: EventTarget, type: string, listener: () => void): void => {
    const end = (): void => {
      listening.abort()
      listener()
      app.wake()
    }
    target.addEventListener(type, end, { signal: listening.signal })
  }
  const giveUp = (how: 'aborted' | 'canceled') => (): void => {
    record[how] = true
    record.state = 'Errored'
    if (how === 'aborted') tell(route?.onAbort, options.onAnyAbort)
  }
  listen(record.xhr, 'abort', giveUp('aborted'))
  listen(window, 'pagehide', giveUp('canceled'))
  listen(record.xhr, 'loadend', () => {
    record.received(Math.round(now() - started))
    tell(route?.onResponse, options.onAnyResponse)
  })
  if (route) addPageMatch(attempt, route.id, record)
  tell(route?.onRequest, options.onAnyRequest)
  app.wake()
}

/**
 * Routes are matched in the page, as they were then: callbacks get the live XMLHttpRequest, fetch is left alone, and
 * a synchronous request can be stubbed. A stubbed request is sent to an address that an ordinary route answers.
 */
export function hookRequests(runtime: Runtime, window: AppWindow): void {
  const { prototype } = window.XMLHttpRequest
  const watched = new WeakMap<XMLHttpRequest, Watched>()
  wrapMethod(prototype, 'open', (call, args, xhr: XMLHttpRequest) => {
    const { options, routes, notFoundUrl } = serverOf(runtime.engine.attempt)
    const url = URL.parse(String(args[1]), window.document.baseURI)?.href
    watched.delete(xhr)
    Reflect.deleteProperty(xhr, 'responseURL')
    if (!options || !url) return call()
    const record = new XhrRecord(xhr, String(args[0]).toUpperCase(), url)
    const ignore = options.ignore === isResource ? options.whitelist : options.ignore
    if (ignore(record)) return call()
    const route = routes.findLast((one) => matches(one, record, options))
    const stubUrl = options.enable && (route ? route.stubUrl : options.force404 && notFoundUrl)
    watched.set(xhr, { record, route, options })
    if (!stubUrl) return call()
    args[1] = stubUrl + url
    Object.defineProperty(xhr, 'responseURL', { value: url, configurable: true })
    return call()
  })
  wrapMethod(prototype, 'setRequestHeader', (call, [name, value], xhr: XMLHttpRequest) => {
    Object.assign(watched.get(xhr)?.record.requestHeaders ?? {}, { [String(name)]: String(value) })
    return call()
  })
  wrapMethod(prototype, 'send', (call, [body], xhr: XMLHttpRequest) => {
    const request = watched.get(xhr)
    request?.record.sent(body)
    if (request) follow(runtime, window, request)
    return call()
  })
}
