import type { AppWindow } from '../../observers/wrap'
import { preview } from '../../../shared/timeline/print'
import { notePageEvent } from '../../app/page-hooks'
import type { Runtime } from '../../app/runtime'
import { toError, UsageError, withMessage } from '../../engine/errors'
import { inNextTask, nextTask } from '../../engine/timers'
import { PageSocket } from './page-socket'
import type { Closing } from './page-socket'

type Data = string | Uint8Array
type Direction = 'sent' | 'received'

interface Frame {
  direction: Direction
  data: unknown
  dropped: boolean
}

type FrameListener = (frame: Frame & { drop(): void }) => unknown

const ABNORMAL = 1006
const NO_STATUS = 1005

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

/** Bytes are copied, since the app may reuse its buffer. Anything else that isn't text goes as JSON. */
function toData(value: unknown): Data {
  if (typeof value === 'string') return value
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice()
  if (kindOf(value) === 'ArrayBuffer') return new Uint8Array(value as ArrayBuffer).slice()
  if (value === undefined) throw new UsageError('A WebSocket frame needs text, bytes or a JSON value.')
  return JSON.stringify(value)
}

/** What a handler of `cy.interceptSocket` is given, and what `cy.wait` yields. It stands between the app and its server. */
export class Connection {
  /** Every frame that either end has sent, as it was passed on. */
  readonly frames: Frame[] = []
  readonly sent: Data[] = []
  readonly received: Data[] = []
  closed: Closing | null = null
  /** What `cy.wait` looks at. */
  declare state: 'Received' | 'Complete' | 'Errored'
  readonly #runtime: Runtime
  readonly #page: PageSocket
  readonly #listeners: Record<Direction, FrameListener[]> = { sent: [], received: [] }
  #server: WebSocket | undefined
  #isStubbed = false
  #hasStarted = false
  #opened = (): void => {}
  /** Steps take their turns, each in a task of its own, and none before the socket is open. */
  #turn = new Promise<void>((resolve) => (this.#opened = resolve))

  constructor(
    runtime: Runtime,
    window: AppWindow,
    prototype: object,
    readonly url: string,
    readonly protocols: string[],
  ) {
    this.#runtime = runtime
    Object.defineProperties(this, { state: { value: 'Received', writable: true }, request: { value: {} } })
    this.#page = new PageSocket(window, prototype, url, {
      send: (given) => {
        const isBlob = ['Blob', 'File'].includes(kindOf(given))
        const isBytes = ArrayBuffer.isView(given) || kindOf(given) === 'ArrayBuffer'
        const data = isBlob ? (given as Blob).arrayBuffer().then(toData) : isBytes ? toData(given) : String(given)
        this.#inTurn(async () => this.#pass('sent', await data))
      },
      close: (code, reason) => {
        const close = (): void =>
          this.#server ? this.#server.close(code, reason) : this.close(code ?? NO_STATUS, reason)
        if (this.state === 'Received') close()
        else this.#inTurn(close)
      },
    })
  }

  /** Runs the handler, and gives the app its socket. */
  static start(
    connection: Connection,
    handler: ((connection: Connection) => unknown) | undefined,
    connect: () => WebSocket,
  ): WebSocket {
    connection.#guard(() => handler?.(connection)).catch(reportError)
    connection.#hasStarted = true
    if (connection.#isStubbed)
      inNextTask(() => connection.#open({ protocol: connection.protocols[0] ?? '', extensions: '' }))
    else connection.#follow(connect())
    return connection.#page.socket
  }

  #follow(server: WebSocket): void {
    this.#server = Object.assign(server, { binaryType: 'arraybuffer' })
    server.addEventListener('open', () => this.#open(server))
    server.addEventListener('message', ({ data }) => this.#inTurn(() => this.#pass('received', toData(data))))
    server.addEventListener('close', ({ code, reason, wasClean }) => {
      this.#inTurn(() => this.#end({ code, reason, wasClean }))
      this.#opened()
    })
  }

  #open(agreed: Pick<WebSocket, 'protocol' | 'extensions'>): void {
    this.state = 'Complete'
    this.#note('open', this.#isStubbed ? `${this.url} (stubbed)` : this.url)
    this.#page.open(agreed)
    this.#opened()
  }

  #end(closing: Closing): void {
    if (this.closed) return
    this.closed = closing
    if (this.state === 'Received') this.state = 'Errored'
    this.#note('closed', `${this.url} ${closing.code} ${closing.reason}`.trim())
    this.#page.end(closing)
  }

  #note(what: string, message: string): void {
    notePageEvent(this.#runtime.engine, `socket ${what}`, message)
    this.#runtime.app.wake()
  }

  /** Resolves to whether it went well. An error fails the test. */
  async #guard(step: () => unknown): Promise<boolean> {
    try {
      await step()
      return true
    } catch (thrown) {
      const error = toError(thrown)
      this.#runtime.engine.fail(
        withMessage(error, `A handler of \`cy.interceptSocket()\` threw an error for ${this.url}:\n\n${error.message}`),
      )
      return false
    }
  }

  #inTurn(step: () => unknown): void {
    this.#turn = this.#turn.then(nextTask).then(async () => void (this.closed || (await this.#guard(step))))
  }

  async #pass(direction: Direction, data: Data, listeners = this.#listeners[direction]): Promise<void> {
    const frame = { direction, data: data as unknown, dropped: false, drop: () => void (frame.dropped = true) }
    for (const listener of listeners) if (!frame.dropped) await listener(frame)
    const passed = toData(frame.data)
    this.frames.push({ direction, data: passed, dropped: frame.dropped })
    this.#note(
      frame.dropped ? `${direction}, dropped` : direction,
      typeof passed === 'string' ? passed.slice(0, 2000) : preview(passed),
    )
    if (frame.dropped) return
    this[direction].push(passed)
    if (direction === 'received') this.#page.receive(passed)
    else if (this.#server?.readyState === WebSocket.OPEN) this.#server.send(passed as string)
  }

  /** Takes the server's place: no connection is made. */
  stub(): this {
    if (this.#hasStarted)
      throw new UsageError('`socket.stub()` must be called at once in the handler, before any `await`.')
    this.#isStubbed = true
    return this
  }

  onSent(listener: FrameListener): this {
    this.#listeners.sent.push(listener)
    return this
  }

  onReceived(listener: FrameListener): this {
    this.#listeners.received.push(listener)
    return this
  }

  #inject(direction: Direction, value: unknown): void {
    const data = toData(value)
    this.#inTurn(() => this.#pass(direction, data, []))
  }

  toApp(data: unknown): void {
    this.#inject('received', data)
  }

  toServer(data: unknown): void {
    if (this.#isStubbed) throw new UsageError('`socket.toServer()` has no server to send to: the socket is stubbed.')
    this.#inject('sent', data)
  }

  /** As the server would. The code 1006 stands for a connection that broke. */
  close(code = 1000, reason = ''): void {
    this.#inTurn(() => {
      this.#end({ code, reason, wasClean: code !== ABNORMAL })
      this.#server?.close()
    })
  }
}
