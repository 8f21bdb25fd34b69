import Bluebird from 'bluebird'
import type { Definition, UserFunction } from './definition'
import { isPromise } from './promises'
import { Subject } from './subject'

const map = (result: unknown, change: (value: unknown) => unknown): unknown =>
  isPromise(result) ? Bluebird.resolve(result).then(change) : change(result)

/** The user's function sees plain values. If it hands on what the original gave, that can still be looked up again. */
function overwriteCommand(original: UserFunction, fn: UserFunction): UserFunction {
  return function (...args) {
    let given: { subject: Subject; value: unknown } | undefined
    const open = (result: unknown): unknown =>
      result instanceof Subject ? (given = { subject: result, value: result.resolve() }).value : result
    const close = (value: unknown): unknown => (given && given.value === value ? given.subject : value)
    const callOriginal = (...passed: unknown[]): unknown => map(original.apply(this, passed), open)
    return map(fn.call(this, callOriginal, ...args), close)
  }
}

export function overwritten(original: Definition, fn: UserFunction): Definition {
  if (original.kind === 'command') return { ...original, fn: overwriteCommand(original.fn, fn) }
  return {
    ...original,
    fn(...args) {
      const callOriginal = (...passed: unknown[]): unknown => original.fn.apply(this, passed)
      // Overwrites of `should` expect its outcome as a promise, as Cypress gives it.
      return fn.call(this, original.kind === 'assertion' ? Bluebird.method(callOriginal) : callOriginal, ...args)
    },
  }
}
