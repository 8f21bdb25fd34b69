import { STATUS_CODES } from 'node:http'
import type { Protocol } from 'devtools-protocol'
import { headerText, normalizeHeaders } from '../../../shared/protocol/http'
import type { HttpHeaders, HttpRequest, HttpResponse } from '../../../shared/protocol/http'
import { headerPairs, MANAGED_REQUEST_HEADERS, WIRE_RESPONSE_HEADERS } from '../headers'
import type { FrameLevel, Paused, PausedRequest, PausedResponse, TabListener } from '../types'
import { ignore } from '../../system/log'
import type { Session } from './connection'

type PauseEvent = Protocol.Fetch.RequestPausedEvent

function fromEntries(entries: Protocol.Fetch.HeaderEntry[] = []): HttpHeaders {
  const headers: HttpHeaders = {}
  for (const entry of entries) {
    const name = entry.name.toLowerCase()
    const earlier = Object.hasOwn(headers, name) ? headers[name] : []
    const values = [earlier, entry.value].flat()
    headers[name] = name === 'set-cookie' ? values : values.join(', ')
  }
  return headers
}

/** The browser leaves out a body that is a file or a stream, and `MessageReader` one that is large. */
const lacksBody = ({ request: { hasPostData, postDataEntries } }: PauseEvent): boolean =>
  Boolean(hasPostData) && !postDataEntries?.every(({ bytes }) => bytes !== undefined)

/** A header's characters are its bytes, which only the binary form keeps. */
function headersParameter(pairs: Protocol.Fetch.HeaderEntry[]): Partial<Protocol.Fetch.FulfillRequestRequest> {
  const lines = pairs.map(({ name, value }) => `${name}: ${value}`)
  const isBytes = lines.every((line) => /^[\t -\xff]*$/.test(line)) && lines.some((line) => /[\x80-\xff]/.test(line))
  return isBytes
    ? { binaryResponseHeaders: Buffer.from(lines.join('\0'), 'latin1').toString('base64') }
    : { responseHeaders: pairs }
}

function readRequest(event: PauseEvent): HttpRequest {
  const { request } = event
  const parts = lacksBody(event)
    ? undefined
    : request.postDataEntries?.map(({ bytes }) => Buffer.from(bytes!, 'base64'))
  const body = parts && Buffer.concat(parts)
  const headers = normalizeHeaders({
    host: URL.parse(request.url)?.host,
    ...request.headers,
    'content-length': body?.length,
  })
  return { method: request.method, url: request.url, headers, body: body?.toString('base64') }
}

/** Pauses a session's requests and responses, and hands them to the listener in the project's own types. */
export class Interception {
  /** Requests whose response someone is waiting for. */
  readonly #sent = new Map<string, (event: PauseEvent) => void>()

  constructor(
    private readonly session: Session,
    listener: () => TabListener,
    private readonly levelOf: (frameId: string) => FrameLevel,
  ) {
    session.on('Fetch.requestPaused', (event) => {
      const isResponse = event.responseStatusCode !== undefined || event.responseErrorReason !== undefined
      if (!isResponse) return listener().onRequest(this.#request(event))
      const waiting = this.#sent.get(event.requestId)
      this.#sent.delete(event.requestId)
      if (waiting) waiting(event)
      else if (event.responseErrorReason)
        this.#continue({ requestId: event.requestId }).catch(ignore('passing a network error on to the page'))
      else listener().onResponse(this.#response(event))
    })
  }

  /** The page may have cancelled the request in the meantime, which is not an error. */
  async #unlessCancelled(call: Promise<unknown>): Promise<void> {
    await call.catch((error: Error) => {
      if (!/Invalid InterceptionId|Invalid state|not found|closed/i.test(error.message)) throw error
      ignore('answering a request that the page has cancelled')(error)
    })
  }

  #continue(params: Protocol.Fetch.ContinueRequestRequest): Promise<void> {
    return this.#unlessCancelled(this.session.send('Fetch.continueRequest', params))
  }

  #common({ requestId, resourceType, frameId, request }: PauseEvent): Paused {
    const fulfill = ({ status, statusText, headers, body }: HttpResponse): Promise<void> => {
      const responseHeaders = headerPairs(headers, WIRE_RESPONSE_HEADERS)
      const announced = request.method === 'HEAD' && headerText(headers, 'content-length')
      responseHeaders.push({ name: 'content-length', value: announced || String(Buffer.byteLength(body, 'base64')) })
      const responsePhrase = statusText || STATUS_CODES[status] || 'Unknown'
      return this.#unlessCancelled(
        this.session.send('Fetch.fulfillRequest', {
          requestId,
          responseCode: status,
          responsePhrase,
          ...headersParameter(responseHeaders),
          body,
        }),
      )
    }
    const fail: PausedRequest['fail'] = (errorReason) =>
      this.#unlessCancelled(this.session.send('Fetch.failRequest', { requestId, errorReason }))
    return { resourceType: resourceType.toLowerCase(), frameId, frameLevel: this.levelOf(frameId), fulfill, fail }
  }

  #request(event: PauseEvent): PausedRequest {
    const { requestId } = event
    const request = readRequest(event)
    const changes = (edited: HttpRequest): Protocol.Fetch.ContinueRequestRequest => ({
      requestId,
      ...(edited.url !== request.url && { url: edited.url }),
      ...(edited.method !== request.method && { method: edited.method }),
      ...(edited.body !== request.body && { postData: edited.body ?? '' }),
      ...(JSON.stringify(edited.headers) !== JSON.stringify(request.headers) && {
        headers: headerPairs(edited.headers, MANAGED_REQUEST_HEADERS),
      }),
    })
    const send = async (edited: HttpRequest): Promise<PausedResponse> => {
      const answered = new Promise<PauseEvent>((resolve) => this.#sent.set(requestId, resolve))
      try {
        await this.session.send('Fetch.continueRequest', { ...changes(edited), interceptResponse: true })
      } catch (error) {
        this.#sent.delete(requestId)
        throw error
      }
      const response = await answered
      if (response.responseErrorReason) {
        await this.#continue({ requestId })
        throw new Error(`The request failed: ${response.responseErrorReason}`)
      }
      return this.#response(response)
    }
    const proceed = (edited = request): Promise<void> => this.#continue(changes(edited))
    return { ...this.#common(event), request, lacksBody: lacksBody(event), send, proceed }
  }

  #response(event: PauseEvent): PausedResponse {
    const { requestId, request, responseStatusCode: status = 0, responseStatusText } = event
    const headers = fromEntries(event.responseHeaders)
    const read = async (): Promise<string> => {
      if (status >= 300 && status < 400 && headers.location) return ''
      const { body, base64Encoded } = await this.session.send('Fetch.getResponseBody', { requestId })
      return base64Encoded ? body : Buffer.from(body).toString('base64')
    }
    let body: Promise<string> | undefined
    return {
      ...this.#common(event),
      url: request.url,
      method: request.method,
      status,
      statusText: responseStatusText || STATUS_CODES[status] || '',
      headers,
      body: () => (body ??= read()),
      proceed: () => this.#continue({ requestId }),
    }
  }
}
