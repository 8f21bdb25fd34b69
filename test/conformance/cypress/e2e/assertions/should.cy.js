import { QUICK } from '../../support/helpers'

/** Chainer, a phrase of its failure, a subject for which it holds, one for which it doesn't, and its arguments. */
const CHAINERS = [
  ['equal', 'to equal 1', 1, '1', 1],
  ['eq', 'to equal .a.', 'a', 'A', 'a'],
  ['deep.equal', 'to deeply equal', { a: [1] }, { a: [1], b: undefined }, { a: [1] }],
  ['eql', 'to deeply equal', [1, 2], [2, 1], [1, 2]],
  ['be.true', 'to be true', true, 1],
  ['be.false', 'to be false', false, 0],
  ['be.ok', 'to be truthy', 'x', ''],
  ['be.null', 'to be null', null, 0],
  ['be.undefined', 'to be undefined', undefined, null],
  ['be.NaN', 'to be NaN', NaN, 'x'],
  ['exist', 'to exist', 0, null],
  ['be.empty', 'to be empty', {}, [0]],
  ['be.a', 'to be a string', 'x', 1, 'string'],
  ['be.instanceOf', 'an instance of Array', [], {}, Array],
  ['include', 'to include .bc.', 'abc', 'acb', 'bc'],
  ['contain', 'to include 2', [1, 2], [1], 2],
  ['deep.include', 'to have deep property', { a: { b: 1 } }, { a: { b: 2 } }, { a: { b: 1 } }],
  ['match', 'to match', 'abc', 'cab', /^a/],
  ['have.string', 'to contain .b.', 'abc', 'ac', 'b'],
  ['have.length', 'length of 2 but got 3', [1, 2], 'abc', 2],
  ['have.length.at.least', 'length at least 2', 'ab', [1], 2],
  ['have.lengthOf.within', 'length within 1..2', [1], [], 1, 2],
  ['have.property', 'property .a. of 1, but got 2', { a: 1 }, { a: 2 }, 'a', 1],
  ['have.nested.property', 'to have nested property', { a: { b: 1 } }, { a: {} }, 'a.b'],
  ['have.all.keys', 'to have keys', { a: 1, b: 1 }, { a: 1, b: 1, c: 1 }, 'a', 'b'],
  ['have.members', 'the same members', [2, 1], [1], [1, 2]],
  ['be.gt', 'to be above 1', 2, 1, 1],
  ['be.lte', 'to be at most 1', 1, 2, 1],
  ['be.closeTo', 'to be close to 1', 1.05, 1.2, 1, 0.1],
  ['be.oneOf', 'to be one of', 1, 3, [1, 2]],
  ['satisfy', 'to satisfy', 2, 3, (n) => n % 2 === 0],
]

