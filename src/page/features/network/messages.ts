import { isEqual } from 'lodash'
import { headerText, normalizeHeaders } from '../../../shared/protocol/http'
import type { Base64, HttpHeaders, HttpRequest, HttpResponse } from '../../../shared/protocol/http'
import type { InterceptedRequest, Stub } from '../../../shared/protocol/routes'
import { UsageError } from '../../engine/errors'
import { decodeBody, encodeBody } from './bodies'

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

type Message = { headers: HttpHeaders; body?: Base64 }

const bodyOf = ({ body, headers }: Message): unknown => decodeBody(body, headerText(headers, 'content-type'))
const queryOf = (url: string): Record<string, string> => Object.fromEntries(new URL(url).searchParams)

/** A body that the handler left alone keeps its exact bytes: parsing and printing JSON would not. */
function editedBody(original: Message, body: unknown): Base64 | undefined {
  return isEqual(body, bodyOf(original)) ? original.body : encodeBody(body ?? '').base64
}

export function viewRequest(request: InterceptedRequest): RequestView {
  const { method, url, headers, resourceType } = request
  return {
    method,
    url,
    headers: { ...headers },
    body: bodyOf(request),
    query: queryOf(url),
    httpVersion: '1.1',
    resourceType,
  }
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
  return {
    ...view,
    get url() {
      return url
    },
    set url(given) {
      url = URL.canParse(given, view.url) && !URL.canParse(given) ? new URL(given, view.url).href : given
      query = URL.canParse(url) ? queryOf(url) : {}
    },
    get query() {
      return new Proxy(query, watcher)
    },
    set query(given) {
      query = { ...given }
      writeQuery()
    },
  }
}

export function editedRequest(original: HttpRequest, view: RequestView): HttpRequest {
  const url = new URL(view.url, original.url)
  return {
    method: view.method,
    url: url.href,
    headers: normalizeHeaders(view.headers),
    body: editedBody(original, view.body),
  }
}

export function viewResponse(response: HttpResponse, url: string): ResponseView {
  const { status, statusText, headers } = response
  return {
    url,
    statusCode: status,
    statusMessage: statusText,
    httpVersion: '1.1',
    headers: { ...headers },
    body: bodyOf(response),
  }
}

export function editedResponse(original: HttpResponse, view: ResponseView): Stub {
  const { statusCode: status, statusMessage, delay, throttleKbps } = view
  const statusText = status !== original.status && statusMessage === original.statusText ? undefined : statusMessage
  return {
    status,
    statusText,
    headers: normalizeHeaders(view.headers),
    body: editedBody(original, view.body),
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
    ...changes,
    headers: { ...headers, ...sent.headers },
  }
}
