import type { Tracer } from '../observers/tracer'
import type { CommandEntry, EntryState } from '../../shared/timeline/entry'
import { previewText } from '../../shared/timeline/print'
import { holdsElements, toJQuery } from '../dom/nodes'
import type { Attempt } from './attempt'
import type { Command } from './command'
import { ignore } from './ignored'
import type { Events } from './events'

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
  renderProps?: () => object
}

/** What a log needs of the engine. */
export interface LogOwner {
  readonly attempt: Attempt
  readonly events: Events
  readonly queue: { readonly current: Command | undefined } | undefined
}

let lastId = 0

const toText = (message: unknown): string =>
  Array.isArray(message)
    ? message.map(previewText).join(', ')
    : typeof message === 'string'
      ? message
      : previewText(message)

/** These functions are written for a later click in a viewer, so one that can't answer yet must not fail the test. */
function evaluate(log: Log, properties: unknown): object {
  try {
    return { ...(typeof properties === 'function' ? properties.call(log) : properties) }
  } catch (error) {
    ignore("reading a log's properties")(error)
    return {}
  }
}

/** A command's entry on the timeline, in the shape that `Cypress.log` returns and the `log:*` events carry. */
export class Log {
  readonly attributes: LogAttributes
  readonly #events: Events
  readonly #command: Command | undefined
  readonly #tracer: Tracer | undefined
  readonly #entry: CommandEntry | undefined

  /** With `onTimeline` false only listeners hear of it: the timeline has an entry of another kind already. */
  constructor({ attempt, events, queue }: LogOwner, attributes: LogAttributes, onTimeline = true) {
    const command = queue?.current
    this.#events = events
    this.#command = attributes.event ? undefined : command
    this.attributes = {
      id: `log-${location.origin}-${++lastId}`,
      instrument: attributes.name === 'intercept' ? 'route' : 'command',
      name: command?.name ?? 'log',
      type: command?.chainedTo && command.definition.type !== 'parent' ? 'child' : 'parent',
      state: attributes.end ? 'passed' : 'pending',
      event: false,
      chainerId: command?.chain.id,
      testId: attempt.testId,
      testCurrentRetry: attempt.index,
      hookId: attempt.runnableId,
      wallClockStartedAt: new Date().toISOString(),
      ...attributes,
      message: toText(attributes.message ?? command?.attributes.args.filter((arg) => typeof arg !== 'function') ?? ''),
    }
    this.#adoptProperties(attributes)
    const kind = this.attributes.name === 'assert' ? 'assertion' : 'command'
    if (onTimeline) this.#entry = attempt.timeline.append<CommandEntry>({ kind, ...this.#entryFields() })
    this.#tracer = this.#entry && attempt.tracer
    if (this.attributes.state === 'pending') this.#tracer?.before(this.#entry!)
    else this.#traceEnd()
    this.#command?.attributes.logs.push(this)
    this.#announce('log:added')
  }

  #traceEnd(): void {
    if (!this.#tracer) return
    const { props } = this.invoke('consoleProps') as { props: object }
    this.#tracer.describe(this.#entry!, props)
    // A spy is logged in the middle of the app's own code.
    if (this.attributes.event) return
    const elements = this.attributes.$el ?? this.#command?.attributes.subject
    this.#tracer.after(this.#entry!, holdsElements(elements) ? toJQuery(elements).toArray() : [])
  }

  /** Notes the page as an action finds it, once it has waited and scrolled. */
  aimed(aim: { element: Element; point: { x: number; y: number } }): void {
    this.#tracer?.before(this.#entry!, aim)
  }

  /** Listeners may call both functions on any log, and find its details under `props`. */
  #adoptProperties({ consoleProps, renderProps }: LogAttributes): void {
    const { attributes } = this
    const details = (): object => {
      const props = consoleProps ? evaluate(this, consoleProps) : { Yielded: this.#command?.attributes.subject }
      return 'props' in props ? props : { name: attributes.name, type: attributes.event ? 'event' : 'command', props }
    }
    if (consoleProps || !attributes.consoleProps) attributes.consoleProps = details
    if (renderProps || !attributes.renderProps) attributes.renderProps = () => evaluate(this, renderProps)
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
    if (this.#events.isHeard(event)) this.#events.notify(event, this.toJSON(), this)
  }

  get(key?: string): unknown {
    return key === undefined ? this.attributes : this.attributes[key]
  }

  set(key: string | LogAttributes, value?: unknown): this {
    const changes = typeof key === 'string' ? { [key]: value } : { ...key }
    Object.assign(this.attributes, changes)
    this.#adoptProperties(changes)
    this.attributes.message = toText(this.attributes.message ?? '')
    if (this.#entry) Object.assign(this.#entry, this.#entryFields())
    if (this.attributes.state === 'pending') this.#tracer?.changed(this.#entry!)
    else this.#traceEnd()
    this.#announce('log:changed')
    return this
  }

  /** Calls an attribute that is a function. */
  invoke(key: string): unknown {
    const attribute = this.attributes[key]
    return typeof attribute === 'function' ? attribute.call(this) : attribute
  }

  toJSON(): LogAttributes {
    const yielded = this.#command?.attributes.subject
    const computed = { consoleProps: this.invoke('consoleProps'), renderProps: this.invoke('renderProps') }
    return { ...(holdsElements(yielded) && { $el: yielded }), ...this.attributes, ...computed } as LogAttributes
  }

  /** A trace has the page before and after every command already. */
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
