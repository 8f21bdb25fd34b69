import type { Command } from '../engine/command'
import type { Attempt } from '../engine/attempt'
import type { Settings } from '../../shared/protocol/settings'
import type { Runtime } from './runtime'
import { UsageError } from '../engine/errors'
import type { Log } from '../engine/log'
import type { Queue } from '../engine/queue'
import { retry } from '../engine/retry'
import { sleep, unlessAborted } from '../engine/timers'

export interface CommonOptions {
  log?: boolean
  timeout?: number
}

/** All that a built-in command works with. */
export class CommandContext implements Runtime {
  readonly engine: Runtime['engine']
  readonly app: Runtime['app']
  readonly host: Runtime['host']
  readonly boot: Runtime['boot']
  /** The command's entry on the timeline; absent with `{ log: false }`. Its message starts as the arguments. */
  log: Log | undefined
  readonly #queue: Queue | undefined
  readonly #command: Command | undefined

  constructor(
    { engine, app, host, boot }: Runtime,
    readonly name: string,
    /** What the previous command yielded. A query gets its subject as an argument instead. */
    readonly subject: unknown,
  ) {
    this.engine = engine
    this.app = app
    this.host = host
    this.boot = boot
    this.#queue = engine.queue
    this.#command = engine.queue?.current
  }

  get settings(): Settings {
    return this.engine.settings
  }

  get attempt(): Attempt {
    return this.engine.attempt
  }

  get queue(): Queue {
    if (!this.#queue) throw new UsageError(`Cannot call \`cy.${this.name}()\` outside a running test.`)
    return this.#queue
  }

  get command(): Command {
    if (!this.#command) throw new UsageError(`\`cy.${this.name}()\` can only run as part of another command here.`)
    return this.#command
  }

  /** Aborts when the test or hook ends. */
  get signal(): AbortSignal {
    return this.queue.signal
  }

  /** The subject, looked up again through the queries that led to it. */
  requery(): unknown {
    // An overwrite may have passed on a different subject, which has no queries.
    return this.subject === this.#queue?.currentSubject ? this.command.chain.subject.resolve() : this.subject
  }

  /** The timeout to use, which assertions after the command inherit when the spec gave it. */
  timeout(options: CommonOptions | undefined, fallback = this.settings.defaultCommandTimeout): number {
    const timeout = options?.timeout
    if (timeout === undefined || timeout === null) return fallback
    if (!(Number(timeout) >= 0)) {
      throw new UsageError(
        `The \`timeout\` of \`cy.${this.name}()\` must be a number of milliseconds, not \`${timeout}\`.`,
      )
    }
    this.#command?.set('timeout', Number(timeout))
    return Number(timeout)
  }

  /** Calls `attempt` until it stops throwing. A `UsageError` ends it at once. */
  retry<Value>(attempt: (tries: number) => Value | Promise<Value>, timeout: number): Promise<Value> {
    return retry(this, attempt, { timeout, signal: this.signal })
  }

  sleep(ms: number): Promise<void> {
    return unlessAborted(sleep(ms), this.signal)
  }

  /** Lets that much of the app's time pass, which `fastForward` may skip. */
  pass(ms: number): Promise<void> {
    const { signal } = this
    if (!this.settings.fastForward) return this.sleep(ms)
    return unlessAborted(
      this.app.time.pass(ms, () => signal.aborted),
      signal,
    )
  }

  /** Lets the app finish reacting to an action. Returns almost at once when it has nothing pending. */
  settle(): Promise<void> {
    return unlessAborted(this.app.settle(), this.signal)
  }
}
