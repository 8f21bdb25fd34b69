import type { Definition } from './definition'
import type { Log } from './log'
import type { Queue } from './queue'
import { Subject } from './subject'

let lastId = 0

/** The commands written after one `cy.`, and the subject that they hand on. */
export class Chain {
  readonly id = `ch-${++lastId}`
  subject = Subject.none
  /** What it last yielded, without running its queries again. */
  value: unknown
  /** The last command added. */
  last: Command | undefined
  /** The command that was running when the chain began. */
  caller: Command | undefined

  /** A command that calls others yields what they yield, so the subject goes to the callers' chains too. */
  yield(subject: Subject, value: unknown): void {
    const chains: Chain[] = [this]
    for (const chain of chains) {
      chain.subject = subject
      chain.value = value
      if (chain.caller && !chain.caller.hasOwnSubject) chains.push(chain.caller.chain)
    }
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
  /** Its promise isn't overdue before this time, which `cy.timeout()`, a retry loop or an awaited command has set. */
  deadline: number | undefined
  /** Set by commands whose callback may call more commands, even after an `await`. */
  acceptsCommands = false
  /** Set when an `await` in its code runs the commands that it has called so far. */
  runsAwaitedCommands = false
  /** Set when it doesn't yield what the commands that it calls yield. */
  hasOwnSubject = false
  /** Set when the assertions that run next are about its subject, whichever chain they were written in. */
  takesAssertions = false
  /** Set when a query that may change something has run for it. */
  hasEffects = false
  /** Set by a query whose value has to be fetched before its function can run. */
  fetchSubject: ((given: unknown) => Promise<Subject>) | undefined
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

  get hasCallback(): boolean {
    return this.attributes.args.some((arg) => typeof arg === 'function')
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
