import type { Chain } from './command'
import type { Queue } from './queue'

type Resolve = (value?: unknown) => void

const isBrowsersOwn = (resolve: Resolve): boolean => resolve.name === '' && String(resolve).includes('[native code]')

/**
 * `await`, and any promise that adopts a chain, calls its `then` with two functions. Such a call is no command: it gets
 * the subject once the commands so far have run. It is never rejected, since a failure is the test's and ends it.
 * Returns false for an ordinary `.then()`.
 */
export function takeAwait(running: Queue, chain: Chain, [resolve, reject]: unknown[]): boolean {
  if (typeof resolve !== 'function' || typeof reject !== 'function') return false
  const { queue = running, caller } = chain.last ?? { caller: running.current }
  const resume = (): void => resolve(chain.value)
  if (caller && caller === queue.current) {
    const runsNow = caller.definition.isAsync || caller.runsAwaitedCommands
    const isAwait = runsNow || caller.acceptsCommands || !queue.isInCommandBody
    if (runsNow) queue.runCalledSoFar(resume)
    // As in Cypress, a callback's commands run only after its promise has settled.
    else if (isAwait) resolve()
    return isAwait
  }
  // Specs also pass `.then()` a second function, which Cypress ignores.
  if (!isBrowsersOwn(resolve as Resolve) && !queue.isOpenEnded) return false
  queue.whenDrained(resume)
  return true
}
