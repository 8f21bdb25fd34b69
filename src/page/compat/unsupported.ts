import { UsageError } from '../engine/errors'

/** `call` is written as in a spec, such as `cy.queue.insert()`. */
export function unsupported(call: string): never {
  throw new UsageError(`\`${call}\` is internal to Cypress, and Leyland does not support it.`)
}
