import { STATUS_CODES } from 'node:http'
import { headerText } from '../../../shared/protocol/http'
import type { HttpHeaders, HttpRequest, HttpResponse } from '../../../shared/protocol/http'
import type { Stub } from '../../../shared/protocol/routes'
import type { Settings } from '../../../shared/protocol/settings'
import { readFixtureBody } from '../files'
import { respondWith } from './file-origin'

/** Replaces a stub's `fixture` with the file's bytes and type. */
export async function withFixtureLoaded(stub: Stub, settings: Settings): Promise<Stub> {
  if (!stub.fixture) return stub
  const { bytes, mimeType } = await readFixtureBody(settings, stub.fixture)
  const headers = { ...(mimeType && { 'content-type': mimeType }), ...stub.headers }
  return { ...stub, fixture: undefined, headers, body: bytes.toString('base64') }
}

export const looksLikeHtml = (body: string): boolean =>
  /<(!doctype html|html|head|body|div|p|h[1-6]|a|span|script)\b[^>]*>/i.test(
    Buffer.from(body.slice(0, 8000), 'base64').toString(),
  )

export function toResponse(stub: Stub, headers: HttpHeaders = {}): HttpResponse {
  const { status = 200, statusText = STATUS_CODES[status] ?? '', body = '' } = stub
  return { status, statusText, body, headers: { ...headers, ...stub.headers } }
}

/** A stub answers any origin: no server is there to agree to the request. */
export function stubbedResponse(stub: Stub, request: HttpRequest): HttpResponse {
  const origin = headerText(request.headers, 'origin')
  const response = toResponse(stub, {
    'access-control-allow-origin': origin || '*',
    'access-control-allow-credentials': 'true',
  })
  const names = Object.keys(stub.headers ?? {}).filter((name) => name !== 'content-type')
  if (names.length > 0) response.headers['access-control-expose-headers'] ??= origin ? names.join(', ') : '*'
  if (looksLikeHtml(response.body)) response.headers['content-type'] ??= 'text/html'
  return response
}

export const isPreflight = ({ method, headers }: HttpRequest): boolean =>
  method === 'OPTIONS' && 'access-control-request-method' in headers

export function allowPreflight({ headers }: HttpRequest): HttpResponse {
  return respondWith(204, {
    'access-control-max-age': '0',
    'access-control-allow-credentials': 'true',
    'access-control-allow-origin': headers.origin ?? '*',
    'access-control-allow-methods': headers['access-control-request-method'],
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '*',
  })
}

/** A throttled body can't be streamed into the browser, so it arrives whole when its last byte would have. */
export function holdTime({ delay = 0, throttleKbps }: Stub, body = ''): number {
  return delay + (throttleKbps ? (Buffer.byteLength(body, 'base64') / (throttleKbps * 1024)) * 1000 : 0)
}
