import { setTimeout as sleep } from 'node:timers/promises'
import { isTooLarge } from '../../../shared/protocol/bodies'
import { headerText, isOkStatus, isRedirect } from '../../../shared/protocol/http'
import type { Cookie, Hop, HttpRequest, SendOptions } from '../../../shared/protocol/http'
import type { InterceptedRequest } from '../../../shared/protocol/routes'
import { logRequest } from '../../system/log'
import { AssetCache } from './asset-cache'
import { asHeaderBytes, cookieLinesOf, fromHeaderBytes } from './browser-headers'
import type { CookieJar } from './cookie-jar'
import type { FileOrigin } from './file-origin'
import { readWhole } from './inflow'
import type { Inflow, OpenResponse, ResponseHead } from './inflow'
import { describeNetworkError, isStaleConnection } from './transport'
import type { Transport } from './transport'

const MAX_REDIRECTS = 20
/** The pauses before each new try. */
const RETRY_DELAYS = [0, 100, 200, 200]
const TRANSIENT_ERRORS = ['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'EHOSTUNREACH', 'EAI_AGAIN', 'ETIMEDOUT']

export type Send = (request: HttpRequest, signal: AbortSignal) => Promise<Hop>

function redirected(request: HttpRequest, response: ResponseHead, original: HttpRequest): HttpRequest | undefined {
  if (!isRedirect(response)) return undefined
  const { status, headers } = response
  const url = new URL(fromHeaderBytes(headerText(headers, 'location')), request.url)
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

const tooManyRedirects = (): Error =>
  new Error(`It was redirected more than ${MAX_REDIRECTS} times, probably in a loop.`)

/** Requests made from Node on the browser's behalf: with its cookies, through redirects, tried again on request. */
export class Client {
  readonly assets = new AssetCache()

  constructor(
    private readonly transport: Transport,
    private readonly files: FileOrigin,
    private readonly jar: CookieJar,
    private readonly userAgent: string,
  ) {}

  /** Adds the cookies for its URL. A `cookie` header in it wins over the jar, name by name. */
  async withCookies(given: HttpRequest, isSent?: (cookie: Cookie) => boolean): Promise<HttpRequest> {
    const own = headerText(given.headers, 'cookie')
    const ownNames = own.split(';').map((pair) => pair.split('=')[0].trim())
    const fromJar = await this.jar.headerFor(
      given.url,
      (cookie) => (!own || !ownNames.includes(cookie.name)) && (isSent?.(cookie) ?? true),
    )
    const cookie = [asHeaderBytes(fromJar), own].filter(Boolean).join('; ')
    return {
      ...given,
      headers: { 'user-agent': this.userAgent, accept: '*/*', ...given.headers, ...(cookie && { cookie }) },
    }
  }

  /** Sends the request as it is, and stores no cookie. */
  async open(request: HttpRequest, signal: AbortSignal, upload?: Inflow): Promise<OpenResponse> {
    const response = await (this.files.serves(request.url)
      ? this.files.open(request.url)
      : this.transport.open(request, signal, upload))
    logRequest(request, `fetched by Node, with status ${response.status}`)
    return response
  }

  /** Like `open`, as a browser does it: with a cache, and once more if a kept connection turns out to be closed. */
  openAsBrowser(request: InterceptedRequest, signal: AbortSignal, upload?: Inflow): Promise<OpenResponse> {
    const open = (): Promise<OpenResponse> =>
      this.open(request, signal, upload).catch((error: unknown) => {
        if (isStaleConnection(error) && (!upload || upload.isKeptWhole)) return open()
        throw error
      })
    return this.assets.through(request, request.resourceType, open)
  }

  /** Like `open`, through redirects, whose cookies it stores. */
  async openFollowing(first: HttpRequest, signal: AbortSignal, upload?: Inflow): Promise<OpenResponse> {
    const { cookie: _fromJar, ...headers } = first.headers
    let request = first
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await this.open(request, signal, request.body === undefined ? undefined : upload)
      const next = redirected(request, response, { ...first, headers })
      if (!next) return response
      response.body.stop()
      await this.jar.store(cookieLinesOf(response.headers), request.url)
      request = await this.withCookies(next)
    }
    throw tooManyRedirects()
  }

  /** One request and its whole response. */
  async #sendOnce(given: HttpRequest, signal: AbortSignal): Promise<Hop> {
    const request = await this.withCookies(given)
    const response = await this.open(request, signal)
    await this.jar.store(cookieLinesOf(response.headers), request.url)
    return { request, response: await readWhole(response) }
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

  async fetch(first: HttpRequest, options: SendOptions, send: Send = this.#sendOnce.bind(this)): Promise<Hop[]> {
    const signal = AbortSignal.timeout(Math.min(Math.ceil(options.timeout), 2 ** 31 - 1))
    const hops: Hop[] = []
    try {
      for (let request: HttpRequest | undefined = first; request;) {
        if (hops.length > MAX_REDIRECTS) throw tooManyRedirects()
        const hop = await this.#sendWithRetries(request, options, send, signal)
        hops.push(hop)
        request = options.followRedirect ? redirected(hop.request, hop.response, first) : undefined
      }
      return hops
    } catch (error) {
      if (isTooLarge(error)) throw error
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
