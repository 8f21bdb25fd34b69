import { ids, later, QUICK, render } from '../../support/helpers'

describe('aliases', () => {
  before(() => cy.wrap('once').as('fromBefore'))
  beforeEach(() => cy.wrap('each').as('fromBeforeEach'))

  it('from hooks reach the first test', function () {
    expect([this.fromBefore, this.fromBeforeEach]).to.deep.equal(['once', 'each'])
    cy.get('@fromBefore').should('equal', 'once')
  })
  it('from a before hook stay on this', function () {
    expect(this.fromBefore).to.equal('once')
  })
  it('FAILS /fromBefore/: from a before hook are gone for get', QUICK, () => cy.get('@fromBefore'))
  it('are set when as runs, not when it is queued', function () {
    cy.wrap(1).as('one').should('equal', 1)
    expect(this.one).to.be.undefined
    cy.then(() => expect(this.one).to.equal(1))
  })
  it('can be replaced', () => {
    cy.wrap(1).as('n')
    cy.wrap(2).as('n')
    cy.get('@n').should('equal', 2)
  })
  it('can be built from their own earlier value', () => {
    cy.wrap({ a: { a: 1 } }).as('n')
    cy.get('@n').its('a').as('n')
    cy.get('@n').should('deep.equal', { a: 1 })
  })
  it('hold falsy values', () => {
    for (const value of [0, null, undefined]) cy.wrap(value).as('v').get('@v').should('equal', value)
  })
  it('may have dots and spaces', () => cy.wrap(1).as('a.b c').get('@a.b c').should('equal', 1))

  describe('of queries', () => {
    beforeEach(() => render('<p id="a">old</p>'))
    const replace = (doc) => (doc.body.innerHTML = '<p id="b">new</p><p id="c"></p>')

    it('run the whole chain again', () => {
      cy.get('body').find('p').as('items').first().invoke('text').as('text')
      later(replace)
      cy.get('@items').should(ids('b c'))
      cy.get('@text').should('equal', 'new')
    })
    it('keep their value when static, and on this', function () {
      cy.get('p').invoke('text').as('fixed', { type: 'static' })
      cy.get('p').invoke('text').as('live')
      cy.document().then(replace)
      cy.get('@fixed').should('equal', 'old')
      cy.then(() => expect(this.live).to.equal('old'))
    })
    it('FAILS /detached|no longer attached/: an assertion before as fixes the element', QUICK, () => {
      cy.get('p').should('have.text', 'old').as('p')
      cy.document().then(replace)
      cy.get('@p').should('be.visible')
    })
    it('survive a page load', () => {
      cy.get('p').as('p')
      render('<p id="z"></p>')
      cy.get('@p').should(ids('z'))
    })
    it('can be asserted not to exist', () => {
      cy.get('p').as('p').invoke('remove')
      cy.get('@p').should('not.exist')
    })
    it('FAILS /never found it/: the element has gone', QUICK, () => {
      cy.get('p').as('p').invoke('remove')
      cy.get('@p')
    })
    it('FAILS /new.*old/: the text has changed', QUICK, () => {
      cy.get('p').invoke('text').as('text')
      cy.document().then(replace)
      cy.get('@text').should('equal', 'old')
    })
  })

  describe('failures', QUICK, () => {
    it('FAILS /could not find a registered alias.*nope/: unknown', () => cy.get('@nope'))
    it('FAILS /could not find a registered alias/: unknown before not.exist', () => cy.get('@nope').should('not.exist'))
    it('FAILS /could not find a registered alias/: from an earlier test', () => cy.get('@one'))
    it('FAILS /starting with the `@`/: a name with an at sign', () => cy.wrap(1).as('@one'))
    it('FAILS /empty string/: an empty name', () => cy.wrap(1).as(''))
    it('FAILS /string/: a number for a name', () => cy.wrap(1).as(1))
    it('FAILS /reserved/: a name that Mocha uses', () => cy.wrap(1).as('timeout'))
    it('FAILS /static/: an unknown type', () => cy.wrap(1).as('one', { type: 'frozen' }))
    it('FAILS /child command/: no subject', () => cy.as('one'))
  })
})
