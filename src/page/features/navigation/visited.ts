import { perAttempt } from '../../engine/attempt'

/** The URL that `cy.visit` last loaded. While there is none, a visit may move the runner to another origin. */
export const visitOf = perAttempt((): { url?: string } => ({}))
