import type { HookName } from '../../shared/protocol/results'
import { CommandError } from '../engine/errors'
import { after, now } from '../engine/timers'

/** One `testTimeout`. Its clock runs only while a test or a hook does, and not during a pause. */
class TimeLimit {
  #used = 0
  #stop: (() => void) | undefined

  constructor(
    private readonly what: string,
    private readonly fail: (error: Error) => void,
  ) {}

  start(limit: number | null): void {
    if (!limit) return
    const started = now()
    const message = `${this.what} timed out: it took longer than its \`testTimeout\` of \`${limit}ms\`.`
    const cancel = after(limit - this.#used, () => this.fail(new CommandError(message)))
    this.#stop = () => {
      cancel()
      this.#used += now() - started
    }
  }

  stop(): void {
    this.#stop?.()
    this.#stop = undefined
  }
}

/** An attempt's limits. The test shares one with its `beforeEach` hooks, and its `afterEach` hooks share another. */
export class TimeLimits {
  readonly #ofTest: TimeLimit
  readonly #ofCleanUp: TimeLimit
  #running: { clock: TimeLimit; limit: number | null } | undefined

  constructor(private readonly fail: (error: Error) => void) {
    this.#ofTest = new TimeLimit('The test', fail)
    this.#ofCleanUp = new TimeLimit("The test's clean-up", fail)
  }

  #clockOf(hook: HookName | undefined): TimeLimit {
    if (hook === undefined || hook === 'before each') return this.#ofTest
    return hook === 'after each' ? this.#ofCleanUp : new TimeLimit('The hook', this.fail)
  }

  async run(hook: HookName | undefined, limit: number | null, work: () => Promise<void>): Promise<void> {
    const clock = this.#clockOf(hook)
    this.#running = { clock, limit }
    clock.start(limit)
    try {
      await work()
    } finally {
      clock.stop()
      this.#running = undefined
    }
  }

  async untimed<Value>(work: () => Promise<Value>): Promise<Value> {
    this.#running?.clock.stop()
    try {
      return await work()
    } finally {
      this.#running?.clock.start(this.#running.limit)
    }
  }
}
