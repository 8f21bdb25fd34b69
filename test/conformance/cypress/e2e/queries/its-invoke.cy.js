import { QUICK, render } from '../../support/helpers'

function changing(object, change) {
  cy.then(() => void setTimeout(() => Object.assign(object, change), 60))
  return cy.wrap(object)
}

describe('its', () => {
  it('follows a path', () => {
    cy.wrap({ a: { b: [5, { c: 6 }] } }).as('data')
    cy.get('@data').its('a.b.1.c').should('equal', 6)
    cy.get('@data').its('a.b[0]').should('equal', 5)
  })
  it('takes an index', () => cy.wrap(['a', 'b']).its(0).should('equal', 'a'))
  it('reads a primitive', () => cy.wrap('abc').its('length').should('equal', 3))
  it('yields a function without calling it', () =>
    cy
      .wrap({ f: () => 1 })
      .its('f')
      .should('be.a', 'function'))
  it('accepts falsy values', () => {
    for (const a of [0, '', false])
      cy.wrap({ a })
        .its('a')
        .then((value) => void expect(value).to.equal(a))
  })
  it('waits for a property', () =>
    changing({}, { a: { b: 1 } })
      .its('a.b')
      .then((b) => expect(b).to.equal(1)))
  it('waits while it is null', () =>
    changing({ a: null }, { a: 1 })
      .its('a')
      .then((a) => expect(a).to.equal(1)))
  it('waits for a value', () => changing({ a: 1 }, { a: 2 }).its('a').should('equal', 2))
  it('lets an assertion ask for nothing', () => {
    cy.wrap({}).its('a').should('not.exist')
    cy.wrap({}).its('a').should('be.undefined')
    cy.wrap({}).its('a').should('not.be.ok')
    cy.wrap({}).its('a.b').should('not.exist')
    cy.wrap({ a: null }).its('a').should('be.null')
  })

  describe('failures', QUICK, () => {
    it('FAILS /nope.*does not exist/: a missing property', () => cy.wrap({}).its('nope'))
    it('FAILS /does not exist/: a missing step', () => cy.wrap({ a: {} }).its('a.b.c'))
    it('FAILS /does not exist/: a missing property before then', () =>
      cy
        .wrap({})
        .its('a')
        .then(() => {}))
    it('FAILS /does not exist/: a missing property before not.equal', () => cy.wrap({}).its('a').should('not.equal', 1))
    it('FAILS /does not exist/: a missing property before a callback', () =>
      cy
        .wrap({})
        .its('a')
        .should(() => {}))
    it('FAILS /null/: a null value before not.equal', () => cy.wrap({ a: null }).its('a').should('not.equal', 1))
    it('FAILS /null/: a null value', () => cy.wrap({ a: null }).its('a'))
    it('FAILS /undefined/: an undefined value', () => cy.wrap({ a: undefined }).its('a'))
    it('FAILS /null/: a null subject', () => cy.wrap(null).its('a'))
    it('FAILS /null/: a null subject before not.exist', () => cy.wrap(null).its('a').should('not.exist'))
    it('FAILS /does not exist/: a gap before another its', () => cy.wrap({}).its('a').its('b').should('not.exist'))
    it('FAILS /expected 1 to equal 2/: another value', () => cy.wrap({ a: 1 }).its('a').should('equal', 2))
    it('FAILS /propertyName/: no name', () => cy.wrap({}).its())
    it('FAILS /child command/: no subject', () => cy.its('a'))
    it('FAILS /after 50ms/: its own timeout', () => cy.wrap({}).its('a', { timeout: 50 }))
  })
})

