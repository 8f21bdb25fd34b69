import { ids, later, QUICK, render, SHARED_PAGE } from '../../support/helpers'

describe('queries of the page', SHARED_PAGE, () => {
  const base = Cypress.config('baseUrl')
  before(() => cy.visit('/shop.html?q=caf%C3%A9#top'))

  it('url', () => cy.url().should('equal', `${base}/shop.html?q=caf%C3%A9#top`))
  it('url, decoded', () => cy.url({ decode: true }).should('equal', `${base}/shop.html?q=café#top`))
  it('hash', () => cy.hash().should('equal', '#top'))
  it('title', () => cy.title().should('equal', 'Shop'))
  it('location', () => {
    const { host, hostname, origin, port, protocol } = new URL(base)
    const rest = { pathname: '/shop.html', search: '?q=caf%C3%A9', hash: '#top' }
    cy.location().should('include', { host, hostname, origin, port, protocol, ...rest })
    cy.location().then((location) => expect(location.toString()).to.equal(location.href))
    cy.location('pathname').should('equal', '/shop.html')
  })
  it('window and document are those of the app', () => {
    cy.window().then((win) => {
      expect(win).not.to.equal(window)
      expect(win.Cypress).to.equal(Cypress)
      cy.document().should('equal', win.document).and('include', { title: 'Shop', contentType: 'text/html' })
    })
  })
  it('nothing is focused at first', () => cy.focused().should('not.exist'))

  describe('failures', QUICK, () => {
    it('FAILS /to include .\\/cart/: url', () => cy.url().should('include', '/cart'))
    it('FAILS /#top.*#end/: hash', () => cy.hash().should('equal', '#end'))
    it('FAILS /Shop.*Cart/: title', () => cy.title().should('equal', 'Cart'))
    it('FAILS /nope/: an unknown part of the location', () => cy.location('nope'))
    it('FAILS /property .nope/: window', () => cy.window().should('have.property', 'nope'))
    it('FAILS /never found it/: focused', () => cy.focused())
    for (const query of ['url', 'hash', 'title', 'location', 'window', 'document', 'root']) {
      it(`FAILS /after 40ms/: the timeout of ${query}`, () => cy[query]({ timeout: 40 }).should('equal', 1))
    }
  })
})

describe('queries of a changing page', () => {
  beforeEach(() => render('<input id="field">'))

  it('the title and hash may be empty', () => {
    cy.title().should('equal', '')
    cy.hash().should('equal', '')
  })
  it('each waits for its value', () => {
    later((doc) => (doc.title = 'New'))
    cy.title().should('equal', 'New')
    later((_doc, win) => win.history.pushState({}, '', '/moved'))
    cy.location('pathname').should('equal', '/moved')
    later((_doc, win) => (win.location.hash = 'end'))
    cy.hash().should('equal', '#end')
    later((doc) => doc.querySelector('input').focus())
    cy.focused().should(ids('field'))
  })
  it('window and document follow a page load', () => {
    later((_doc, win) => win.location.assign('/shop.html'))
    cy.window().its('document.title').should('equal', 'Shop')
    later((_doc, win) => win.location.assign('/'))
    cy.document().its('title').should('equal', 'Home')
  })
})
