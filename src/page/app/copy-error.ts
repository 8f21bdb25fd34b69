import { toError } from '../engine/errors'

const isError = (value: unknown): value is Error => typeof (value as Error | undefined)?.message === 'string'

/** A class's getters and methods may read private or internal fields, which only the original has. */
function forwardInherited(copy: Error, original: Error): void {
  let prototype = Object.getPrototypeOf(original) as object | null
  for (; prototype && Object.getPrototypeOf(prototype); prototype = Object.getPrototypeOf(prototype) as object) {
    for (const [key, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (Object.hasOwn(copy, key) || key === 'constructor' || key === 'toString') continue
      if (get) Object.defineProperty(copy, key, { get: get.bind(original), configurable: true })
      else if (typeof value === 'function') define(copy, key, value.bind(original))
    }
  }
}

function define(copy: Error, key: string, value: unknown): void {
  Object.defineProperty(copy, key, { value, writable: true, configurable: true })
}

/** A copy of what the app threw, which can be reworded while the app still holds the original. */
export function copyError(thrown: unknown): Error {
  if (!isError(thrown)) {
    // Suites' listeners know a rejection that is no error by Cypress's words for it.
    const { message } = toError(thrown)
    return new Error(
      typeof thrown === 'string' ? message : `An unknown error has occurred: ${describe(thrown, message)}`,
    )
  }
  const copy = Object.create(Object.getPrototypeOf(thrown) as object) as Error
  for (const key of Object.getOwnPropertyNames(thrown)) {
    const { enumerable } = Object.getOwnPropertyDescriptor(thrown, key)!
    Object.defineProperty(copy, key, {
      value: Reflect.get(thrown, key),
      enumerable,
      writable: true,
      configurable: true,
    })
  }
  for (const key of ['name', 'message', 'stack'] as const) if (!Object.hasOwn(copy, key)) define(copy, key, thrown[key])
  forwardInherited(copy, thrown)
  return copy
}

function describe(thrown: unknown, printed: string): string {
  const isObject = typeof thrown === 'object' && thrown !== null
  return isObject ? `${Object.prototype.toString.call(thrown)} ${printed}` : printed
}
