import { QUICK, render } from '../../support/helpers'

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

describe('how a test ends', () => {
  const reached = []

  it('with a promise', () => sleep(30).then(() => reached.push('promise')))
  it('with done', (done) => void sleep(30).then(() => (reached.push('done'), done())))
  it('with done inside a command', (done) => void cy.wrap(1).then(() => done()))
  it('with done after its commands', (done) => {
    cy.then(() => void setTimeout(() => (reached.push('late done'), done()), 30))
  })
  it('with a value and no commands', () => 5)
  it('with the commands of an async body', async () => {
    await sleep(10)
    cy.wait(30).then(() => reached.push('async'))
  })
  it('having waited for each of those', () => {
    expect(reached).to.deep.equal(['promise', 'done', 'late done', 'async'])
  })

  describe('badly', QUICK, () => {
    let ranOn = false

    it('FAILS /refused/: a rejected promise', () => Promise.reject(new Error('refused')))
    it('FAILS /expected 1 to equal 2/: an async body throws late', { defaultCommandTimeout: 5000 }, async () => {
      await sleep(20)
      expect(1).to.equal(2)
    })
    it('FAILS /timed out|timeout|stopped/i: a promise that hangs', () => new Promise(() => {}))
    it('FAILS /refused/: done with an error', (done) => done(new Error('refused')))
    it('FAILS /done/: done is never called', (_done) => {})
    it('FAILS /done/: done is never called after commands', (_done) => void cy.wrap(1))
    it('FAILS /expected 1 to equal 2/: a command fails before done', (done) => {
      cy.wrap(1)
        .should('equal', 2)
        .then(() => done())
    })
    it('FAILS /returned a different value/: commands and a value', () => (cy.wrap(1), 5))
    it('FAILS /expected 1 to equal 2/: a command of an async body', async () => void cy.wrap(1).should('equal', 2))
    it('FAILS /expected 1 to equal 2/: a command after an await', async () => {
      await Promise.resolve()
      cy.wrap(1).should('equal', 2)
    })
    it('FAILS /expected 1 to equal 2/: a command after a returned chain', () => {
      const first = cy.wrap(1)
      cy.wrap(1).should('equal', 2)
      return first
    })
    it('FAILS /refused/: a thrown string', () => {
      throw 'refused'
    })
    it('FAILS /never found it/: a failure in the middle', () => cy.get('#none').then(() => (ranOn = true)))
    it('FAILS /refused/: a throw with commands queued', () => {
      cy.then(() => (ranOn = true))
      throw new Error('refused')
    })
    it('drops the commands after a failure', () => cy.wait(30).then(() => expect(ranOn).to.equal(false)))
  })

  describe('with a limit on the whole test', () => {
    it('FAILS /timed out/i: its commands together take longer', { testTimeout: 150 }, () => {
      for (let step = 0; step < 8; step++) cy.wait(50)
    })
    describe('and a beforeEach hook', () => {
      beforeEach(() => cy.wait(100))
      it('FAILS /timed out/i: it shares the limit with beforeEach', { testTimeout: 1000 }, () => cy.wait(950))
    })
    describe('and slow hooks', () => {
      before(() => cy.wait(1100))
      after(() => cy.wait(1100))
      it('does not count before and after', { testTimeout: 1000 }, () =>
        expect(Cypress.config('testTimeout')).to.equal(1000),
      )
    })
    describe('and a slow afterEach hook', { testTimeout: 150 }, () => {
      afterEach(() => cy.wait(400))
      it('FAILS /timed out/i: an afterEach hook takes longer', () => {})
    })
    it('inside the limit', { testTimeout: 20000 }, () => cy.wait(50).wrap(1).should('equal', 1))
  })
})

describe('a callback that a test leaves behind as it ends', () => {
  const ways = {
    'a frame callback': (callback) => requestAnimationFrame(callback),
    'a short timer': (callback) => setTimeout(callback, 20),
    'an async timer': (callback) => setTimeout(async () => callback(), 20),
  }

  for (const [name, schedule] of Object.entries(ways)) {
    let hasRun = false
    const fail = () => {
      hasRun = true
      throw new Error('left behind')
    }

    it(`is ${name}`, () => cy.then(() => void schedule(fail)))
    it(`does not fail the test after ${name}`, () => cy.wrap(null).should(() => expect(hasRun).to.equal(true)))
    it(`FAILS /too soon/: ${name} throws while its test goes on`, () => {
      cy.then(() => void schedule(() => assert.fail('too soon')))
      cy.wait(5000)
    })
  }
})

describe('an action that cy.now() began and nobody awaits', () => {
  const blurUnawaited = () => {
    render('<input>')
    cy.get('input')
      .focus()
      .then(($input) => void cy.now('blur', $input, { force: true }))
  }

  beforeEach(blurUnawaited)
  it('fails nothing when its hook ends', () => cy.get('input').should('not.have.focus').wait(50))
  it('fails nothing when its test ends', blurUnawaited)
  it('leaves the next test alone', () => cy.get('input').should('not.have.focus').wait(50))
})

describe('a command outside a test', () => {
  const error = Cypress._.attempt(() => cy.wrap(1))
  it('throws', () => expect(error.message).to.include('outside a running test'))
})
