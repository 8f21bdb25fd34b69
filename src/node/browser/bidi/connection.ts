import { EventEmitter } from 'node:events'
import type { WebSocket } from 'ws'
import { ignore, log, logMessage } from '../../system/log'

interface Incoming {
  type: 'success' | 'error' | 'event'
  id: number
  method: string
  params: unknown
  result: unknown
  error: string
  message: string
}

/** WebDriver BiDi over the browser's WebSocket. `events` emits each event by its method, and `close`. */
export class BidiConnection {
  readonly events = new EventEmitter()
  isOpen = true
  readonly #pending = new Map<number, { method: string; resolve(result: unknown): void; reject(error: Error): void }>()
  #lastId = 0

  constructor(private readonly socket: WebSocket) {
    socket.on('message', (data) => {
      const text = String(data)
      logMessage(log.protocol, 'bidi', '←', text)
      this.#dispatch(JSON.parse(text) as Incoming)
    })
    socket.on('error', ignore("using the browser's socket"))
    socket.on('close', () => {
      this.isOpen = false
      for (const { reject } of this.#pending.values()) reject(new Error('The browser has closed.'))
      this.events.emit('close')
    })
  }

  send<Result = void>(method: string, params: object): Promise<Result> {
    if (!this.isOpen) return Promise.reject(new Error('The browser has closed.'))
    const id = ++this.#lastId
    const text = JSON.stringify({ id, method, params })
    logMessage(log.protocol, 'bidi', '→', text)
    this.socket.send(text)
    return new Promise((resolve, reject) => this.#pending.set(id, { method, resolve, reject }))
  }

  #dispatch({ type, id, method, params, result, error, message }: Incoming): void {
    if (type === 'event') return void this.events.emit(method, params)
    const pending = this.#pending.get(id)
    this.#pending.delete(id)
    if (type === 'error') pending?.reject(new Error(`${pending.method}: ${error}: ${message}`))
    else pending?.resolve(result)
  }
}

/** How the protocol carries header values, cookie values and bodies. */
export interface Bytes {
  type: 'string' | 'base64'
  value: string
}

export const toBuffer = ({ type, value }: Bytes): Buffer => Buffer.from(value, type === 'string' ? 'utf8' : 'base64')
export const asBytes = (value: string): Bytes => ({ type: 'string', value })