describe('should with a chainer', () => {
  for (const [chainer, phrase, right, wrong, ...args] of CHAINERS) {
    it(chainer, () => {
      cy.wrap(right).should(chainer, ...args)
      cy.wrap(wrong).should(`not.${chainer}`, ...args)
    })
    it(`FAILS /${phrase}/: ${chainer}`, () => cy.wrap(wrong, { timeout: 0 }).should(chainer, ...args))
  }

  it('have.property yields the value', () =>
    cy
      .wrap({ a: { b: 1 } })
      .should('have.property', 'a')
      .and('eql', { b: 1 }))
  it('have.property with a value yields it too', () =>
    cy.wrap({ a: 1 }).should('have.property', 'a', 1).and('equal', 1))
  it('a negation ends with its assertion', () => cy.wrap(1).should('not.equal', 2).and('equal', 1))
  it('takes language chains', () => cy.wrap(1).should('to.be.at.least', 1).and('to.not.be.null'))
  it('takes a chainer that the spec added', () => {
    chai.use(({ Assertion }) => {
      Assertion.addMethod('multipleOf', function (n) {
        this.assert(this._obj % n === 0, 'expected #{this} to divide by #{exp}', 'expected #{this} not to', n)
      })
    })
    cy.wrap(6).should('be.multipleOf', 3).and('not.be.multipleOf', 4)
  })

  describe('failures', QUICK, () => {
    it('FAILS /expected 1 to equal 3/: the last of several', () => cy.wrap(1).should('equal', 1).and('equal', 3))
    it('FAILS /expected 1 to equal 2/: the first of several', () => cy.wrap(1).should('equal', 2).and('equal', 1))
    it('FAILS /expected 1 to not equal 1/: a negation', () => cy.wrap(1).should('not.equal', 1))
    it('FAILS /to equal/: equal is not deep', () => cy.wrap({}).should('equal', {}))
    it('FAILS /to equal undefined/: equal with no value', () => cy.wrap(1).should('equal'))
    it('FAILS /visble/: a misspelt chainer', () => cy.wrap(1).should('not.be.visble'))
    it('FAILS /`hav` was not found/: a misspelt first word', () => cy.wrap([]).should('hav.length', 0))
    it('FAILS /chainer/: only a language chain', () => cy.wrap(1).should('be', 2))
    it('FAILS /chainer/: text for a chainer', () => cy.wrap('a').should('Hello'))
    it('FAILS /length/: a length that is no number', () => cy.wrap([]).should('have.length', 'many'))
    it('FAILS /child command/: no subject', () => cy.should('equal', 1))
    it('FAILS /to divide by 4/: a chainer that the spec added', () => cy.wrap(6).should('be.multipleOf', 4))
  })
})

describe('should with a callback', () => {
  it('retries until it stops throwing', () => {
    let calls = 0
    cy.wrap(1).should(() => expect(++calls).to.be.greaterThan(2))
  })
  it('retries after any error', () => {
    const state = {}
    setTimeout(() => (state.user = { name: 'ada' }), 60)
    cy.wrap(state).should(({ user }) => expect(user.name).to.equal('ada'))
  })
  it('ignores what it returns', () =>
    cy
      .wrap(1)
      .should(() => false)
      .and('equal', 1))
  it('has the test context as this', () => {
    cy.wrap(5).as('five')
    cy.wrap(5).should(function (n) {
      expect(n).to.equal(this.five)
    })
  })

  describe('failures', QUICK, () => {
    it('FAILS /expected 1 to equal 2/: expect', () => cy.wrap(1).should((n) => expect(n).to.equal(2)))
    it('FAILS /expected 1 to equal 2/: in and', () =>
      cy
        .wrap(1)
        .should('exist')
        .and((n) => assert.strictEqual(n, 2)))
    it('FAILS /not a function/: another error', () => cy.wrap(1).should((n) => n()))
    it('FAILS /invoked a command inside/: a command', () => cy.wrap(1).should(() => void cy.log('x')))
    it('FAILS /expected 1 to equal 2/: an async callback', () => {
      cy.wrap(1).should(async (n) => expect(n).to.equal(2))
      cy.wait(100)
    })
  })
})

describe('expect and assert', () => {
  it('assert has its usual methods', () => {
    assert(true)
    assert.equal('1', 1)
    assert.deepEqual({ a: 1 }, { a: 1 })
    assert.isAbove(2, 1)
    assert.throws(() => assert.isOk(0), 'truthy')
  })
  it('a failure that is caught does not fail the test', () => {
    cy.then(() => expect(() => expect(1).to.equal(2)).to.throw(chai.AssertionError))
  })
  it('FAILS /expected 1 to equal 2/: expect in the body', () => expect(1).to.equal(2))
  it('FAILS /the total: expected 1 to equal 2/: a label', () => expect(1, 'the total').to.equal(2))
  it('FAILS /no luck/: assert', () => assert(false, 'no luck'))
  it('FAILS /no luck/: assert.fail', () => assert.fail('no luck'))
  it('FAILS /to throw/: a function that does not throw', () => expect(() => {}).to.throw())
  it('FAILS /Invalid Chai property/: a misspelt property', () => expect(true).to.be.ture)
  it('FAILS /expected 1 to equal 2/: expect after queued commands', () => {
    cy.wrap(1)
    expect(1).to.equal(2)
  })
  it('FAILS /match/: match with a string', () => expect('abc').to.match('b'))
})
