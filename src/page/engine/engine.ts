import type { Settings } from '../../shared/protocol/settings'
import { Attempt } from './attempt'
import { takeAwait } from './awaiting'
import { CHAIN, Chainer, Cy } from './chainer'
import { Chain, Command } from './command'
import { UsageError } from './errors'
import { Events } from './events'
import type { Queue } from './queue'
import { Registry } from './registry'

type Interrupt = (error: Error) => void

/** `cy`, its commands and events, and what is running now. It knows nothing of the app, of Node or of any feature. */
export class Engine {
  readonly cy = new Cy()
  readonly events = new Events((error) => this.fail(error))
  readonly commands = new Registry((name) => this.#expose(name))
  /** Asked as a command is called, while its caller is on the stack. An error keeps the command from running. */
  refusalOf: (name: string, args: unknown[]) => Error | undefined = () => undefined

  #attempt = Attempt.none()
  #queue: Queue | undefined
  #runnable: Mocha.Runnable | undefined
  /** As they were when the runnable began. */
  #timeouts = { ofCommands: 0, ofMocha: 0 }
  #interrupt: Interrupt | undefined
  #unclaimedError: Error | undefined
  readonly #passErrorOn: Interrupt | undefined

  /** `passErrorOn` takes the errors that come between runnables, where another engine is running the test. */
  constructor(
    readonly settings: Settings,
    passErrorOn?: Interrupt,
  ) {
    this.#passErrorOn = passErrorOn
  }

  get attempt(): Attempt {
    return this.#attempt
  }

  /** Where commands go. Absent between tests and hooks. */
  get queue(): Queue | undefined {
    return this.#queue
  }

  /** The test or hook that is running, or that ran last. */
  get runnable(): Mocha.Runnable | undefined {
    return this.#runnable
  }

  /** `this` in the spec's functions. */
  get mochaContext(): Mocha.Context | undefined {
    return this.#runnable?.ctx
  }

  get isInBeforeHook(): boolean {
    return (this.#runnable as Mocha.Hook | undefined)?.title.startsWith('"before all" hook') ?? false
  }

  /** Cypress's queries keep the timeout that the test began with, or take the one that it gives `this.timeout()`. */
  get queryTimeout(): number {
    const { ofCommands, ofMocha } = this.#timeouts
    const own = this.#runnable?.timeout() ?? ofMocha
    return Math.max(this.settings.defaultCommandTimeout, ofCommands, own === ofMocha ? 0 : own)
  }

  beginAttempt(attempt: Attempt, test?: Mocha.Test): void {
    this.#attempt = attempt
    this.#runnable = test ?? this.#runnable
  }

  /** From here on, commands go to `queue`, and a failure from outside it goes to `interrupt`. */
  beginRunnable(runnable: Mocha.Runnable, queue: Queue, interrupt: Interrupt): void {
    this.#runnable = runnable
    this.#queue = queue
    this.#interrupt = interrupt
    this.#timeouts = { ofCommands: this.settings.defaultCommandTimeout, ofMocha: runnable.timeout() }
  }

  /** The runnable has been stopped, so a later error must wait to be claimed. */
  stopInterrupting(): void {
    this.#interrupt = undefined
  }

  endRunnable(): void {
    this.#queue = undefined
    this.#interrupt = undefined
  }

  /** Sends commands to the queue of a block, or back to the queue around it. */
  switchQueue(queue: Queue): void {
    // A block that was cut short must not take the commands of the hook that runs next.
    if (this.#queue?.signal === queue.signal) this.#queue = queue
  }

  /** Ends the running test or hook, if there is one. */
  interrupt(error: Error): void {
    this.#interrupt?.(error)
  }

  /** Fails the test from outside the queue. With nothing running, the error waits for whatever runs next. */
  fail(error: Error): void {
    if (this.#interrupt) this.#interrupt(error)
    else if (this.#passErrorOn && !this.#queue) this.#passErrorOn(error)
    else this.#unclaimedError ??= error
  }

  takeUnclaimedError(): Error | undefined {
    const error = this.#unclaimedError
    this.#unclaimedError = undefined
    return error
  }

  throwUnclaimedError(): void {
    const error = this.takeUnclaimedError()
    if (error) throw error
  }

  #expose(name: string): void {
    const call = (chainer: Chainer, args: unknown[]): unknown => this.#call(name, chainer, args)
    this.cy[name] = (...args: unknown[]) => call(new Chainer(new Chain()), args)
    Chainer.prototype[name] = function (this: Chainer, ...args: unknown[]) {
      return call(this, args)
    }
  }

  #call(name: string, chainer: Chainer, args: unknown[]): unknown {
    const definition = this.commands.get(name)!
    if (definition.kind === 'immediate') return definition.fn(...args)
    if (!this.#queue) {
      throw new UsageError(`Cannot call \`cy.${name}()\` outside a running test. Move it into a test or a hook.`)
    }
    const refusal = this.refusalOf(name, args)
    if (refusal) {
      // Thrown, it would go to the caller, which could swallow it.
      this.fail(refusal)
      return chainer
    }
    if (name === 'then' && takeAwait(this.#queue, chainer[CHAIN], args)) return undefined
    const form = (args.some((arg) => typeof arg === 'function') && definition.withCallback) || definition
    this.#queue.add(new Command(form, args, chainer[CHAIN]))
    return chainer
  }
}
