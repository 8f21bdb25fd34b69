import 'cypress-iframe'
import { page, QUICK, render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => render(`<iframe id="form" src="${page('<input><p>Inside</p>')}"></iframe>`))

it('waits for a frame and works inside it', () => {
  cy.frameLoaded('#form', { url: '/page' })
  cy.iframe('#form').find('input').type('Ada').should('have.value', 'Ada')
  cy.enter('#form').then((body) => body().contains('p', 'Inside').should('be.visible'))
})

it('FAILS /table/: an element that the frame lacks', () => {
  cy.iframe('#form').find('table', { timeout: 80 })
})

it('FAILS /#other/: a missing frame', QUICK, () => {
  cy.frameLoaded('#other', { timeout: 80 })
})
