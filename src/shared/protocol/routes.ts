import type { HeldBody } from './bodies'
import type { Base64, HttpHeaders, HttpRequest } from './http'

/** A glob, or a regular expression taken apart so that it can cross as JSON. */
export type TextMatcher = string | { source: string; flags: string }

export interface RouteMatcher {
  url?: TextMatcher
  method?: TextMatcher
  hostname?: TextMatcher
  path?: TextMatcher
  pathname?: TextMatcher
  resourceType?: TextMatcher
  headers?: Record<string, TextMatcher>
  query?: Record<string, TextMatcher>
  auth?: { username?: TextMatcher; password?: TextMatcher }
  https?: boolean
  port?: number | number[]
  middleware?: boolean
  times?: number
}

/** A response to give, or changes to a real one. */
export interface Stub {
  status?: number
  statusText?: string
  headers?: HttpHeaders
  body?: Base64
  /** The real response's large body, which no handler has touched. */
  heldBody?: HeldBody
  fixture?: { path: string; encoding?: string | null }
  forceNetworkError?: boolean
  delay?: number
  throttleKbps?: number
}

export interface Route {
  id: number
  matcher: RouteMatcher
  /** Answered in Node, so that a synchronous request can't block its own stub. */
  stub?: Stub
  hasHandler: boolean
}

export interface InterceptedRequest extends HttpRequest {
  id: string
  resourceType: string
}

/** What a route's handler decided. */
export interface RequestVerdict {
  request: HttpRequest
  /** True after `req.reply()` or `req.continue()`: later routes don't see the request. */
  final: boolean
  stub?: Stub
  wantsResponse: boolean
  followRedirect?: boolean
  responseTimeout?: number
}

export interface RequestFailure {
  error: string
  code?: string
  /** The spec asked for it. */
  forced: boolean
}
