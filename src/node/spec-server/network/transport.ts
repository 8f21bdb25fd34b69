import { lookup as lookUpName } from 'node:dns'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import http from 'node:http'
import type { OutgoingHttpHeaders } from 'node:http'
import type { RequestOptions } from 'node:https'
import { connect, isIP } from 'node:net'
import type { LookupFunction } from 'node:net'
import { resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Duplex } from 'node:stream'
import { minimatch } from 'minimatch'
import { proxyAgentFor, proxyFor, tunnelTo } from '../../browser'
import { normalizeHeaders } from '../../../shared/protocol/http'
import type { HttpRequest } from '../../../shared/protocol/http'
import type { ClientCertificate, Settings } from '../../../shared/protocol/settings'
import { ignore, logRequest } from '../../system/log'
import { asSendable } from './browser-headers'
import { decoded } from './decoding'
import { sendOverHttp2 } from './http2'
import type { Sending } from './http2'
import { Inflow } from './inflow'
import type { OpenResponse } from './inflow'

const CONNECT_TIMEOUT = 10_000
const MAX_HEADER_SIZE = 1024 * 1024
/** How a server that speaks only HTTP/2 turns HTTP/1.1 down: in the handshake, or by answering in its own protocol. */
const REFUSES_HTTP1 = /no.application.protocol|HPE_INVALID_CONSTANT/i
const HTTP_VERSION_NOT_SUPPORTED = 505

interface Outgoing {
  method: string
  url: URL
  headers: OutgoingHttpHeaders
  body?: Buffer | Inflow
}

/** The server may have closed an idle connection just as it was used again. */
export const isStaleConnection = (error: unknown): boolean => (error as { isStale?: boolean }).isStale === true

/** Sends one request from Node, as the browser would: with the `hosts` map, and trusting any certificate. */
export class Transport {
  readonly #http2Origins = new Set<string>()

  constructor(private readonly settings: Settings) {}

