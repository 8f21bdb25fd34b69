import { setTimeout as sleep } from 'node:timers/promises'
import { headerText, isOkStatus } from '../../../shared/protocol/http'
import type { Cookie, Hop, HttpRequest, HttpResponse, SendOptions } from '../../../shared/protocol/http'
import { logRequest } from '../../system/log'
import type { CookieJar } from './cookie-jar'
import type { FileOrigin } from './file-origin'
import { describeNetworkError } from './transport'
import type { Transport } from './transport'

const MAX_REDIRECTS = 20
/** The pauses before each new try. */
const RETRY_DELAYS = [0, 100, 200, 200]
const TRANSIENT_ERRORS = ['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'EHOSTUNREACH', 'EAI_AGAIN', 'ETIMEDOUT']

export type Send = (request: HttpRequest, signal: AbortSignal) => Promise<Hop>

function redirected({ request, response }: Hop, original: HttpRequest): HttpRequest | undefined {
  const { status, headers } = response
  if (![301, 302, 303, 307, 308].includes(status) || !headers.location) return undefined
  const url = new URL(headerText(headers, 'location'), request.url)
  const { authorization, cookie, host: _host, 'content-type': type, ...rest } = original.headers
  const keepsBody = status >= 307
  const isSameHost = url.hostname === new URL(original.url).hostname
  return {
    url: url.href,
    method: keepsBody || request.method === 'HEAD' ? request.method : 'GET',
    body: keepsBody ? request.body : undefined,
    headers: {
      ...rest,
      ...(keepsBody && type && { 'content-type': type }),
      ...(isSameHost && authorization && { authorization }),
      ...(isSameHost && cookie && { cookie }),
    },
  }
}

/** Requests made from Node on the browser's behalf: with its cookies, through redirects, tried again on request. */
export class Client {
  constructor(
    private readonly transport: Transport,
    private readonly files: FileOrigin,
    private readonly jar: CookieJar,
    private readonly userAgent: string,
  ) {}

  /** One request and its response. A `cookie` header in it wins over the jar, name by name. */
  async sendOnce(given: HttpRequest, signal: AbortSignal, isSent?: (cookie: Cookie) => boolean): Promise<Hop> {
    const own = headerText(given.headers, 'cookie')
    const ownNames = own.split(';').map((pair) => pair.split('=')[0].trim())
    const fromJar = await this.jar.headerFor(
      given.url,
      (cookie) => (!own || !ownNames.includes(cookie.name)) && (isSent?.(cookie) ?? true),
    )
    const cookie = [fromJar, own].filter(Boolean).join('; ')
    const request = {
      ...given,
      headers: { 'user-agent': this.userAgent, accept: '*/*', ...given.headers, ...(cookie && { cookie }) },
    }
    const response: HttpResponse = await (this.files.serves(request.url)
      ? this.files.respond(request.url)
      : this.transport.send(request, signal))
    logRequest(request, `fetched by Node, with status ${response.status}`)
    await this.jar.store(response.headers['set-cookie'], request.url)
    return { request, response }
  }

  async #sendWithRetries(request: HttpRequest, options: SendOptions, send: Send, signal: AbortSignal): Promise<Hop> {
    for (const delay of RETRY_DELAYS) {
      try {
        const hop = await send(request, signal)
        if (!options.retryOnStatusCodeFailure || isOkStatus(hop.response.status)) return hop
      } catch (error) {
        if (!options.retryOnNetworkFailure || !TRANSIENT_ERRORS.includes((error as NodeJS.ErrnoException).code ?? ''))
          throw error
      }
      logRequest(request, `tried again in ${delay}ms`)
      await sleep(delay, undefined, { signal })
    }
    return send(request, signal)
  }

  async fetch(first: HttpRequest, options: SendOptions, send: Send = this.sendOnce.bind(this)): Promise<Hop[]> {
    const signal = AbortSignal.timeout(Math.min(Math.ceil(options.timeout), 2 ** 31 - 1))
    const hops: Hop[] = []
    try {
      for (let request: HttpRequest | undefined = first; request;) {
        if (hops.length > MAX_REDIRECTS)
          throw new Error(`It was redirected more than ${MAX_REDIRECTS} times, probably in a loop.`)
        hops.push(await this.#sendWithRetries(request, options, send, signal))
        request = options.followRedirect ? redirected(hops.at(-1)!, first) : undefined
      }
      return hops
    } catch (error) {
      if (signal.aborted)
        throw Object.assign(
          new Error(`Timed out after waiting \`${options.timeout}ms\` for your remote page to load.`),
          { code: 'LEYLAND_TIMEOUT' },
        )
      const message = `The request failed without a response. We received this error at the network level:\n\n  > ${describeNetworkError(error as Error)}`
      throw Object.assign(new Error(`${message}\n\nCheck that the server is running, and that the address is right.`), {
        code: (error as NodeJS.ErrnoException).code,
      })
    }
  }
}
