import type { HeldBody } from './bodies'

/** Bytes cross the link between Node and the browser as Base64 text. */
export type Base64 = string

/** Names are lower case. Only `set-cookie` holds a list. */
export type HttpHeaders = Record<string, string | string[]>

export interface HttpRequest {
  method: string
  url: string
  headers: HttpHeaders
  body?: Base64
  /** Takes the place of `body`, which is then empty. */
  heldBody?: HeldBody
}

export interface HttpResponse {
  status: number
  statusText: string
  headers: HttpHeaders
  /** Already decompressed. */
  body: Base64
  /** Takes the place of `body`, which is then empty. */
  heldBody?: HeldBody
}

export interface SendOptions {
  timeout: number
  followRedirect: boolean
  retryOnNetworkFailure: boolean
  retryOnStatusCodeFailure: boolean
}

/** One request and its response. A redirect adds another. */
export interface Hop {
  request: HttpRequest
  response: HttpResponse
}

/** The end of a `cy.visit` request. The host keeps the body until the app's frame asks for it. */
export interface FetchedPage {
  url: string
  status: number
  statusText: string
  contentType: string
  isHtml: boolean
  redirects: string[]
  /** Set when the page came from `fileServerFolder`. */
  file?: string
}

export type SameSite = 'no_restriction' | 'lax' | 'strict'

/** A cookie in the shape that `cy.getCookie` yields. A domain with no leading dot is host-only. */
export interface Cookie {
  name: string
  value: string
  domain: string
  path: string
  secure: boolean
  httpOnly: boolean
  hostOnly?: boolean
  /** Seconds since 1970. */
  expiry?: number
  sameSite?: SameSite
  /** Set for a `Partitioned` cookie, which is kept apart for each top-level site. Specs don't see it. */
  partitionKey?: { topLevelSite: string; hasCrossSiteAncestor: boolean }
}

export function isOkStatus(status: number): boolean {
  return status >= 200 && status < 400
}

export function isRedirect({ status, headers }: Pick<HttpResponse, 'status' | 'headers'>): boolean {
  return [301, 302, 303, 307, 308].includes(status) && Boolean(headers.location)
}

export function headerText(headers: HttpHeaders, name: string): string {
  return [headers[name] ?? []].flat().join(', ')
}

/** Lower-cases names, turns values into text and drops absent ones. */
export function normalizeHeaders(headers: Record<string, unknown> | null | undefined): HttpHeaders {
  const entries = Object.entries(headers ?? {}).filter(([, value]) => value !== undefined && value !== null)
  return Object.fromEntries(
    entries.map(([name, value]) => [name.toLowerCase(), Array.isArray(value) ? value.map(String) : String(value)]),
  )
}
