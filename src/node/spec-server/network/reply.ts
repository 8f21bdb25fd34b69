import { once } from 'node:events'
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http'
import type { PausedRequest } from '../../browser'
import { headerText, isRedirect } from '../../../shared/protocol/http'
import type { HttpHeaders, HttpResponse } from '../../../shared/protocol/http'
import { ignore } from '../../system/log'
import { asSendable } from './browser-headers'
import { Inflow, opened } from './inflow'
import type { OpenResponse, ResponseHead } from './inflow'
import type { Line, Relay } from './relay'

/** Up to this size, a body reaches the browser sooner through its pipe than through the relay. */
export const SHORT_BODY = 64 * 1024
/** As Base64, this is still well below what the pipe takes. */
export const LONGEST_PIPED = 48 * 2 ** 20

/** These concern one connection, or would be applied to the relay's origin in place of the server's. */
const NOT_RELAYED =
  /^(connection|keep-alive|transfer-encoding|trailer|upgrade|content-(encoding|length)|set-cookie|clear-site-data|alt-svc|cross-origin-resource-policy)$/

export const isEventStream = ({ headers }: ResponseHead): boolean =>
  /event-stream|x-mixed-replace/i.test(headerText(headers, 'content-type'))

const READABLE_FROM_ANYWHERE = /^(image|audio|video|font)\/|^text\/css|(java|ecma)script|x-mixed-replace/i

/** Whether the browser would treat it otherwise for having come from the relay's origin. */
export function needsOwnOrigin(headers: HttpHeaders, { resourceType, request }: PausedRequest): boolean {
  const isPolicyApplied = ['document', 'script', 'other'].includes(resourceType)
  if (isPolicyApplied && headerText(headers, 'content-security-policy').includes("'self'")) return true
  // A tag that loads without CORS isn't given what may be another origin's data.
  const isFromTag =
    !['document', 'xhr', 'fetch', 'eventsource', 'font'].includes(resourceType) && !request.headers.origin
  return isFromTag && !READABLE_FROM_ANYWHERE.test(headerText(headers, 'content-type'))
}

function relayedHeaders({ headers, body }: OpenResponse): OutgoingHttpHeaders {
  const kept = Object.entries(headers).filter(([name]) => !NOT_RELAYED.test(name))
  return {
    ...asSendable(Object.fromEntries(kept)),
    ...(body.length !== undefined && { 'content-length': body.length }),
  }
}

async function write(response: ServerResponse, chunk: Buffer): Promise<void> {
  if (response.destroyed || response.write(chunk)) return
  const waiting = new AbortController()
  const { signal } = waiting
  await Promise.race([once(response, 'drain', { signal }), once(response, 'close', { signal })])
  waiting.abort()
}

export interface CookieKeeper {
  /** False where the browser would drop the cookies of a response that it is given. */
  readonly trustsBrowser: boolean
  store(headers: HttpHeaders): Promise<void>
}

/** Takes Node's answer to one paused request into the browser: whole through its pipe, or streamed through the relay. */
export class Reply {
  #line: Line | undefined
  #upload: Inflow | undefined

  constructor(
    private readonly paused: PausedRequest,
    /** Undefined for a browser that can't be diverted to it. */
    private readonly relay: Relay | undefined,
    private readonly cookies: CookieKeeper,
  ) {}

  get isDiverted(): boolean {
    return this.#line !== undefined
  }

  /** The redirect of a diverted request would be followed as if from another site. */
  canStream(response: ResponseHead): boolean {
    const hasNoBody = this.paused.request.method === 'HEAD' || [204, 205, 304].includes(response.status)
    return this.relay !== undefined && !isRedirect(response) && !hasNoBody
  }

  /** Has the browser really send the request, to the relay. Undefined if it didn't. */
  async receiveUpload(): Promise<Inflow | undefined> {
    this.#line = await this.relay?.divert(this.paused, { withBody: true })
    const request = this.#line?.request
    const length = request?.headers['content-length']
    return (this.#upload = request && new Inflow(request, length === undefined ? undefined : Number(length)))
  }

  /** A browser reads no answer before it has sent all of its request. */
  async #finishUpload(): Promise<void> {
    if (this.#upload && !this.#upload.isComplete) await this.#upload.skip()
  }

  async send(response: HttpResponse): Promise<void> {
    const mostPiped = needsOwnOrigin(response.headers, this.paused) ? LONGEST_PIPED : SHORT_BODY
    if (Buffer.byteLength(response.body, 'base64') > mostPiped && this.canStream(response))
      return this.stream(opened(response))
    const line = this.#line
    if (line || !this.cookies.trustsBrowser) await this.cookies.store(response.headers)
    if (!line) return this.paused.fulfill(response)

    await this.#finishUpload()
    if (line.response.destroyed) return
    line.response.writeHead(204).end()
    const { 'set-cookie': _stored, ...headers } = response.headers
    if (isRedirect(response)) headers.location = new URL(headerText(headers, 'location'), this.paused.request.url).href
    await (await line.answered)?.fulfill({ ...response, headers })
  }

  /**
   * `beforeEnd` is called when all of the body has come, and the page is yet to get its end. With it, the body is read
   * on after the page has stopped listening, unless it is a stream of events.
   */
  async stream(response: OpenResponse, beforeEnd?: () => Promise<unknown>): Promise<void> {
    const { body } = response
    await Promise.all([this.cookies.store(response.headers), this.#finishUpload()])
    const line = (this.#line ??= await this.relay!.divert(this.paused, { withBody: false }))
    let isStopped = false
    const onPageGone = (): void => {
      if (body.isComplete || (beforeEnd && !isEventStream(response))) return
      isStopped = true
      body.stop()
    }
    if (line && !line.response.destroyed) {
      line.response.on('close', onPageGone)
      line.response.writeHead(response.status, response.statusText, relayedHeaders(response)).flushHeaders()
      // The browser may want to see the first bytes before it reports the response, so this can't be waited for.
      line.answered.then((paused) => paused?.proceed()).catch(ignore('letting a relayed response through'))
    } else onPageGone()

    let sent = 0
    let last: Buffer | undefined
    try {
      for await (const chunk of body.flow()) {
        // With a length given, the last byte is the end.
        if ((sent += chunk.length) === body.length) last = chunk
        else if (line) await write(line.response, chunk)
      }
    } catch (error) {
      if (!isStopped) throw error
    }
    await beforeEnd?.()
    line?.response.end(last)
  }

  async fail(): Promise<void> {
    const line = this.#line
    if (!line) return this.paused.fail('Failed')
    line.response.destroy()
    // The browser may try again on another connection, and get a 404.
    await (await line.answered)?.fail('Failed')
  }
}
