import type { CommandContext } from '../../app/command-context'
import { perAttempt } from '../../engine/attempt'

/** The address that `cy.origin` was given, while its callback runs. `Cypress.config('baseUrl')` stays the test's. */
export const originBlockOf = perAttempt((): { address?: string } => ({}))

/** What `cy.visit` and `cy.request` put before a relative URL. */
export function baseUrlOf({ attempt, settings }: CommandContext): string | null {
  return originBlockOf(attempt).address ?? settings.baseUrl
}
