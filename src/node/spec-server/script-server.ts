import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { PausedRequest } from '../browser'
import { isLoopbackHost } from '../system/ports'
import { script, SCRIPT_HEADERS } from './internal-pages'

/** Below this length, the protocol's pipe is the quicker way. */
const LARGE = 50_000

/**
 * Delivers the driver and the bundles. The browser reads its protocol pipe at some 20 MB a second, so a large script
 * is fetched from a loopback port instead, at a random address that works once.
 */
export class ScriptServer {
  readonly #waiting = new Map<string, string | Buffer>()
  readonly #server = createServer(({ url = '', headers }, response) => {
    // A script's request has no `Origin`, and a page that has pointed its own name here has another `Host`.
    if (headers.origin || !isLoopbackHost(headers.host)) return void response.writeHead(403).end()
    const code = this.#waiting.get(url)
    this.#waiting.delete(url)
    if (code === undefined) response.writeHead(404).end()
    else response.writeHead(200, SCRIPT_HEADERS).end(code)
  })

  async start(): Promise<void> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
  }

  stop(): void {
    this.#server.close().closeAllConnections()
  }

  deliver(paused: PausedRequest, code: string | Buffer): Promise<void> {
    if (code.length < LARGE) return paused.fulfill(script(code))
    const path = `/${randomUUID()}`
    this.#waiting.set(path, code)
    const { port } = this.#server.address() as AddressInfo
    return paused.proceed({ ...paused.request, url: `http://127.0.0.1:${port}${path}` })
  }
}
