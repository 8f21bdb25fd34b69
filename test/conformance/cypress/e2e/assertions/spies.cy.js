const owner = {}

function spies() {
  const [used, once, twice, unused] = ['used', 'once', 'twice', 'unused'].map((name) => cy.stub().as(name).returns(7))
  const thrower = cy.stub().throws(new TypeError('no'))
  const built = cy.spy(function () {})
  once.call(owner, 1, { a: 1, b: 2 })
  for (const n of [1, 2, 3]) used(n, 'x')
  twice(1)
  twice(1)
  Cypress._.attempt(thrower)
  new built()
  return { used, once, twice, unused, thrower, built }
}

/** Chainer, a phrase of its failure, the spy for which it holds, the one for which it doesn't, and its arguments. */
const CHAINERS = [
  ['be.called', 'have been called', 'used', 'unused'],
  ['have.callCount', 'called exactly .?thrice', 'used', 'twice', 3],
  ['have.been.calledOnce', 'called exactly once', 'once', 'twice'],
  ['be.calledTwice', 'called exactly twice', 'twice', 'used'],
  ['be.calledThrice', 'called exactly thrice', 'used', 'twice'],
  ['be.calledWithNew', 'called with new', 'built', 'once'],
  ['be.calledOn', 'as this', 'once', 'used', owner],
  ['be.calledWith', 'called with arguments', 'used', 'twice', 2],
  ['be.always.calledWith', 'always have been called with arguments', 'twice', 'used', 1],
  ['be.calledOnceWith', 'exactly once with arguments', 'once', 'twice', 1],
  ['be.calledWithExactly', 'with exact arguments', 'twice', 'used', 1],
  ['be.calledOnceWithExactly', 'exactly once with exact arguments', 'once', 'used', 1, { a: 1, b: 2 }],
  ['be.calledWithMatch', 'with arguments matching', 'once', 'used', 1, { a: 1 }],
  ['have.returned', 'have returned 7', 'used', 'built', 7],
  ['have.always.returned', 'always have returned 7', 'used', 'unused', 7],
  ['have.thrown', 'have thrown', 'thrower', 'used', 'TypeError'],
]
const check = (spy, ...assertion) => cy.wrap(spy, { timeout: 0 }).should(...assertion)

describe('assertions on spies', () => {
  for (const [chainer, phrase, right, wrong, ...args] of CHAINERS) {
    it(chainer, () => {
      const all = spies()
      check(all[right], chainer, ...args)
      check(all[wrong], `not.${chainer}`, ...args)
    })
    it(`FAILS /expected .*${phrase}/: ${chainer}`, () => check(spies()[wrong], chainer, ...args))
    it(`FAILS /to not .*${phrase}/: not.${chainer}`, () => check(spies()[right], `not.${chainer}`, ...args))
  }

  it('calledBefore and calledAfter', () => {
    const { once, twice } = spies()
    expect(once).to.be.calledBefore(twice).and.not.calledAfter(twice)
    expect(twice).to.be.calledAfter(once).and.not.calledBefore(once)
  })
  it('takes matchers', () => check(spies().used, 'be.calledWith', Cypress.sinon.match.number, 'x'))
  it('waits for a call', () => {
    setTimeout(cy.stub().as('late'), 60)
    cy.get('@late').should('have.been.calledOnce')
  })
  it('FAILS /called before/: calledBefore', () => {
    const { once, twice } = spies()
    check(twice, 'be.calledBefore', once)
  })
  it('FAILS /expected unused to have been called/: the message has the alias', () => check(spies().unused, 'be.called'))
  it('FAILS /is not a spy/: a plain function', () => check(() => {}, 'not.be.called'))
})
