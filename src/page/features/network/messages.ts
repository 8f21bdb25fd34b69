import { Buffer } from 'buffer'
import { isEqual } from 'lodash'
import { normalizeHeaders } from '../../../shared/protocol/http'
import type { HttpHeaders, HttpRequest, HttpResponse } from '../../../shared/protocol/http'
import type { InterceptedRequest, Stub } from '../../../shared/protocol/routes'
import { UsageError } from '../../engine/errors'
import { encodeBody } from './bodies'
import { bodyOf, extended, isUnread, withBody } from './held-bodies'
import type { Message } from './held-bodies'

/** A request as route handlers and `cy.wait` show it. */
export interface RequestView {
  method: string
  url: string
  headers: HttpHeaders
  body: unknown
  query: Record<string, string>
  httpVersion: string
  resourceType: string
  alias?: string
  followRedirect?: boolean
  responseTimeout?: number
}

export interface ResponseView {
  url: string
  statusCode: number
  statusMessage: string
  httpVersion: string
  headers: HttpHeaders
  body: unknown
  delay?: number
  throttleKbps?: number
}

const queryOf = (url: string): Record<string, string> => Object.fromEntries(new URL(url).searchParams)

/** A body that the handler left alone keeps its exact bytes: parsing and printing JSON would not. */
function editedBody(original: Message, view: { body: unknown }): Pick<Message, 'body' | 'heldBody'> {
  const isOverLimit = original.heldBody && !original.heldBody.url
  const isSame = ('body' in view && isUnread(view)) || (!isOverLimit && isEqual(view.body, bodyOf(original)))
  const { body, heldBody } = original
  if (isSame) return { body, ...(heldBody && { heldBody }) }
  return { body: encodeBody(view.body ?? '').base64, ...(heldBody && { heldBody: undefined }) }
}

export function viewRequest(request: InterceptedRequest): RequestView {
  const { method, url, headers, resourceType } = request
  return withBody(
    { method, url, headers: { ...headers }, query: queryOf(url), httpVersion: '1.1', resourceType },
    request,
  )
}

/** A request whose `url` and `query` follow each other's changes. */
export function editableRequest(view: RequestView): RequestView {
  let { url, query } = view
  const writeQuery = (): true => {
    const edited = new URL(url, view.url)
    edited.search = new URLSearchParams(query).toString()
    url = edited.href
    return true
  }
  const watcher: ProxyHandler<Record<string, string>> = {
    set: (target, key, value) => Reflect.set(target, key, value) && writeQuery(),
    deleteProperty: (target, key) => Reflect.deleteProperty(target, key) && writeQuery(),
    defineProperty() {
      throw new UsageError('`defineProperty()` is not allowed on `req.query`. Assign the value instead.')
    },
    setPrototypeOf() {
      throw new UsageError('`setPrototypeOf()` is not allowed on `req.query`.')
    },
  }
  return extended(view, {
    get url() {
      return url
    },
    set url(given) {
      const { origin } = new URL(view.url)
      url = URL.canParse(given, origin) && !URL.canParse(given) ? new URL(given, origin).href : given
      query = URL.canParse(url) ? queryOf(url) : {}
    },
    get query() {
      return new Proxy(query, watcher)
    },
    set query(given) {
      query = { ...given }
      writeQuery()
    },
  })
}

export function editedRequest(original: HttpRequest, view: RequestView): HttpRequest {
  const url = new URL(view.url, original.url)
  const headers = normalizeHeaders(view.headers)
  const content = editedBody(original, view)
  const hasOldLength = 'content-length' in headers && headers['content-length'] === original.headers['content-length']
  if (hasOldLength && content.body !== undefined && content.body !== original.body)
    headers['content-length'] = String(Buffer.byteLength(content.body, 'base64'))
  return { method: view.method, url: url.href, headers, ...content }
}

export function viewResponse(response: HttpResponse, url: string): ResponseView {
  const { status, statusText, headers } = response
  return withBody(
    { url, statusCode: status, statusMessage: statusText, httpVersion: '1.1', headers: { ...headers } },
    response,
  )
}

export function editedResponse(original: HttpResponse, view: ResponseView): Stub {
  const { statusCode: status, statusMessage, delay, throttleKbps } = view
  const statusText = status !== original.status && statusMessage === original.statusText ? undefined : statusMessage
  return {
    status,
    statusText,
    headers: normalizeHeaders(view.headers),
    ...editedBody(original, view),
    delay,
    throttleKbps,
  }
}

/** A response with what `res.send()` was given laid over it. */
export function withSent(response: Stub, sent: Stub | undefined): Stub {
  if (!sent) return response
  const headers = { ...response.headers }
  if (sent.fixture) delete headers['content-type']
  const changes = Object.fromEntries(Object.entries(sent).filter(([, value]) => value !== undefined))
  return {
    ...response,
    ...(sent.status && { statusText: undefined }),
    ...((sent.body !== undefined || sent.fixture) && { heldBody: undefined }),
    ...changes,
    headers: { ...headers, ...sent.headers },
  }
}
