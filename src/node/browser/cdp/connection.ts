import { EventEmitter } from 'node:events'
import type { Readable, Writable } from 'node:stream'
import type { ProtocolMapping } from 'devtools-protocol/types/protocol-mapping'
import { ignore, log, logMessage } from '../../system/log'
import { MessageReader } from './message-reader'

/** The browser closes its pipe at a message of 100 MB. */
const LONGEST_MESSAGE = 96 * 2 ** 20

type Commands = ProtocolMapping.Commands
type Events = ProtocolMapping.Events

interface Incoming {
  id?: number
  sessionId?: string
  method?: string
  params?: unknown
  result?: unknown
  error?: { message: string; data?: string }
}

interface Pending {
  method: string
  resolve(result: unknown): void
  reject(error: Error): void
}

/** One target's share of the connection. The browser's own has no id. */
export class Session {
  readonly events = new EventEmitter()

  constructor(
    readonly connection: Connection,
    readonly id?: string,
  ) {}

  send<Method extends keyof Commands>(
    method: Method,
    ...[params]: Commands[Method]['paramsType']
  ): Promise<Commands[Method]['returnType']> {
    return this.connection.call(method, params, this.id) as Promise<Commands[Method]['returnType']>
  }

  /** Returns a function that stops listening. */
  on<Event extends keyof Events>(event: Event, listener: (...params: Events[Event]) => unknown): () => void {
    const untyped = listener as (...args: unknown[]) => void
    this.events.on(event, untyped)
    return () => this.events.off(event, untyped)
  }
}

/** The Chrome DevTools Protocol over the browser's pipe: JSON messages, each ended by a zero byte. */
export class Connection {
  readonly browser = new Session(this)
  readonly onClose = new Set<() => void>()
  isOpen = true
  readonly #sessions = new Map<string, Session>()
  readonly #pending = new Map<number, Pending>()
  readonly #output: Writable
  #lastId = 0

  constructor(output: Writable, input: Readable) {
    this.#output = output
    const reader = new MessageReader((text) => {
      logMessage(log.protocol, 'cdp', '←', text)
      this.#dispatch(JSON.parse(text) as Incoming)
    })
    input.on('data', (chunk: Buffer) => reader.read(chunk))
    for (const stream of [input, output]) {
      stream.on('error', ignore("using the browser's pipe"))
      stream.on('error', () => this.#close()).on('close', () => this.#close())
    }
    this.browser.on('Target.detachedFromTarget', ({ sessionId }) => this.#sessions.delete(sessionId))
  }

  session(id: string): Session {
    if (!this.#sessions.has(id)) this.#sessions.set(id, new Session(this, id))
    return this.#sessions.get(id)!
  }

  call(method: string, params: unknown, sessionId?: string): Promise<unknown> {
    if (!this.isOpen) return Promise.reject(new Error('The browser has closed.'))
    const id = ++this.#lastId
    const text = JSON.stringify({ id, method, params, sessionId })
    if (text.length > LONGEST_MESSAGE) return Promise.reject(new Error(`${method}: It is too large for the browser.`))
    logMessage(log.protocol, 'cdp', '→', text)
    this.#output.write(`${text}\0`)
    return new Promise((resolve, reject) => this.#pending.set(id, { method, resolve, reject }))
  }

  #dispatch({ id, sessionId, method, params, result, error }: Incoming): void {
    if (id === undefined) {
      const session = sessionId ? this.#sessions.get(sessionId) : this.browser
      return void session?.events.emit(method!, params)
    }
    const pending = this.#pending.get(id)
    this.#pending.delete(id)
    if (error) pending?.reject(new Error(`${pending.method}: ${[error.message, error.data].filter(Boolean).join(' ')}`))
    else pending?.resolve(result)
  }

  #close(): void {
    if (!this.isOpen) return
    this.isOpen = false
    for (const { reject } of this.#pending.values()) reject(new Error('The browser has closed.'))
    this.#pending.clear()
    for (const listener of this.onClose) listener()
  }
}
