import type { Engine } from '../engine/engine'
import { isThenable } from '../engine/timers'
import { wrapMethod } from '../observers/wrap'
import { copyError } from './copy-error'
import { notePageEvent } from './page-hooks'

/** Cypress takes at least this long from one test to the next, and drops the errors that come meanwhile. */
const GAP_BETWEEN_TESTS = 50

type Callback = (...args: unknown[]) => unknown

function excuseOnceTestIsOver(engine: Engine, callback: Callback): Callback {
  const { attempt } = engine
  const { commandsBegun } = attempt
  function excuse(thrown: unknown): void {
    // A later command might have lasted long enough on Cypress for the error to fail the test.
    if (!attempt.isOver || attempt.commandsBegun !== commandsBegun) throw thrown
    const { name, message } = copyError(thrown)
    notePageEvent(engine, 'error after its test', `${name}: ${message}`)
  }
  return function (this: unknown, ...args) {
    try {
      const result = callback.apply(this, args)
      return isThenable(result) ? result.then(undefined, excuse) : result
    } catch (thrown) {
      return excuse(thrown)
    }
  }
}

/** Keeps a frame callback or a short timer that a test leaves behind as it ends from failing the next test. */
export function excuseLeftovers(engine: Engine, realm: Window): void {
  for (const name of ['setTimeout', 'requestAnimationFrame'] as const) {
    wrapMethod(realm, name, (call, args) => {
      const [callback, delay] = args
      const isDueSoon = (Number(delay) || 0) <= GAP_BETWEEN_TESTS
      if (typeof callback === 'function' && isDueSoon) args[0] = excuseOnceTestIsOver(engine, callback as Callback)
      return call()
    })
  }
}