describe('invoke', () => {
  it('passes arguments and the owner as this', () => {
    const inner = {
      base: 1,
      add(a, b) {
        return this.base + a + b
      },
    }
    cy.wrap({ inner }).invoke('inner.add', 2, 3).should('equal', 6)
  })
  it('takes options first', () => cy.wrap('a,b').invoke({ log: false }, 'split', ',').should('deep.equal', ['a', 'b']))
  it('takes an index', () =>
    cy
      .wrap([() => 1, () => 2])
      .invoke(1)
      .should('equal', 2))
  it('yields undefined', () =>
    cy
      .wrap({ f() {} })
      .invoke('f')
      .then((value) => void expect(value).to.be.undefined))
  it('waits for the function', () =>
    changing({}, { f: () => 1 })
      .invoke('f')
      .should('equal', 1))
  it('calls again until an assertion holds', () => {
    let calls = 0
    cy.wrap({ f: () => ++calls })
      .invoke('f')
      .should('be.greaterThan', 2)
  })
  it('calls again after a throw', () => {
    let calls = 0
    cy.wrap({ f: () => JSON.parse(++calls < 3 ? '{' : '7') })
      .invoke('f')
      .should('equal', 7)
  })
  it('calls once at the end of a chain', () => {
    const f = cy.stub()
    cy.wrap({ f }).invoke('f')
    cy.then(() => expect(f.callCount).to.equal(1))
  })
  it('calls again for then', () => {
    let calls = 0
    cy.wrap({ f: () => ++calls })
      .invoke('f')
      .then((value) => expect([value, calls]).to.deep.equal([2, 2]))
  })
  it('waits for a promise at the end of a chain', () => {
    let settled = false
    cy.wrap({ f: () => Cypress.Promise.delay(60).then(() => (settled = true)) }).invoke('f')
    cy.then(() => expect(settled).to.equal(true))
  })
  it('hands a promise to then', () => {
    cy.wrap({ f: async () => 4 })
      .invoke('f')
      .then((promise) => promise.then((value) => value + 1))
      .should('equal', 5)
  })
  it('waits for a promise that its gives', () => {
    let settled = false
    cy.wrap({ ready: Cypress.Promise.delay(60).then(() => (settled = true)) }).its('ready')
    cy.then(() => expect(settled).to.equal(true))
  })
  it('goes on when its element has gone', () => {
    render('<p>error</p>')
    cy.once('command:retry', () => Cypress.$('p').remove())
    cy.get('p').invoke('text').should('not.contain', 'error')
  })
  it('calls jQuery methods', () => {
    render('<p hidden title="t">text</p>')
    cy.get('p').invoke('attr', 'title').should('equal', 't')
    cy.get('p').invoke('attr', 'lang').should('be.undefined')
    cy.get('p').invoke('removeAttr', 'hidden').should('be.visible').invoke('text').should('equal', 'text')
  })
  it('may remove its element', () => {
    render('<p>text</p>')
    cy.get('p').invoke('remove')
    cy.get('p').should('not.exist')
  })

  describe('failures', QUICK, () => {
    it('FAILS /nope.*does not exist/: a missing function', () => cy.wrap({}).invoke('nope'))
    it('FAILS /invoke/: a missing function before not.exist', () => cy.wrap({}).invoke('f').should('not.exist'))
    it('FAILS /function/: a plain value', () => cy.wrap({ a: 1 }).invoke('a'))
    it('FAILS /JSON/: the function throws', () => cy.wrap(JSON).invoke('parse', '{'))
    it('FAILS /refused/: the promise rejects', () => cy.wrap(Promise).invoke('reject', new Error('refused')))
    it('FAILS /null/: a null subject', () => cy.wrap(null).invoke('f'))
    it('FAILS /does not exist/: a misspelt path compared with undefined', () =>
      cy.wrap({ total: 1 }).its('totl').should('deep.equal', undefined))
    it('FAILS /functionName/: no name', () => cy.wrap({}).invoke())
    it('FAILS /promise/i: an assertion on a promise', () =>
      cy
        .wrap({ f: async () => 4 })
        .invoke('f')
        .should('equal', 4))
    it('FAILS /after 50ms/: its own timeout', () => cy.wrap({}).invoke({ timeout: 50 }, 'f'))
  })
})
