import assert from 'node:assert/strict'

export const SPEC = 'cypress/e2e/a.cy.js'
export const PASSING = { [SPEC]: "it('passes', () => {})" }

/** The run stopped with this message and with no stack frame of Leyland's. */
export function assertStopped({ code, stderr, output }, message) {
  assert.match(stderr, message, output)
  assert.doesNotMatch(output, /dist[\\/]|node:internal|Leyland itself failed/)
  assert.equal(code, 1)
}
