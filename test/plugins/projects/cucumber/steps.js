import { After, attach, Before, Given, Then, When } from '@badeball/cypress-cucumber-preprocessor'
import { page, render } from '../../../conformance/cypress/support/helpers'

const COUNTER = '<button onclick="this.textContent++">0</button>'

Before({ tags: '@noted' }, function () {
  this.note = 'from the hook'
})
After({ tags: '@noted' }, function () {
  attach(this.note)
})

Given('a counter', () => render(COUNTER))
Given('a counter on another site', () => cy.visit(Cypress.env('otherSite') + page(COUNTER)))

When('I click {int} time(s)', (count) => {
  for (let clicks = 0; clicks < count; clicks++) cy.get('button').click()
})

Then('it shows {int}', (count) => cy.get('button', { timeout: 100 }).should('have.text', String(count)))
Then('the button has:', (table) => {
  for (const [name, value] of table.raw()) cy.get('button').should('have.prop', name, value)
})
Then('it is the second try', () => expect(Cypress.currentRetry).to.equal(1))
