import { ids, later, QUICK, render, SHARED_PAGE } from '../../support/helpers'

describe('get on a still page', SHARED_PAGE, () => {
  before(() => cy.visit('/shop.html'))

  it('yields every match in document order', () => cy.get('#date, .red').should(ids('apple cherry date')))
  it('yields a jQuery object', () => cy.get('li').should('satisfy', Cypress.dom.isJquery))
  it('takes jQuery selectors', () => cy.get('li:contains(a):visible:gt(0)').should(ids('cherry date')))
  it('starts from the document even when chained', () => cy.get('#tools').get('b').should(ids('sale offer')))
  it('finds html and head content', () => cy.get('html > head > title').should('have.text', 'Shop'))
  it('takes withinSubject', () => {
    cy.get('#tools').then(($tools) => cy.get('b', { withinSubject: $tools }).should(ids('offer')))
  })
  it('takes an element or a jQuery object in place of a selector', () => {
    cy.get('#apple').then(($apple) => {
      cy.get($apple).should(ids('apple'))
      cy.get($apple[0]).should(ids('apple'))
    })
  })
  it('keeps the selector on the subject', () => cy.get('#apple').then(($el) => expect($el.selector).to.equal('#apple')))
  it('lets not.exist replace the implicit existence', () => cy.get('#none').should('not.exist'))
  it('lets a length of zero replace it', () => cy.get('#none').should('have.length', 0))
  it('lets a length below one replace it', () => cy.get('#none').should('have.length.lessThan', 1))
  it('lets a callback that expects nothing replace it', () => {
    cy.get('#none').should(($el) => expect($el).to.have.length(0))
  })
  it('lets an empty callback replace it', () => cy.get('#none').should(() => {}))

  describe('failures', QUICK, () => {
    it('FAILS /#none.*never found it/: no match', () => cy.get('#none'))
    it('FAILS /never found it/: no match before then', () => cy.get('#none').then(() => {}))
    it('FAILS /never found it/: no match before each', () => cy.get('#none').each(() => {}))
    it('FAILS /never found it/: no match before another get', () => cy.get('#none').get('li'))
    it('FAILS /never found it/: no match before as', () => cy.get('#none').as('none'))
    it('FAILS /never found it/: no match before its', () => cy.get('#none').its('length').should('equal', 0))
    it('FAILS /never found it/: no match before invoke', () => cy.get('#none').invoke('text').should('equal', ''))
    it('FAILS /never found it/: no match with log off', () => cy.get('#none', { log: false }))
    it('FAILS /#none.*never found it/: no parent for an absent child', () => {
      cy.get('#none').find('b').should('not.exist')
    })
    it('FAILS /continuously found/: not.exist on a match', () => cy.get('li').should('not.exist'))
    it('FAILS /Found .5., expected .2./: too many', () => cy.get('li').should('have.length', 2))
    it('FAILS /Found .5., expected .9./: too few', () => cy.get('li').should('have.length', 9))
    it('FAILS /unrecognized expression/: a broken selector', () => cy.get('li[').should('not.exist'))
    it('FAILS /unsupported pseudo/: an unknown pseudo-class', () => cy.get('li:ripe').should('not.exist'))
    it('FAILS /never found it/: an undefined selector', () => cy.get(undefined))
    it('FAILS /options/: a second argument that is not an object', () => cy.get('li', 'Apple'))
    it('FAILS /after 50ms/: its own timeout', () => cy.get('#none', { timeout: 50 }))
    it('FAILS /after 0ms/: a timeout of zero', () => cy.get('#none', { timeout: 0 }))
    it('FAILS /after 50ms/: its timeout covers its assertions', () => {
      cy.get('li', { timeout: 50 }).should('exist').and('have.class', 'none')
    })
    it('FAILS /after 150ms/: its timeout does not reach the next query', () => {
      cy.get('ul', { timeout: 9000 }).find('i')
    })
  })
})

describe('get on a changing page', () => {
  beforeEach(() => render('<ul><li>one</li></ul>'))

  it('waits for a match', () => {
    later((doc) => doc.body.append(doc.createElement('hr')))
    cy.get('hr').should('have.length', 1)
  })
  it('waits for a removal', () => {
    later((doc) => doc.querySelector('li').remove())
    cy.get('li').should('not.exist')
  })
  it('waits longer than the default when told to', QUICK, () => {
    cy.document().then((doc) => void setTimeout(() => (doc.body.id = 'late'), 400))
    cy.get('body', { timeout: 9000 }).should('have.id', 'late')
  })
  it('sees a change that mutates no node', () => {
    later((doc) => (doc.querySelector('li').ripe = true))
    cy.get('li').should('have.prop', 'ripe', true)
  })
  it('FAILS /never found it/: content of an iframe', QUICK, () => {
    render('<iframe srcdoc="<hr>"></iframe>')
    cy.get('hr')
  })
})
