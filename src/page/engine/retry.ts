import { isRetryable, toError, withMessage } from './errors'
import type { Surroundings } from './surroundings'
import { now } from './timers'

const FIRST_POLL = 4
const SLOWEST_POLL = 50

export interface RetryOptions {
  timeout: number
  signal: AbortSignal
  /** True when it waits for something outside the page, such as a file, which skipping the app's time can't bring. */
  keepsRealTime?: boolean
}

/**
 * The one retry loop. It calls `attempt` until it stops throwing, waking when the app changes and polling for what
 * gives no sign. While a page loads it waits, and then starts its clock again. Time that the app skips counts
 * against the timeout.
 */
export async function retry<Value>(
  { app, engine }: Surroundings,
  attempt: (tries: number) => Value | Promise<Value>,
  { timeout, signal, keepsRealTime }: RetryOptions,
): Promise<Value> {
  const skipped = (): number => app.time?.skipped ?? 0
  const appNow = (): number => now() + skipped()
  let [deadline, skippedBefore] = [appNow() + timeout, skipped()]
  for (let tries = 0; ; tries++) {
    signal.throwIfAborted()
    const [started, isLastTry] = [now(), appNow() >= deadline]
    try {
      return await attempt(tries)
    } catch (thrown) {
      signal.throwIfAborted()
      const error = toError(thrown)
      if (!isRetryable(error)) throw error
      if (isLastTry) throw withMessage(error, `Timed out retrying after ${timeout}ms: ${error.message}`)
      const tried = now() - started
      const budget = { left: deadline - appNow(), timeout, skipped: skipped() - skippedBefore }
      if (keepsRealTime || !(await app.time?.skipWithin(budget))) {
        const poll = Math.min(FIRST_POLL * 2 ** tries, SLOWEST_POLL, deadline - appNow())
        // Resting as long as the try took leaves the app at least half of the thread.
        await app.nextChange({ atLeast: Math.min(tried, poll), atMost: poll })
      }
      if (app.isLoading) {
        await app.whenLoaded(signal)
        deadline = appNow() + timeout
        skippedBefore = skipped()
      }
      signal.throwIfAborted()
      engine.events.emit('command:retry', { error, timeout, _retries: tries + 1, _name: engine.queue?.current?.name })
    }
  }
}
