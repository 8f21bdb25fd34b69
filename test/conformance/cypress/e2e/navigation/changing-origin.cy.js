import { QUICK } from '../../support/helpers'

const { otherSite, sameSite } = Cypress.env()
const key = (name) => `changing origin: ${name}`

describe('tests that each start at another origin', () => {
  before(() => cy.task('count', key('before')))
  after(() => cy.task('count', key('after')))

  it('start at the base URL', () => cy.task('count', key('first')).visit('/').title().should('equal', 'Home'))
  it('FAILS /never found it/: keep an earlier failure', QUICK, () => cy.get('#none'))
  it.skip('PENDING: keep an earlier skip')
  it('move to another port', () => cy.visit(sameSite).location('origin').should('equal', sameSite))
  it('move to another site, with its cookies and storage', () => {
    cy.visit(`${otherSite}/?header=set-cookie:there=1`).its('localStorage').invoke('setItem', 'a', '1')
    cy.getCookie('there').should('include', { domain: '127.0.0.1' })
    cy.getAllLocalStorage().should('deep.equal', { [otherSite]: { a: '1' } })
  })
  it('FAILS /Home.*Shop/: still fail there', QUICK, () => cy.visit(otherSite).title().should('equal', 'Shop'))
  it('follow a redirect to another site', () => {
    cy.visit(`/api/redirect?to=${sameSite}/shop.html`).get('#apple').location('origin').should('equal', sameSite)
  })
  it('do not run finished tests again', () => cy.visit('/').task('counted', key('first')).should('equal', 1))
  it('do not run before hooks again', () => cy.task('counted', key('before')).should('equal', 1))
  it('do not run after hooks early', () => cy.task('counted', key('after')).should('equal', 0))
})

describe('a test that changes origin', () => {
  it('keeps what its earlier commands did', () => {
    cy.task('count', key('commands'))
    cy.visit(otherSite)
    cy.task('counted', key('commands')).should('be.within', 1, 2)
  })
  it('keeps its routes and aliases', () => {
    cy.intercept('/shop.html').as('shop')
    cy.wrap(1).as('one')
    cy.visit(`${sameSite}/shop.html`).wait('@shop').get('@one').should('equal', 1)
  })
  it('counts its attempts', { retries: 1 }, () => {
    cy.visit(otherSite).then(() => expect(Cypress.currentRetry).to.equal(1))
  })
})