  #mapped(hostname: string): string | undefined {
    return Object.entries(this.settings.hosts ?? {}).find(([pattern]) => minimatch(hostname, pattern))?.[1]
  }

  #lookup: LookupFunction = (hostname, options, callback) =>
    lookUpName(this.#mapped(hostname) ?? (hostname.endsWith('.localhost') ? 'localhost' : hostname), options, callback)

  certificateFor(address: string): ClientCertificate | undefined {
    const url = new URL(address)
    return this.settings.clientCertificates.find((certificate) => {
      const [, host, path] = /^https:\/\/([^/]+)(.*)$/.exec(certificate.url) ?? []
      const isPathMatch = !path || path === '/' || minimatch(url.pathname, path)
      return (
        url.protocol === 'https:' &&
        (certificate.url === '*' || (host && minimatch(url.host, host.replace(/:443$/, '')) && isPathMatch))
      )
    })
  }

  #tlsOptions(url: string): RequestOptions {
    const { ca, certs = [] } = this.certificateFor(url) ?? {}
    const read = (file: string): Buffer => readFileSync(resolve(this.settings.projectRoot, file))
    const passphraseIn = (file: string | undefined): string | undefined => file && read(file).toString().trim()
    return {
      rejectUnauthorized: false,
      ...(ca?.length && { ca: ca.map(read) }),
      ...(certs[0]?.pfx && { pfx: read(certs[0].pfx) }),
      ...(certs[0]?.cert && { cert: read(certs[0].cert), key: read(certs[0].key!) }),
      passphrase: passphraseIn(certs[0]?.passphrase),
    }
  }

  /** Opens a connection and sends nothing, so that the app sees no request. */
  async connect(address: string): Promise<void> {
    const { hostname, port, protocol } = new URL(
      (!this.#mapped(new URL(address).hostname) && proxyFor(new URL(address))) || address,
    )
    const socket = connect({
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || (protocol === 'https:' ? 443 : 80)),
      lookup: this.#lookup,
    })
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT) }).finally(() => socket.destroy())
  }

  #startHttp1({ method, url, headers }: Outgoing, signal: AbortSignal): Sending {
    const isHttps = url.protocol === 'https:'
    const options: RequestOptions = {
      method,
      signal,
      headers,
      lookup: this.#lookup,
      insecureHTTPParser: true,
      maxHeaderSize: MAX_HEADER_SIZE,
      ...(isHttps && { ...this.#tlsOptions(url.href), ALPNProtocols: ['http/1.1'] }),
      agent: this.#mapped(url.hostname) ? undefined : proxyAgentFor(url),
    }
    const request = (isHttps ? (require('node:https') as typeof import('node:https')) : http).request(url, options)
    const response: Sending['response'] = new Promise((resolve, reject) => {
      request.on('error', (error: NodeJS.ErrnoException) => {
        logRequest({ method, url: url.href }, `failed in Node: ${describeNetworkError(error)}`)
        reject(
          Object.assign(error, { isStale: request.reusedSocket && ['ECONNRESET', 'EPIPE'].includes(error.code ?? '') }),
        )
      })
      request.on('response', (body) => {
        const { statusCode: status = 0, statusMessage: statusText = '' } = body
        resolve({ head: { status, statusText, headers: normalizeHeaders(body.headers) }, body })
      })
    })
    return { upload: request, response }
  }

  async #connectForHttp2(url: URL, signal: AbortSignal): Promise<Duplex> {
    const host = url.hostname.replace(/^\[|\]$/g, '')
    const socket = (require('node:tls') as typeof import('node:tls')).connect({
      ...(this.#tlsOptions(url.href) as object),
      host,
      port: Number(url.port || 443),
      servername: isIP(host) ? undefined : host,
      lookup: this.#lookup,
      socket: !this.#mapped(url.hostname) && proxyFor(url) ? await tunnelTo(url) : undefined,
      ALPNProtocols: ['h2'],
    })
    try {
      await once(socket, 'secureConnect', { signal })
      if (socket.alpnProtocol !== 'h2') throw new Error(`${url.origin} accepts neither HTTP/1.1 nor HTTP/2.`)
      return socket
    } catch (error) {
      socket.destroy()
      this.#http2Origins.delete(url.origin)
      throw error
    }
  }

  async #sendOnce(request: Outgoing, signal: AbortSignal): Promise<OpenResponse> {
    const { upload, response } = this.#http2Origins.has(request.url.origin)
      ? sendOverHttp2(await this.#connectForHttp2(request.url, signal), request, signal)
      : this.#startHttp1(request, signal)
    if (request.body instanceof Inflow) pipeline(request.body.replay(), upload).catch(ignore('sending a body'))
    else upload.end(request.body)
    const { head, body } = await response
    const plain = decoded(body, head.headers)
    const length = plain === body && request.method !== 'HEAD' ? Number(head.headers['content-length']) : NaN
    return { ...head, body: new Inflow(plain, Number.isInteger(length) ? length : undefined) }
  }

  /** HTTP/1.1 comes first, as in Cypress, since a spec can tell the two apart. */
  async #send(request: Outgoing, signal: AbortSignal): Promise<OpenResponse> {
    const { origin, protocol } = request.url
    const mayUpgrade = protocol === 'https:' && !this.settings.forceHttp1 && !this.#http2Origins.has(origin)
    const canRepeat = (): boolean => !(request.body instanceof Inflow) || request.body.isKeptWhole
    try {
      const response = await this.#sendOnce(request, signal)
      if (response.status !== HTTP_VERSION_NOT_SUPPORTED || !mayUpgrade || !canRepeat()) return response
      // The status may be the app's own, and is then the answer.
      const socket = await this.#connectForHttp2(request.url, signal).catch(ignore('trying HTTP/2'))
      if (!socket) return response
      socket.destroy()
      response.body.stop()
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException
      if (!mayUpgrade || !REFUSES_HTTP1.test(`${code} ${message}`) || !canRepeat()) throw error
    }
    this.#http2Origins.add(origin)
    return this.#sendOnce(request, signal)
  }

  /** Resolves when the response's headers have come. An `upload` takes the place of the request's body. */
  open(request: HttpRequest, signal: AbortSignal, upload?: Inflow): Promise<OpenResponse> {
    const body = upload ?? (request.body === undefined ? undefined : Buffer.from(request.body, 'base64'))
    const { 'content-length': _stale, ...given } = asSendable(request.headers)
    const headers = { ...given, ...(body?.length !== undefined && { 'content-length': body.length }) }
    return this.#send({ method: request.method, url: new URL(request.url), headers, body }, signal)
  }
}

/** A refused `localhost` is one error for each address tried, with no message of its own. */
export function describeNetworkError(error: Error): string {
  return error instanceof AggregateError
    ? (error.errors as Error[]).map(({ message }) => message).join('; ')
    : error.message
}
