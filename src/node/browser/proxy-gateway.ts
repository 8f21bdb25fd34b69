import { once } from 'node:events'
import { createServer, request as send } from 'node:http'
import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http'
import { connect } from 'node:net'
import type { AddressInfo } from 'node:net'
import { pipeline } from 'node:stream/promises'
import type { Duplex } from 'node:stream'
import { ignore } from '../system/log'
import { proxyAgentFor, proxyFor } from './proxy'

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '')

async function forward(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const url = new URL(request.url!)
  const { 'proxy-connection': _ours, ...headers } = request.headers
  const onward = send(url, { method: request.method, headers, agent: proxyAgentFor(url), insecureHTTPParser: true })
  response.on('close', () => onward.destroy())
  onward.on('error', () => response.destroy())
  const [answer] = (await once(request.pipe(onward), 'response')) as [IncomingMessage]
  response.writeHead(answer.statusCode!, answer.statusMessage, answer.rawHeaders).flushHeaders()
  await pipeline(answer, response)
}

/** A connection to the URL's host, through its proxy if it has one. */
export async function tunnelTo(url: URL): Promise<Duplex> {
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80))
  const proxy = proxyFor(url)
  if (!proxy) {
    const socket = connect({ host: hostOf(url), port })
    await once(socket, 'connect')
    return socket
  }
  const { protocol, origin, username, password } = new URL(proxy)
  const credentials = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`).toString('base64')
  const path = `${url.hostname}:${port}`
  const headers = { host: path, ...(username && { 'proxy-authorization': `Basic ${credentials}` }) }
  const start = protocol === 'https:' ? (require('node:https') as typeof import('node:https')).request : send
  const asking: ClientRequest = start(origin, { method: 'CONNECT', path, headers, agent: false })
  const [{ statusCode }, socket, head] = (await once(asking.end(), 'connect')) as [IncomingMessage, Duplex, Buffer]
  if (statusCode !== 200) {
    socket.destroy()
    throw new Error(`The proxy at ${origin} answered ${statusCode} when asked for ${path}.`)
  }
  socket.unshift(head)
  return socket
}

async function tunnel({ url: authority = '' }: IncomingMessage, browser: Duplex): Promise<void> {
  browser.on('error', ignore('using a tunnel'))
  const server = await tunnelTo(new URL(`https://${authority}`))
  browser.write('HTTP/1.1 200 Connection Established\r\n\r\n')
  await pipeline(browser, server, browser)
}

async function start(): Promise<number> {
  const closeOnError = (connection: { destroy(): void }) => (error: unknown) => {
    ignore('passing a request on to the proxy')(error)
    connection.destroy()
  }
  const server = createServer({ requestTimeout: 0 })
    .on('request', (request, response) => void forward(request, response).catch(closeOnError(response)))
    .on('connect', (request, socket) => void tunnel(request, socket).catch(closeOnError(socket)))
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return (server.address() as AddressInfo).port
}

let port: Promise<number> | undefined

/**
 * The port of a loopback proxy that passes each request on as the environment says. A browser can't be given a proxy's
 * credentials, and reads the variables by rules of its own, or not at all.
 */
export const gatewayPort = (): Promise<number> => (port ??= start())
