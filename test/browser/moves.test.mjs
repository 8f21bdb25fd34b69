import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { assertTitlesHold, expectVerdicts, readVerdicts, recordingConfig } from '../support/verdicts.mjs'

/** Two origins. The runner starts at the first, and moves when a test's first visit is to the second. */
async function origins(t, options = {}) {
  const pages = { '/': '<ul><li>Fig</li><li>Plum</li></ul>' }
  const [home, away] = [await serve(t, pages), await serve(t, pages)]
  const baseUrl = `http://localhost:${home}`
  return { options: { baseUrl, defaultCommandTimeout: 2000, ...options }, args: `http://127.0.0.1:${away}` }
}

/** `failingIn` fails the first time that it runs, and `movingIn` then visits another origin. */
function failThenMove({ away, failingIn, movingIn, titles }) {
  const failOnce = () => cy.task('note', 'ran').then((count) => expect(count, 'first time').to.be.above(1))
  describe('a suite', () => {
    if (failingIn !== 'it') window[failingIn](failOnce)
    it(titles[0], () => void (failingIn === 'it' && failOnce()))
  })
  window[movingIn](() => cy.visit(away))
  describe('another', () => it(titles[1], () => {}))
}

async function runFailThenMove(t, { failingIn, movingIn, titles, retries = 0, flags = [] }) {
  const { options, args: away } = await origins(t, { retries })
  const project = makeProject({
    'cypress.config.js': recordingConfig(options),
    'cypress/e2e/a.cy.js': `(${failThenMove})(${JSON.stringify({ away, failingIn, movingIn, titles })})`,
  })
  const { output, code } = await runProject(project, flags)
  const result = readVerdicts(project, output).get('cypress/e2e/a.cy.js')
  assertTitlesHold(result)
  return { code, attempts: result.verdicts[0].attempts }
}

const FAILS = 'FAILS /first time/: fails before the move'

for (const failingIn of ['beforeEach', 'it', 'afterEach']) {
  test(`a failure in ${failingIn} stands when afterEach moves`, async (t) => {
    const { code } = await runFailThenMove(t, { failingIn, movingIn: 'afterEach', titles: [FAILS, 'runs'] })
    assert.equal(code, 1)
  })

  test(`only a retry undoes a failure in ${failingIn} that a move has followed`, async (t) => {
    const titles = ['passes the second time', 'runs']
    const run = await runFailThenMove(t, { failingIn, movingIn: 'afterEach', titles, retries: 1 })
    assert.deepEqual(run, { code: 0, attempts: 2 })
  })
}

for (const failingIn of ['before', 'beforeEach', 'it', 'afterEach', 'after']) {
  test(`--bail remembers a failure in ${failingIn} when after moves`, async (t) => {
    const titles = [FAILS, 'SKIPPED: is left out']
    const { code } = await runFailThenMove(t, { failingIn, movingIn: 'after', titles, flags: ['--bail'] })
    assert.equal(code, 1)
  })
}

test('--bail counts the failures from before a move in before, beforeEach or a test', async (t) => {
  const { options, args: away } = await origins(t)
  const spec = (away) => {
    it('FAILS /one/: at home', () => assert.fail('one'))
    describe('before', () => {
      before(() => cy.visit(away))
      it('FAILS /two/: away', () => assert.fail('two'))
    })
    describe('beforeEach', () => {
      beforeEach(() => cy.visit('/'))
      it('FAILS /three/: back home', () => assert.fail('three'))
    })
    describe('a test', () => {
      it('FAILS /four/: away again', () => cy.visit(away).then(() => assert.fail('four')))
      it('SKIPPED: after the fourth', () => {})
    })
  }
  const project = makeProject({
    'cypress.config.js': recordingConfig(options),
    'cypress/e2e/a.cy.js': `(${spec})(${JSON.stringify(away)})`,
  })
  const { output } = await runProject(project, ['--bail', '4'])
  assertTitlesHold(readVerdicts(project, output).get('cypress/e2e/a.cy.js'))
})

test('a before hook that visits runs again for real, with all the others', async (t) => {
  await expectVerdicts(await origins(t), (away) => {
    const fruit = []
    before(() => cy.task('note', 'seed'))
    before(() => cy.visit('/').then(() => fruit.push('Fig', 'Pear')))
    it('starts at home', () => {})
    it('FAILS /Pear/: checks every item of the list that the hook fills', { defaultCommandTimeout: 100 }, () => {
      cy.visit(away)
      for (const name of fruit) cy.contains(name)
    })
    it('has seeded again', () => cy.task('notes').its('length').should('be.above', 1))
  })
})

test('a replay whose calls differ starts again for real, from the first line', async (t) => {
  await expectVerdicts(await origins(t), (away) => {
    before(() => {
      cy.task('note', 'reset')
      cy.task('note', `seed ${Math.random()}`)
    })
    it('starts at home', () => {})
    it('has a reset before each seed', () => {
      cy.visit(away)
      cy.task('notes').then((notes) => expect(notes.join().replace(/ [^,]+/g, '')).to.equal('reset,seed,reset,seed'))
    })
  })
})

test('an error in a replay fails the test', async (t) => {
  await expectVerdicts(await origins(t), (away) => {
    before(() => cy.task('note', 'seed').then(() => expect(location.origin, 'the origin').not.to.equal(away)))
    it('starts at home', () => {})
    it('FAILS /the origin.*before all/: moves', () => cy.visit(away))
  })
})

test("a failure's timeline says why the before hooks ran again", async (t) => {
  const { output } = await expectVerdicts(await origins(t), (away) => {
    before(() => cy.task('note', Math.random()))
    it('FAILS /on purpose/: after a move', () => cy.visit(away).then(() => assert.fail('on purpose')))
  })
  assert.match(output, /\(new origin\).*`before` hooks run again for real/)
})
