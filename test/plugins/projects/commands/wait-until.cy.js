import 'cypress-wait-until'
import { later, render } from '../../../conformance/cypress/support/helpers'

it('waits for a value, a promise and a chain', () => {
  render('<p>0</p>')
  let calls = 0
  cy.waitUntil(() => ++calls === 3 && 'third', { interval: 5 }).should('equal', 'third')
  cy.waitUntil(async () => ++calls > 5, { interval: 5 }).should('equal', true)
  later((document) => (document.cookie = 'token=1'))
  cy.waitUntil(() => cy.getCookie('token').then((cookie) => cookie?.value ?? false), { interval: 20 }).should(
    'equal',
    '1',
  )
})

it('passes the subject to the check', () => {
  cy.wrap({ count: 0 })
    .waitUntil((state) => ++state.count === 2 && state, { interval: 5 })
    .should('deep.equal', { count: 2 })
})

it('FAILS /Never ready/: a check that stays false', () => {
  cy.waitUntil(() => cy.wrap(false), { timeout: 60, interval: 20, errorMsg: 'Never ready' })
})
