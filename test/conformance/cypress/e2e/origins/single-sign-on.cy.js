import { page } from '../../support/helpers'

const { otherSite } = Cypress.env()
const back = Cypress.config('baseUrl') + page('<h1>Signed in</h1>', { header: 'set-cookie: app=1' })
const signIn = page(`<a href="${back}" onclick="localStorage.provider = 'ada'">Sign in</a>`, {
  header: 'set-cookie: idp=1',
})
let setups = 0

function logIn() {
  cy.session('single sign-on', () => {
    setups++
    cy.visit('/').origin(otherSite, { args: signIn }, (signIn) => cy.visit(signIn).get('a').click())
    cy.contains('Signed in')
  })
}

// Cypress counts the start of its frame for the other origin against the command timeout.
describe('single sign-on in a session', { defaultCommandTimeout: 10000 }, () => {
  for (const way of ['created', 'restored']) {
    it(`has the cookies and storage of both sites when ${way}`, () => {
      logIn()
      cy.getAllCookies().should((cookies) => expect(cookies.map(({ name }) => name)).to.have.members(['app', 'idp']))
      cy.visit('/').origin(otherSite, () => cy.visit('/').its('localStorage.provider').should('equal', 'ada'))
      cy.then(() => expect(setups).to.equal(1))
    })
  }
  it('leaves nothing at the other site for the next test', () =>
    cy.visit('/').origin(otherSite, () => cy.visit('/').its('localStorage.length').should('equal', 0)))
})
