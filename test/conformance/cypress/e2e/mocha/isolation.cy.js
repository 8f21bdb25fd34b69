import { QUICK } from '../../support/helpers'

const target = { method: () => 'real' }

function leaveTraces() {
  cy.visit('/').then((win) => {
    win.localStorage.setItem('local', '1')
    win.sessionStorage.setItem('session', '1')
  })
  cy.setCookie('here', '1').setCookie('there', '1', { domain: '127.0.0.1' })
  cy.intercept('/api/text', 'stubbed')
  cy.viewport(300, 300).clock(0)
  cy.stub(target, 'method').returns('stubbed')
}

function expectToolsReset() {
  expect(target.method()).to.equal('real')
  cy.window()
    .then((win) => {
      expect(win.innerWidth).to.equal(1000)
      expect(win.Date.now()).to.be.above(1e12)
      return win.fetch('/api/text').then((response) => response.text())
    })
    .should('equal', 'from the server')
}

describe('with isolation', () => {
  it('a test leaves traces', leaveTraces)
  it('the next sees none', () => {
    cy.url().should('equal', 'about:blank')
    cy.getAllCookies().should('be.empty')
    cy.visit('/').should((win) => expect(win.localStorage.length + win.sessionStorage.length).to.equal(0))
    expectToolsReset()
  })
  it('FAILS /never found it/: the page of the test before', QUICK, () => cy.get('h1'))

  describe('and hooks', () => {
    before(() => cy.visit('/').setCookie('early', '1'))
    afterEach(() => cy.get('h1').should('have.text', 'Home'))
    after(() => cy.get('h1').should('have.text', 'Home'))
    it('the first test keeps what before did', () => cy.getCookie('early').should('exist'))
    it('the second does not', () => cy.getCookie('early').should('be.null').visit('/'))
  })
})

describe('without isolation', { testIsolation: false }, () => {
  it('the page of the suite before is still there', () => cy.title().should('equal', 'Home'))
  it('a test leaves traces', leaveTraces)
  it('the next keeps the page, cookies and storage, but not the tools', () => {
    cy.title().should('equal', 'Home')
    cy.getAllCookies().should('have.length', 2)
    cy.window().should((win) => expect(win.localStorage.length + win.sessionStorage.length).to.equal(2))
    expectToolsReset()
  })
  it('FAILS /refused/: a test fails', () => assert.fail('refused'))
  it('the page outlives a failure', () => cy.title().should('equal', 'Home'))
})

describe('with isolation again', () => {
  it('everything is cleared', () => cy.url().should('equal', 'about:blank').getAllCookies().should('be.empty'))
})
