import type { Definition } from './definition'
import type { Log } from './log'
import type { Queue } from './queue'
import { Subject } from './subject'

let lastId = 0

/** The commands written after one `cy.`, and the subject that they hand on. */
export class Chain {
  readonly id = `ch-${++lastId}`
  #source: Subject | Chain = Subject.none
  #value: unknown
  /** The last command added. */
  last: Command | undefined

  get subject(): Subject {
    return this.#source instanceof Chain ? this.#source.subject : this.#source
  }

  set subject(subject: Subject) {
    this.#source = subject
  }

  /** What it last yielded, without running its queries again. */
  get value(): unknown {
    return this.#source instanceof Chain ? this.#source.value : this.#value
  }

  set value(value: unknown) {
    this.#value = value
  }

  /** Takes its next subject from another chain: a command that calls others yields what the last of them yields. */
  follow(other: Chain): void {
    if (other !== this) this.#source = other
  }
}

/** Custom queries and plugins read and write these by name. */
export interface CommandAttributes {
  [key: string]: unknown
  id: string
  name: string
  args: unknown[]
  type: Definition['type']
  query: boolean
  chainerId: string
  logs: Log[]
  prev?: Command
  next?: Command
  timeout?: number
  /** What the command yielded. */
  subject?: unknown
  skip?: boolean
  /** Called with the error of each try that fails, and may change it. */
  onFail?: (error: Error) => void
  /** With 'subject' a null or undefined result counts as not found; with false nothing does. */
  ensureExistenceFor?: 'dom' | 'subject' | false
  /** A query's result is awaited if it is a promise, and is then no longer looked up again. */
  awaitsResult?: boolean
  /** Called when `.as()` names the command. */
  onAlias?: (name: string) => void
}

/** One call of a command, as a link in the queue. */
export class Command {
  readonly attributes: CommandAttributes
  /** The command before it in its own chain. */
  readonly chainedTo: Command | undefined
  /** Holds the stack of the line that called it. */
  readonly callSite = new Error()
  state: 'queued' | 'pending' | 'passed' | 'failed' | 'skipped' = 'queued'
  /** Set once built-in code runs for it, which brings its own timeout. */
  timesItself = false
  /** When its promise is due, if a plugin has moved that time with `cy.timeout()` or a retry loop of its own. */
  deadline: number | undefined
  /** Set by commands whose callback may call more commands, even after an `await`. */
  acceptsCommands = false
  /** The queue that it was added to, and the command that was running and called it. */
  queue: Queue | undefined
  caller: Command | undefined

  constructor(
    readonly definition: Definition,
    args: unknown[],
    readonly chain: Chain,
  ) {
    const { name, type, kind } = definition
    this.attributes = {
      id: `cmd-${++lastId}`,
      name,
      args,
      type,
      query: kind === 'query',
      chainerId: chain.id,
      logs: [],
    }
    this.chainedTo = chain.last
    chain.last = this
  }

  get name(): string {
    return this.attributes.name
  }

  get isSkipped(): boolean {
    return this.state === 'skipped' || this.attributes.skip === true
  }

  /** The next command, if it takes this one's subject. */
  get follower(): Command | undefined {
    const { next } = this.attributes
    return next?.definition.type === 'parent' || !next?.chainedTo ? undefined : next
  }

  /** The assertions written straight after it. */
  upcomingAssertions(): Command[] {
    const assertions: Command[] = []
    for (let next = this.attributes.next; next?.definition.kind === 'assertion'; next = next.attributes.next) {
      if (!next.isSkipped) assertions.push(next)
    }
    return assertions
  }

  get(key?: string): unknown {
    return key === undefined ? this.attributes : this.attributes[key]
  }

  set(key: string | Partial<CommandAttributes>, value?: unknown): this {
    Object.assign(this.attributes, typeof key === 'string' ? { [key]: value } : key)
    return this
  }

  skip(): void {
    this.state = 'skipped'
  }
}
