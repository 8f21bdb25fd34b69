import { ids, later, QUICK, SHARED_PAGE } from '../../support/helpers'

describe('within and root', SHARED_PAGE, () => {
  before(() => cy.visit('/shop.html'))
  const inTools = (callback) => cy.get('#tools').within(callback)

  it('scopes get', () => inTools(() => cy.get('b').should(ids('offer'))))
  it('scopes contains', () => inTools(() => cy.contains('sale').should(ids('offer'))))
  it('scopes commands in a nested callback', () => inTools(() => cy.then(() => cy.get('b').should(ids('offer')))))
  it('passes the element, and yields it whatever the callback does', () => {
    inTools(($tools) => {
      ids('tools')($tools)
      return cy.get('b')
    }).should(ids('tools'))
  })
  it('ends with the callback', () => {
    inTools(() => cy.get('b'))
    cy.get('b').should(ids('sale offer'))
  })
  it('ends with a callback that queues nothing', () => {
    inTools(() => {})
    cy.root().should(ids('html'))
  })
  it('nests and unwinds', () => {
    cy.get('#fruit').within({ log: false }, () => {
      cy.get('#cherry').within(() => cy.root().should(ids('cherry')))
      cy.root().should(ids('fruit'))
    })
  })
  it('can be left through root, the document or withinSubject', () => {
    inTools(() => {
      cy.root().closest('main').find('#sale').should(ids('sale'))
      cy.document().its('body').find('#sale').should(ids('sale'))
      cy.get('#sale', { withinSubject: null }).should(ids('sale'))
    })
  })
  it('does not scope an alias made outside', () => {
    cy.get('#sale').as('sale')
    inTools(() => cy.get('@sale').should(ids('sale')))
  })
  it('keeps the scope of an alias made inside', () => {
    inTools(() => cy.get('b').as('bold'))
    cy.get('@bold').should(ids('offer'))
  })

  describe('failures', QUICK, () => {
    it('FAILS /never found it/: an element outside', () => inTools(() => cy.get('#apple')))
    it('FAILS /never found it/: the scope itself', () => inTools(() => cy.get('#tools')))
    it('FAILS /never did/: text outside', () => inTools(() => cy.contains('Apple')))
    it('FAILS /single element/: several elements', () => cy.get('.aisle').within(() => {}))
    it('FAILS /never found it/: no element', () => cy.get('#none').within(() => {}))
    it('FAILS /function/: no callback', () => cy.get('#tools').within())
    it('FAILS /DOM element/: an object', () => cy.wrap({}).within(() => {}))
    it('FAILS /expected 1 to equal 2/: the callback throws', () => inTools(() => expect(1).to.equal(2)))
    it('does not leak its scope from a failed test', () => cy.get('#apple').should(ids('apple')))
  })
})

describe('within on a changing page', () => {
  it('finds its scope again when that is replaced', () => {
    cy.visit('/shop.html')
    cy.get('#tools').within(() => {
      later((doc) => (doc.querySelector('#tools').outerHTML = '<section id="tools"><i id="new"></i></section>'))
      cy.get('i').should(ids('new'))
    })
  })
})
