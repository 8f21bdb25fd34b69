import { QUICK } from '../../support/helpers'

const steps = []
const step = (name) => () => void cy.then(() => steps.push(name))
const refuse = () => assert.fail('refused')

/** Checks, in a suite of its own, the steps that the suite before it took. */
function leaves(title, expected) {
  describe(title, () => it('took the right steps', () => expect(steps.splice(0).join(', ')).to.equal(expected)))
}

describe('hooks', () => {
  before(step('before'))
  beforeEach(step('each'))
  afterEach(step('after each'))
  after(step('after'))

  context('nested', () => {
    before('with a title', step('inner before'))
    beforeEach(step('inner each'))
    afterEach(step('inner after each'))
    after(step('inner after'))
    specify('runs after the outer tests', step('inner test'))
  })
  it('runs first', step('test'))
})
leaves(
  'nesting',
  'before, each, test, after each, inner before, each, inner each, inner test, inner after each, after each, inner after, after',
)

describe('a failing test', () => {
  afterEach(function () {
    steps.push(`${this.currentTest.state} ${this.currentTest.err?.message}`)
  })
  it('FAILS /refused/: is seen by afterEach', refuse)
  it('does not stop the next', step('next'))
})
leaves('a failed test', 'failed refused, next, passed undefined')

describe('a failing before hook', () => {
  before(refuse)
  before(step('second before'))
  beforeEach(step('each'))
  afterEach(step('after each'))
  after(step('after'))
  it('FAILS /refused.*before all/: takes the first test', step('test'))
  it('SKIPPED: the second', step('test'))
  it.skip('SKIPPED: even one that was declared with skip', step('test'))
  describe('nested', () => it('SKIPPED: a nested one', step('test')))
})
leaves('a failed before hook', 'after')

describe('a failing before hook above suites', () => {
  before(refuse)
  describe('first', () => it('FAILS /refused/: takes the first nested test', step('test')))
  describe('second', () => it('SKIPPED: the next', step('test')))
})
leaves('a failed outer before hook', '')

describe('a failing beforeEach hook', QUICK, () => {
  let runs = 0
  beforeEach(() => cy.wrap(++runs).should('equal', 1))
  afterEach(step('after each'))
  after(step('after'))
  it('spares the test before', step('test'))
  it('FAILS /expected 2 to equal 1.*before each/: takes its test', step('second test'))
  it('SKIPPED: the rest', step('third test'))
})
leaves('a failed beforeEach hook', 'test, after each, after each, after')

describe('an outer beforeEach hook that fails in a nested suite', () => {
  beforeEach(refuse)
  describe('first', () => it('FAILS /refused/: takes its test', step('test')))
  describe('second', () => it('SKIPPED: the sibling suite', step('test')))
})
leaves('a failed outer beforeEach hook', '')

describe('a failing afterEach hook', () => {
  afterEach(refuse)
  after(step('after'))
  it('FAILS /refused.*after each/: takes a test that had passed', step('test'))
  it('SKIPPED: the rest', step('second test'))
})
leaves('a failed afterEach hook', 'test, after')

describe('a failing afterEach hook after a failed test', () => {
  afterEach(refuse)
  it('FAILS /refused|expected 1 to equal 2/: fails once', () => expect(1).to.equal(2))
})

describe('a failing after hook', QUICK, () => {
  after(() => cy.get('#none'))
  it('spares the first test', step('first'))
  it('FAILS /never found it.*after all/: takes the last test', step('last'))
})
leaves('a failed after hook', 'first, last')

describe('a failing after hook above suites', () => {
  after(refuse)
  describe('nested', () => it('FAILS /refused/: takes the last nested test', step('test')))
})
leaves('a failed outer after hook', 'test')

describe('hooks that end in other ways', () => {
  before((done) => void setTimeout(() => (steps.push('done'), done()), 20))
  beforeEach(() => Cypress.Promise.delay(20).then(() => steps.push('promise')))
  it('are awaited', step('test'))
})
leaves('asynchronous hooks', 'done, promise, test')

describe('the context', () => {
  beforeEach(function () {
    this.seen = this.currentTest.title
    this.reported = Cypress.currentTest
  })
  it('is shared', function () {
    expect([this.seen, this.test.title]).to.deep.equal(['is shared', 'is shared'])
    expect(this.reported).to.deep.equal({ title: 'is shared', titlePath: ['the context', 'is shared'] })
    expect(this.test.fullTitle()).to.equal('the context is shared')
  })
  it('FAILS /hook/: a hook added inside a test', () => beforeEach(() => {}))
})

describe('a root after hook', () => it('FAILS /at the very end/: takes the last test of the spec', () => {}))
after(() => assert.fail('refused at the very end'))
