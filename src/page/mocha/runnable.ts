import { preview } from '../../shared/timeline/print'
import { isCy } from '../engine/chainer'
import type { Engine } from '../engine/engine'
import type { Surroundings } from '../engine/surroundings'
import { CommandError, FINISHED, toError } from '../engine/errors'
import { Queue } from '../engine/queue'
import { after, isThenable, nextTask, unlessAborted } from '../engine/timers'
import { suitesOf } from './tree'

export interface RunnableSurroundings extends Surroundings {
  readonly engine: Engine
}

/** One run of a test's or a hook's function, with the commands that it calls. */
class RunnableCall {
  readonly #controller = new AbortController()
  readonly #queue: Queue
  readonly #engine: Engine
  readonly #app: Surroundings['app']
  readonly #runnable: Mocha.Runnable
  /** What the function has yet to do besides its commands: call `done`, or settle the promise that it returned. */
  #awaiting: 'done' | 'promise' | undefined
  #wake = (): void => {}
  #isDone = false
  #rejection: Error | undefined

  constructor(surroundings: RunnableSurroundings, runnable: Mocha.Runnable) {
    this.#engine = surroundings.engine
    this.#app = surroundings.app
    this.#runnable = runnable
    this.#queue = new Queue(surroundings, this.#controller.signal)
    this.#queue.onWork = () => this.#wake()
  }

  #stop = (reason: Error): void => this.#controller.abort(reason)

  #done = (error?: unknown): void => {
    if (this.#isDone && !error) return this.#engine.fail(new Error('done() called multiple times'))
    this.#isDone = true
    if (error) this.#engine.fail(toError(error))
    // Commands that haven't begun are still run: a `done()` written after them must not skip their checks.
    else if (this.#queue.current) this.#stop(FINISHED)
    this.#release()
  }

  #release(): void {
    this.#awaiting = undefined
    this.#queue.isOpenEnded = false
    this.#wake()
  }

  #call(): void {
    const { ctx, fn } = this.#runnable
    this.#awaiting = this.#runnable.async ? 'done' : undefined
    const returned: unknown = (fn as Mocha.Func).apply(ctx!, (this.#runnable.async ? [this.#done] : []) as [Mocha.Done])
    if (isCy(returned)) return
    if (isThenable(returned)) {
      this.#awaiting ??= 'promise'
      this.#queue.isOpenEnded = true
      returned.then(
        () => this.#awaiting === 'promise' && this.#release(),
        (reason) => {
          this.#rejection = toError(reason ?? 'Promise rejected with no or falsy reason')
          this.#stop(this.#rejection)
        },
      )
    } else if (returned && returned !== this.#runnable && this.#queue.hasWork) {
      throw new CommandError(
        `The test invoked one or more cy commands but returned a different value, ${preview(returned)}. ` +
          'Return nothing, or the chain of commands.',
      )
    }
  }

  /** Mocha's own timeout counts only when the spec has changed it. */
  get #timeout(): number {
    const own = this.#runnable.timeout()
    const isDefault = own === suitesOf(this.#runnable)[0].timeout()
    return isDefault ? this.#engine.settings.defaultCommandTimeout : own || Infinity
  }

  #nextSign(): Promise<void> {
    return new Promise((resolve, reject) => {
      const cause =
        this.#awaiting === 'done' ? 'The `done()` callback was never invoked.' : 'Its promise never resolved.'
      const cancel = after(this.#timeout, () =>
        reject(new CommandError(`Timed out after \`${this.#timeout}ms\`. ${cause}`)),
      )
      this.#wake = () => {
        cancel()
        resolve()
      }
    })
  }

  /** Code that awaited a command may yet call another, or throw where nothing catches it. */
  async #staysIdle(): Promise<boolean> {
    if (!this.#queue.hasBeenAwaited) return true
    // The browser reports a rejection in a task that it queues at the end of this one.
    await nextTask()
    await nextTask()
    return !this.#queue.hasWork && !this.#queue.hasWaiters
  }

  async #finish(): Promise<void> {
    const { signal } = this.#controller
    for (;;) {
      signal.throwIfAborted()
      await this.#queue.drain()
      if (this.#queue.hasWork || this.#queue.hasWaiters) continue
      if (this.#awaiting) await unlessAborted(this.#nextSign(), signal)
      else if (await this.#staysIdle()) break
    }
    // An error on the page that the last command led to is this test's.
    await this.#app.whenLoaded(signal)
    signal.throwIfAborted()
  }

  /** A `fail` listener that doesn't throw takes the failure on itself. */
  async #offer(error: Error): Promise<void> {
    if (!this.#engine.events.isHeard('fail')) throw error
    this.#engine.takeUnclaimedError()
    this.#rejection = undefined
    const answers = this.#engine.events.emit('fail', error, this.#runnable)
    const late = this.#engine.takeUnclaimedError()
    if (late) throw late
    await Promise.all(answers.filter((answer) => !isCy(answer)))
    // A listener may pass the failure on by rejecting a promise that the test awaits.
    if (this.#awaiting === 'promise') await nextTask()
    if (this.#rejection) throw this.#rejection
    if (this.#awaiting === 'done') await this.#nextSign()
  }

  async run(): Promise<void> {
    const engine = this.#engine
    engine.beginRunnable(this.#runnable, this.#queue, this.#stop)
    this.#runnable.ctx!.runnable(this.#runnable)
    try {
      engine.throwUnclaimedError()
      this.#call()
      await this.#finish()
    } catch (thrown) {
      this.#stop(FINISHED)
      engine.stopInterrupting()
      // The failure may have come while the browser was in the middle of starting a page, which must not be closed then.
      await nextTask()
      const isFailure = thrown !== FINISHED && !this.#runnable.pending
      if (isFailure) await this.#offer(toError(thrown))
    } finally {
      this.#stop(FINISHED)
      engine.endRunnable()
    }
  }
}

/** Rejects with the failure. After `this.skip()` it resolves, with `runnable.pending` set. */
export function runRunnable(surroundings: RunnableSurroundings, runnable: Mocha.Runnable): Promise<void> {
  return new RunnableCall(surroundings, runnable).run()
}
