import { STATUS_CODES } from 'node:http'
import { normalizeHeaders, type HttpHeaders, type HttpRequest } from '../../../shared/protocol/http'
import { headerPairs, MANAGED_REQUEST_HEADERS, WIRE_RESPONSE_HEADERS } from '../headers'
import type { FrameLevel, PausedRequest } from '../types'
import { ignore } from '../../system/log'
import { asBytes, toBuffer, type BidiConnection, type Bytes } from './connection'

export interface RequestEvent {
  context: string
  isBlocked: boolean
  request: {
    request: string
    url: string
    method: string
    headers: { name: string; value: Bytes }[]
    bodySize: number | null
    destination: string
    initiatorType: string | null
  }
  navigation: string | null
}

const RESOURCE_TYPES: Record<string, string> = { iframe: 'document', frame: 'document', style: 'stylesheet' }

export function resourceTypeOf({ navigation, request: { destination, initiatorType } }: RequestEvent): string {
  if (navigation) return 'document'
  if (destination) return RESOURCE_TYPES[destination] ?? destination
  return { fetch: 'fetch', xmlhttprequest: 'xhr', beacon: 'ping' }[initiatorType ?? ''] ?? 'other'
}

const toHeaders = (headers: HttpHeaders, omitted: RegExp): object[] =>
  headerPairs(headers, omitted).map(({ name, value }) => ({ name, value: asBytes(value) }))

/** The page may have cancelled the request in the meantime, which is not an error. */
export const unlessCancelled = (call: Promise<void>): Promise<void> =>
  call.catch((error: Error) => {
    if (!/no such request|closed|NS_ERROR/i.test(error.message)) throw error
    ignore('answering a request that the page has cancelled')(error)
  })

async function readRequest(connection: BidiConnection, { request: given }: RequestEvent): Promise<HttpRequest> {
  const headers = normalizeHeaders(
    Object.fromEntries(given.headers.map(({ name, value }) => [name, toBuffer(value).toString()])),
  )
  const request = { method: given.method, url: given.url.split('#')[0], headers }
  if (!given.bodySize) return request
  const { bytes } = await connection.send<{ bytes: Bytes }>('network.getData', {
    dataType: 'request',
    request: given.request,
  })
  return { ...request, body: toBuffer(bytes).toString('base64') }
}

/** `onEnd` is called when the answer loads no new page into the frame. */
export async function pauseRequest(
  connection: BidiConnection,
  event: RequestEvent,
  frameLevel: FrameLevel,
  onEnd: () => void,
): Promise<PausedRequest> {
  const request = await readRequest(connection, event)
  const answer = (method: string, params: object = {}): Promise<void> =>
    unlessCancelled(connection.send(`network.${method}`, { request: event.request.request, ...params }))
  return {
    request,
    lacksBody: false,
    frameLevel,
    frameId: event.context,
    resourceType: resourceTypeOf(event),
    fulfill({ status, statusText, headers, body }) {
      if (status === 204 || status === 205) onEnd()
      const length = { name: 'content-length', value: asBytes(String(Buffer.byteLength(body, 'base64'))) }
      return answer('provideResponse', {
        statusCode: status,
        reasonPhrase: statusText || STATUS_CODES[status] || 'Unknown',
        headers: [...toHeaders(headers, WIRE_RESPONSE_HEADERS), length],
        body: { type: 'base64', value: body },
      })
    },
    fail() {
      onEnd()
      return answer('failRequest')
    },
    proceed: (edited = request) =>
      answer('continueRequest', {
        ...(edited.url !== request.url && { url: edited.url }),
        ...(JSON.stringify(edited.headers) !== JSON.stringify(request.headers) && {
          headers: [
            ...toHeaders(edited.headers, MANAGED_REQUEST_HEADERS),
            { name: 'host', value: asBytes(new URL(edited.url).host) },
          ],
        }),
      }),
    send: () => Promise.reject(new Error("Firefox can't hand over a response.")),
  }
}
