import { STATUS_CODES } from 'node:http'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { MOST_BODY_BYTES } from '../../../shared/protocol/bodies'
import { headerText } from '../../../shared/protocol/http'
import type { HttpHeaders, HttpRequest, HttpResponse } from '../../../shared/protocol/http'
import type { Stub } from '../../../shared/protocol/routes'
import type { Settings } from '../../../shared/protocol/settings'
import { ignore } from '../../system/log'
import { readFixtureBody } from '../files'
import { decoded } from './decoding'
import { respondWith } from './file-origin'
import { Inflow, opened } from './inflow'
import type { OpenResponse } from './inflow'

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

const ALWAYS_EXPOSED = ['cache-control', 'content-language', 'content-type', 'expires', 'last-modified', 'pragma']

/** A stub answers any origin: no server is there to agree to the request. */
export function stubbedResponse(stub: Stub, request: HttpRequest): HttpResponse {
  const origin = headerText(request.headers, 'origin')
  const response = toResponse(stub, {
    'access-control-allow-origin': origin || '*',
    'access-control-allow-credentials': 'true',
  })
  const hasOwnHeaders = Object.keys(stub.headers ?? {}).some((name) => !ALWAYS_EXPOSED.includes(name))
  if (hasOwnHeaders) response.headers['access-control-expose-headers'] ??= '*'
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

/** A stub may be given compressed, as a server would send it. One that only claims to be is left as it is. */
export async function decodedStub(response: HttpResponse): Promise<OpenResponse> {
  if (!response.headers['content-encoding']) return opened(response)
  const body = new Inflow(decoded(Readable.from([Buffer.from(response.body, 'base64')]), response.headers))
  const isDecoded = await body.endsWithin(MOST_BODY_BYTES).catch(ignore('decoding a stub'))
  return isDecoded && body.size > 0 ? { ...response, body } : opened(response)
}

const THROTTLE_STEP = 100

async function* inSteps(body: Inflow, bytesPerSecond: number): AsyncGenerator<Buffer> {
  const started = performance.now()
  const step = Math.ceil((bytesPerSecond * THROTTLE_STEP) / 1000)
  let sent = 0
  for await (const chunk of body.flow()) {
    for (let start = 0; start < chunk.length; start += step) {
      const part = chunk.subarray(start, start + step)
      sent += part.length
      await sleep(Math.max(0, started + (sent / bytesPerSecond) * 1000 - performance.now()), undefined, { ref: false })
      yield part
    }
  }
}

export function throttled(response: OpenResponse, throttleKbps: number | undefined): OpenResponse {
  if (!throttleKbps) return response
  const { body } = response
  return { ...response, body: new Inflow(Readable.from(inSteps(body, throttleKbps * 1024)), body.length) }
}
