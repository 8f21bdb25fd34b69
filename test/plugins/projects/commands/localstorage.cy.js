import 'cypress-localstorage-commands'
import { render } from '../../../conformance/cypress/support/helpers'

const TOKEN_PAGE = '<p></p><script>document.querySelector("p").append(localStorage.token ?? "none")</script>'

it('shares its storage with the app, and saves it', () => {
  cy.setLocalStorage('token', 'abc')
  render(TOKEN_PAGE)
  cy.get('p').should('have.text', 'abc')
  cy.saveLocalStorage()
})

it('restores it after the clearing between tests', () => {
  cy.getLocalStorage('token').should('equal', null)
  cy.restoreLocalStorage()
  render(TOKEN_PAGE)
  cy.get('p').should('have.text', 'abc')
  cy.removeLocalStorage('token')
  cy.getLocalStorage('token').should('equal', null)
})

it('FAILS /Storage is off/: an app that needs the storage that was disabled', () => {
  cy.disableLocalStorage({ withError: new Error('Storage is off') })
  render('<script>localStorage.getItem("token")</script>')
})
