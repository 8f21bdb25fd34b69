import type { TestError } from '../../../shared/protocol/results'
import { reviveError, toError, toTestError } from '../../engine/errors'
import { ignore } from '../../engine/ignored'
import { canClone } from './channel'

/** An error on its way from a `cy.origin` frame, with the properties that a `fail` listener may read. */
export interface ErrorCopy extends TestError {
  properties: Record<string, unknown>
}

const COPIED_APART = ['name', 'message', 'stack']

/** Its own and those that its class gives it, such as a DOMException's `code`. */
function cloneableProperties(value: object): Record<string, unknown> {
  const properties: Record<string, unknown> = {}
  for (let owner = value; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object) {
    for (const key of Object.getOwnPropertyNames(owner).filter((name) => !COPIED_APART.includes(name))) {
      try {
        const property: unknown = Reflect.get(value, key)
        if (canClone(property)) properties[key] = property
      } catch (error) {
        ignore('reading a property of an error')(error)
      }
    }
  }
  return properties
}

/** An object that is thrown in place of an error lends the error its properties. */
export function asErrorWithProperties(thrown: unknown): Error {
  const error = toError(thrown)
  const hasOwnData = error !== thrown && Object.prototype.toString.call(thrown) === '[object Object]'
  return hasOwnData ? Object.assign(error, cloneableProperties(thrown as object)) : error
}

export function packError(error: Error): ErrorCopy {
  return { ...toTestError(error), properties: cloneableProperties(error) }
}

export function unpackError({ properties, ...error }: ErrorCopy): Error {
  // A diff needs both values as they were, or else both as they were printed.
  const printed = 'actual' in properties && 'expected' in properties ? undefined : error.diff
  return Object.assign(reviveError(error), properties, printed)
}
