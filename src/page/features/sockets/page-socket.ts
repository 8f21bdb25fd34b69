import type { AppWindow } from '../../observers/wrap'

const [CONNECTING, OPEN, CLOSING, CLOSED] = [0, 1, 2, 3]
const EVENTS = ['open', 'message', 'error', 'close']

export interface Closing {
  code: number
  reason: string
  wasClean: boolean
}

/** What the app asks of its socket. */
export interface SocketRequests {
  send(data: unknown): void
  close(code?: number, reason?: string): void
}

/** The WebSocket that the app holds in place of a real one, and the means to make things happen on it. */
export class PageSocket {
  readonly socket: WebSocket
  readonly #state = { readyState: CONNECTING, protocol: '', extensions: '' }

  constructor(
    private readonly window: AppWindow,
    prototype: object,
    private readonly url: string,
    requests: SocketRequests,
  ) {
    const state = this.#state
    const socket = (this.socket = Object.setPrototypeOf(new window.EventTarget(), prototype) as WebSocket)
    const own = (name: string, descriptor: PropertyDescriptor): unknown =>
      Object.defineProperty(socket, name, { configurable: true, ...descriptor })
    for (const name of Object.keys(state)) own(name, { get: () => state[name as keyof typeof state] })
    const send = (data: unknown): void => {
      if (state.readyState === CONNECTING)
        throw new window.DOMException('Still in CONNECTING state.', 'InvalidStateError')
      if (state.readyState === OPEN) requests.send(data)
    }
    const close = (code?: number, reason?: string): void => {
      if (code !== undefined && code !== 1000 && !(code >= 3000 && code <= 4999))
        throw new window.DOMException(
          'The close code must be either 1000, or between 3000 and 4999.',
          'InvalidAccessError',
        )
      if (state.readyState >= CLOSING) return
      state.readyState = CLOSING
      requests.close(code, reason)
    }
    for (const [name, value] of Object.entries({ url, bufferedAmount: 0, binaryType: 'blob', send, close }))
      own(name, { value, writable: true })
    for (const type of EVENTS) {
      own(`on${type}`, { value: null, writable: true })
      socket.addEventListener(type, (event) =>
        (Reflect.get(socket, `on${type}`) as EventListener | null)?.call(socket, event),
      )
    }
  }

  open({ protocol, extensions }: Pick<WebSocket, 'protocol' | 'extensions'>): void {
    if (this.#state.readyState !== CONNECTING) return
    Object.assign(this.#state, { readyState: OPEN, protocol, extensions })
    this.socket.dispatchEvent(new this.window.Event('open'))
  }

  receive(data: string | Uint8Array): void {
    if (this.#state.readyState !== OPEN) return
    const { Blob, Uint8Array, MessageEvent } = this.window
    const asBinary = (bytes: Uint8Array): unknown =>
      this.socket.binaryType === 'blob' ? new Blob([new Uint8Array(bytes)]) : new Uint8Array(bytes).buffer
    const init = { data: typeof data === 'string' ? data : asBinary(data), origin: new URL(this.url).origin }
    this.socket.dispatchEvent(new MessageEvent('message', init))
  }

  end(closing: Closing): void {
    if (this.#state.readyState === CLOSED) return
    this.#state.readyState = CLOSED
    if (!closing.wasClean) this.socket.dispatchEvent(new this.window.Event('error'))
    this.socket.dispatchEvent(new this.window.CloseEvent('close', closing))
  }
}
