import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

/** Dev servers keep one open to announce edits, and the app never waits for it. */
const DEV_SERVER = /vite-(hmr|ping)|webpack-hmr|__webpack_hmr|\/(ng-cli-ws|sockjs-node|_next\/hmr)\b/

type Peer = { readyState?: number; CLOSED?: number; connectionState?: string }

/** What can speak to a page at any moment, and keeps the machine's time: sockets, event streams and workers. */
export class LiveConnections {
  readonly #peers = new Set<Peer>()

  constructor(window: AppWindow) {
    for (const name of ['WebSocket', 'EventSource', 'RTCPeerConnection', 'Worker', 'SharedWorker'] as const) {
      const Class: unknown = window[name]
      if (typeof Class !== 'function') continue
      const construct = (target: typeof Class, args: unknown[], newTarget: typeof Class): object => {
        const peer = Reflect.construct(target, args, newTarget) as Peer
        if (!DEV_SERVER.test(args.filter((arg) => typeof arg === 'string').join(' '))) this.#peers.add(peer)
        return peer
      }
      Reflect.set(window, name, new Proxy(Class, { construct }))
    }
    wrapMethod(window.Worker.prototype, 'terminate', (call, _args, worker: Peer) => {
      this.#peers.delete(worker)
      return call()
    })
  }

  get isAnyOpen(): boolean {
    for (const peer of this.#peers) {
      const isClosed =
        peer.connectionState === 'closed' || (peer.CLOSED !== undefined && peer.readyState === peer.CLOSED)
      if (isClosed) this.#peers.delete(peer)
    }
    return this.#peers.size > 0
  }
}
