import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { neverProxy } from '../../browser'
import type { PausedRequest, PausedResponse } from '../../browser'
import { isLoopbackHost } from '../../system/ports'

/** A browser opens six connections to a port. One is left for the page's reading of bodies. */
const MOST_LINES_ON_A_PORT = 5
/** The browser doesn't say when the page cancels a request on its way here. */
const LONGEST_ARRIVAL = 30_000
const MAX_HEADER_SIZE = 1024 * 1024

type Handler = (request: IncomingMessage, response: ServerResponse) => void

/** A request of the browser's that has come to the relay in place of its server. */
export interface Line {
  request: IncomingMessage
  response: ServerResponse
  /** Settles when the browser has the head of `response`, and holds it back from the page. Undefined if it failed. */
  answered: Promise<PausedResponse | undefined>
}

interface Port {
  server: Server
  origin: Promise<string>
  lines: number
}

/**
 * Loopback ports through which bytes stream to and from the browser. Its protocol takes only whole bodies, at some 20 MB
 * a second, and a message of 100 MB ends it. Every address here is random, and known only to the request it is for.
 */
export class Relay {
  /** The `Accept-Language` that the browser adds to a request after the point at which it pauses it. */
  acceptLanguage = 'en-US'
  readonly #handlers = new Map<string, Handler>()
  readonly #ports: Port[] = []
  readonly #origins: string[] = []

  async start(): Promise<void> {
    await this.#openPort().origin
  }

  stop(): void {
    for (const { server } of this.#ports) server.close().closeAllConnections()
  }

  #openPort(): Port {
    const server = createServer({ requestTimeout: 0, maxHeaderSize: MAX_HEADER_SIZE }, (request, response) => {
      // A page that has pointed its own name here has another `Host`.
      if (!isLoopbackHost(request.headers.host)) return void response.writeHead(403).end()
      const handler = this.#handlers.get(request.url ?? '')
      if (handler) handler(request, response)
      else response.writeHead(404).end()
    })
    server.keepAliveTimeout = 0
    const origin = once(server.listen(0, '127.0.0.1'), 'listening').then(() => {
      const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
      neverProxy(address)
      this.#origins.push(address)
      return address
    })
    const port = { server, origin, lines: 0 }
    this.#ports.push(port)
    return port
  }

  owns(url: string): boolean {
    return this.#origins.some((origin) => url.startsWith(`${origin}/`))
  }

  /** Gives the handler an address, until `withdraw` is called. */
  offer(handler: Handler, origin = this.#origins[0]): { url: string; withdraw(): void } {
    const path = `/${randomUUID()}`
    this.#handlers.set(path, handler)
    return { url: origin + path, withdraw: () => this.#handlers.delete(path) }
  }

  /** Answers a request for one of Leyland's own scripts. */
  serveScript(paused: PausedRequest, headers: Record<string, string>, code: string | Buffer): Promise<void> {
    const { url, withdraw } = this.offer((request, response) => {
      withdraw()
      this.acceptLanguage = request.headers['accept-language'] ?? this.acceptLanguage
      response.writeHead(200, headers).end(code)
    })
    return paused.proceed({ ...paused.request, url })
  }

  /** Sends a request here, unseen by the page. Undefined if it never came: the page cancelled it, or is offline. */
  async divert(paused: PausedRequest, { withBody }: { withBody: boolean }): Promise<Line | undefined> {
    const port = this.#ports.find(({ lines }) => lines < MOST_LINES_ON_A_PORT) ?? this.#openPort()
    port.lines++
    const origin = await port.origin
    return new Promise((resolve) => {
      let isSettled = false
      const settle = (line?: Line): void => {
        if (isSettled) return
        isSettled = true
        withdraw()
        clearTimeout(timer)
        if (line) line.response.on('close', () => port.lines--)
        else port.lines--
        resolve(line)
      }
      const { url, withdraw } = this.offer((request, response) => settle({ request, response, answered }), origin)
      const timer = setTimeout(settle, LONGEST_ARRIVAL).unref()
      const diverted = { ...paused.request, url, ...(!withBody && { method: 'GET', body: undefined }) }
      const answered = paused.send(diverted).catch(() => void settle())
    })
  }
}
