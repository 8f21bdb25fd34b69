import { lookup as lookUpName } from 'node:dns'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import http from 'node:http'
import type { IncomingMessage } from 'node:http'
import type { RequestOptions } from 'node:https'
import { connect } from 'node:net'
import type { LookupFunction } from 'node:net'
import { resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import zlib from 'node:zlib'
import { minimatch } from 'minimatch'
import { getProxyForUrl } from 'proxy-from-env'
import { normalizeHeaders } from '../../../shared/protocol/http'
import type { HttpRequest, HttpResponse } from '../../../shared/protocol/http'
import type { ClientCertificate, Settings } from '../../../shared/protocol/settings'
import { logRequest } from '../../system/log'

const CONNECT_TIMEOUT = 10_000
const MAX_HEADER_SIZE = 1024 * 1024

function decompress(body: Buffer, encoding = ''): Promise<Buffer> | Buffer {
  if (body.length === 0) return body
  if (encoding === 'br') return promisify(zlib.brotliDecompress)(body)
  return /^(x-)?gzip$|^deflate$/.test(encoding)
    ? promisify(zlib.unzip)(body, { finishFlush: zlib.constants.Z_SYNC_FLUSH })
    : body
}

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` name for a URL. Loopback never has one. */
function proxyFor(address: string): string {
  return /^(localhost|127\.[\d.]+|\[::1\])$|\.localhost$/.test(new URL(address).hostname) ? '' : getProxyForUrl(address)
}

function proxyAgentFor(url: string): http.Agent | undefined {
  const proxy = proxyFor(url)
  if (!proxy) return undefined
  if (url.startsWith('https:'))
    return new (require('https-proxy-agent') as typeof import('https-proxy-agent')).HttpsProxyAgent(proxy)
  return new (require('http-proxy-agent') as typeof import('http-proxy-agent')).HttpProxyAgent(proxy)
}

/** Sends one request from Node, as the browser would: with the `hosts` map, and trusting any certificate. */
export class Transport {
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
      (!this.#mapped(new URL(address).hostname) && proxyFor(address)) || address,
    )
    const socket = connect({
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || (protocol === 'https:' ? 443 : 80)),
      lookup: this.#lookup,
    })
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT) }).finally(() => socket.destroy())
  }

  async send({ method, url, headers, body }: HttpRequest, signal: AbortSignal): Promise<HttpResponse> {
    const isHttps = url.startsWith('https:')
    const bytes = body === undefined ? undefined : Buffer.from(body, 'base64')
    const { 'content-length': _stale, ...ownHeaders } = headers
    const options: RequestOptions = {
      method,
      signal,
      lookup: this.#lookup,
      insecureHTTPParser: true,
      maxHeaderSize: MAX_HEADER_SIZE,
      headers: { ...ownHeaders, ...(bytes && { 'content-length': bytes.length }) },
      ...(isHttps && this.#tlsOptions(url)),
      agent: this.#mapped(new URL(url).hostname) ? undefined : proxyAgentFor(url),
    }
    const request = (isHttps ? (require('node:https') as typeof import('node:https')) : http).request(url, options)
    // This only logs: the error also reaches `once` below, or the reader of the response.
    request.on('error', (error) => logRequest({ method, url }, `failed in Node: ${describeNetworkError(error)}`))
    const [response] = (await once(request.end(bytes), 'response')) as [IncomingMessage]
    const decoded = await decompress(await buffer(response), response.headers['content-encoding'])
    return {
      status: response.statusCode!,
      statusText: response.statusMessage ?? '',
      headers: normalizeHeaders(response.headers),
      body: decoded.toString('base64'),
    }
  }
}

/** A refused `localhost` is one error for each address tried, with no message of its own. */
export function describeNetworkError(error: Error): string {
  return error instanceof AggregateError
    ? (error.errors as Error[]).map(({ message }) => message).join('; ')
    : error.message
}
