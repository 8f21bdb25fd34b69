import { QUICK } from '../../support/helpers'

const steps = []
const step = (name) => () => void steps.push(`${name} ${Cypress.currentRetry}`)
const failFirst = () => expect(Cypress.currentRetry, 'attempt').to.be.above(0)

function leaves(title, expected) {
  describe(title, () => it('took the right steps', () => expect(steps.splice(0).join(', ')).to.equal(expected)))
}

describe('a test that passes on its second attempt', { retries: 3 }, () => {
  before(step('before'))
  beforeEach(step('each'))
  afterEach(step('after each'))
  after(() => void steps.push('after'))
  it('passes', failFirst)
})
leaves('one retry', 'before 0, each 0, after each 0, each 1, after each 1, after')

describe('a test that never passes', () => {
  beforeEach(step('each'))
  it('FAILS /expected 2 to equal 9/: reports its last attempt', { retries: 2 }, () => {
    expect(Cypress.currentRetry).to.equal(9)
  })
  it('FAILS /attempt/: is not retried by default', failFirst)
  it('FAILS /attempt/: ignores openMode', { retries: { runMode: 0, openMode: 2 } }, failFirst)
})
leaves('used-up retries', 'each 0, each 1, each 2, each 0, each 0')

describe('retries', { retries: { runMode: 1 } }, () => {
  it('FAILS /attempt/: can be turned off for a test', { retries: 0 }, failFirst)
  it('FAILS /retries/: cannot be set through Mocha', { retries: 0 }, function () {
    this.retries(2)
  })
  it('start from a clean page', () => {
    cy.url().should('equal', 'about:blank')
    cy.getCookies().should('be.empty')
    cy.visit('/').its('localStorage').should('have.length', 0).invoke('setItem', 'a', '1')
    cy.setCookie('a', '1').then(failFirst)
  })
  it('FAILS /could not find a registered alias/: forget aliases', QUICK, () => {
    if (Cypress.currentRetry === 0) cy.wrap(1).as('one').then(failFirst)
    cy.get('@one')
  })
  describe('after a failed beforeEach hook', () => {
    beforeEach(failFirst)
    it('run the test', step('test'))
    it('and the next', step('next'))
  })
  describe('after a failed afterEach hook', () => {
    afterEach(failFirst)
    it('run the test again', step('again'))
  })
  describe('after a failed before hook', () => {
    before(failFirst)
    it('FAILS /attempt/: do not happen', step('never'))
    it('SKIPPED: nor does the next test', step('never'))
  })
  describe('of a beforeEach hook that always fails', () => {
    beforeEach(() => assert.fail('refused'))
    it('FAILS /refused/: run out', step('never'))
    it('SKIPPED: and end the suite', step('never'))
  })
})
leaves('retried hooks', 'test 1, next 1, again 0, again 1')
