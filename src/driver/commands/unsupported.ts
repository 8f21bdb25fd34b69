import { mapValues } from 'lodash'
import type { BuiltIn } from '../core/definition'
import { UsageError } from '../core/errors'

const REMOVED_ROUTING = 'It was removed in Cypress 12. Use `cy.intercept()`.'

const REASONS = {
  hover: "Use `.trigger('mouseover')`, or `.realHover()` from cypress-real-events.",
  mount: 'Leyland does not run component tests.',
  prompt: 'It needs Cypress Cloud. Write the steps as commands.',
  route: REMOVED_ROUTING,
  server: REMOVED_ROUTING,
}

export const refuse = (api: string, reason: string) => (): never => {
  throw new UsageError(`\`${api}()\` is not supported. ${reason}`)
}

/** Commands that specs may know from Cypress, and that say why they can't run. */
export const unsupportedCommands = mapValues(REASONS, (reason, name): BuiltIn => ({
  kind: 'command',
  run: refuse(`cy.${name}`, reason),
}))
