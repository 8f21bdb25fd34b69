import type { CommandEntry, EntryState } from '../../timeline/entry'
import { previewText } from '../../timeline/print'
import type { Driver } from './driver'

export interface LogAttributes {
  [key: string]: unknown
  name?: string
  displayName?: string
  message?: unknown
  type?: string
  state?: EntryState
  /** False when the log outlives its command and is ended by hand. */
  autoEnd?: boolean
  end?: boolean
  consoleProps?: () => object
}

let lastId = 0

const toText = (message: unknown): string =>
  Array.isArray(message)
    ? message.map(previewText).join(', ')
    : typeof message === 'string'
      ? message
      : previewText(message)

/** A command's entry on the timeline, in the shape that `Cypress.log` returns and the `log:*` events carry. */
export class Log {
  readonly attributes: LogAttributes
  readonly #driver: Driver
  readonly #entry: CommandEntry | undefined

  /** With `onTimeline` false only listeners hear of it: the timeline has an entry of another kind already. */
  constructor(driver: Driver, attributes: LogAttributes, onTimeline = true) {
    const command = driver.queue?.current
    this.#driver = driver
    this.attributes = {
      id: `log-${location.origin}-${++lastId}`,
      instrument: 'command',
      name: command?.name ?? 'log',
      type: command?.chainedTo && command.definition.type !== 'parent' ? 'child' : 'parent',
      state: attributes.end ? 'passed' : 'pending',
      event: false,
      chainerId: command?.chain.id,
      testId: driver.attempt.testId,
      testCurrentRetry: driver.attempt.index,
      hookId: driver.attempt.runnableId,
      wallClockStartedAt: new Date().toISOString(),
      ...attributes,
      message: toText(attributes.message ?? command?.attributes.args.filter((arg) => typeof arg !== 'function') ?? ''),
    }
    const kind = this.attributes.name === 'assert' ? 'assertion' : 'command'
    if (onTimeline) this.#entry = driver.attempt.timeline.append<CommandEntry>({ kind, ...this.#entryFields() })
    if (!this.attributes.event) command?.attributes.logs.push(this)
    this.#announce('log:added')
  }

  #entryFields(): Pick<CommandEntry, 'name' | 'message' | 'state' | 'chained'> {
    const { name, displayName, message, state, type } = this.attributes
    return {
      name: String(displayName ?? name),
      message: previewText(message),
      state: state!,
      chained: type === 'child',
    }
  }

  #announce(event: 'log:added' | 'log:changed'): void {
    if (this.#driver.events.isHeard(event)) this.#driver.events.notify(event, this.toJSON(), this)
  }

  get(key?: string): unknown {
    return key === undefined ? this.attributes : this.attributes[key]
  }

  set(key: string | LogAttributes, value?: unknown): this {
    Object.assign(this.attributes, typeof key === 'string' ? { [key]: value } : key)
    this.attributes.message = toText(this.attributes.message ?? '')
    if (this.#entry) Object.assign(this.#entry, this.#entryFields())
    this.#announce('log:changed')
    return this
  }

  /** Calls an attribute that is a function. */
  invoke(key: string): unknown {
    const attribute = this.attributes[key]
    if (typeof attribute !== 'function') return attribute
    const value: unknown = attribute.call(this)
    if (key !== 'consoleProps' || (value as { props?: object } | undefined)?.props) return value
    return { name: this.attributes.name, type: this.attributes.event ? 'event' : 'command', props: value }
  }

  toJSON(): LogAttributes {
    const computed = { consoleProps: this.invoke('consoleProps'), renderProps: this.invoke('renderProps') ?? {} }
    return { ...this.attributes, ...computed } as LogAttributes
  }

  /** A headless run has no one to show a DOM snapshot to, so it takes none. */
  snapshot(): this {
    return this
  }

  end(): this {
    return this.attributes.state === 'pending' ? this.set({ state: 'passed', ended: true }) : this
  }

  finish(): this {
    return this.end()
  }

  endGroup(): this {
    return this.end()
  }

  error(error: Error): this {
    return this.set({
      state: 'failed',
      ended: true,
      error,
      err: { name: error.name, message: error.message, stack: error.stack },
    })
  }
}
