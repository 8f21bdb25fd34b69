import { isRetryable, toError, withMessage } from './errors'
import type { Surroundings } from './surroundings'
import { now } from './timers'

const FIRST_POLL = 4
const SLOWEST_POLL = 50

export interface RetryOptions {
  timeout: number
  signal: AbortSignal
}

/**
 * The one retry loop. It calls `attempt` until it stops throwing, waking when the app changes and polling for what
 * gives no sign. While a page loads it waits, and then starts its clock again.
 */
export async function retry<Value>(
  { app, engine }: Surroundings,
  attempt: (tries: number) => Value | Promise<Value>,
  { timeout, signal }: RetryOptions,
): Promise<Value> {
  let deadline = now() + timeout
  for (let tries = 0; ; tries++) {
    signal.throwIfAborted()
    const started = now()
    try {
      return await attempt(tries)
    } catch (thrown) {
      signal.throwIfAborted()
      const error = toError(thrown)
      if (!isRetryable(error)) throw error
      if (started >= deadline) throw withMessage(error, `Timed out retrying after ${timeout}ms: ${error.message}`)
      const poll = Math.min(FIRST_POLL * 2 ** tries, SLOWEST_POLL, deadline - now())
      // Resting as long as the try took leaves the app at least half of the thread.
      await app.nextChange({ atLeast: Math.min(now() - started, poll), atMost: poll })
      if (app.isLoading) {
        await app.whenLoaded(signal)
        deadline = now() + timeout
      }
      signal.throwIfAborted()
      engine.events.emit('command:retry', { error, timeout, _retries: tries + 1, _name: engine.queue?.current?.name })
    }
  }
}
