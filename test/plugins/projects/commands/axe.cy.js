import 'cypress-axe'
import { render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => {
  render('<main><button>Save</button></main><aside><img src="data:,"></aside>')
  cy.injectAxe()
})

it('passes a sound part of the page', () => {
  cy.checkA11y('main')
})

it('hands violations to a callback', () => {
  const found = []
  cy.checkA11y('aside', null, (violations) => found.push(...violations.map(({ id }) => id)), true)
  cy.wrap(found).should('deep.equal', ['image-alt'])
})

it('leaves out a rule that is turned off', () => {
  cy.configureAxe({ rules: [{ id: 'image-alt', enabled: false }] })
  cy.checkA11y('aside')
})

it('FAILS /1 accessibility violation was detected/: an image with no text', () => {
  cy.checkA11y('aside')
})
