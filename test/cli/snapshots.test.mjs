import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'

const FILE = 'cypress/e2e/__snapshots__/a.cy.js.json'
const LOCAL = { CI: '' }
const SPEC = `describe('cart', () => it('adds up', () => {
  cy.wrap({ total: Cypress.env('total'), at: new Date(0), tags: new Set(['a']), note: undefined }).toMatchSnapshot()
  const late = { ready: Cypress.env('isFirst') }
  setTimeout(() => (late.ready = true), 100)
  cy.wrap(late).toMatchSnapshot('late')
  cy.visit('index.html').get('p').toMatchSnapshot()
}))`

/** Version 1 of the format. Every later release must go on reading this text. */
const VERSION_1 = {
  version: 1,
  snapshots: {
    'cart › adds up': {
      at: { $Date: '1970-01-01T00:00:00.000Z' },
      note: { $undefined: null },
      tags: { $Set: ['a'] },
      total: 3,
    },
    'cart › adds up (2)': [{ $html: ['<p>Fig</p>'] }],
    'cart › adds up › late': { ready: true },
  },
}

const projectWith = (files) =>
  makeProject({
    'cypress.config.js': configWith('screenshotOnRunFailure: false, defaultCommandTimeout: 1000'),
    'cypress/e2e/a.cy.js': SPEC,
    'index.html': '<p>Fig</p>',
    ...files,
  })

test('a snapshot is written the first time, but not in CI', async () => {
  const project = projectWith()
  const inCi = await runProject(project, ['--env', 'total=3,isFirst=true'], { CI: 'true' })
  assert.match(inCi.output, /snapshot "cart › adds up" is missing from cypress\/e2e\/__snapshots__\/a.cy.js.json/)
  assert.deepEqual([inCi.code, project.has(FILE)], [1, false])
  const { code, output } = await runProject(project, ['--env', 'total=3,isFirst=true'], LOCAL)
  assert.equal(code, 0, output)
  assert.deepEqual(project.readJson(FILE), VERSION_1)
})

test('a stored snapshot is waited for, fails with a diff, and is rewritten only on request', async () => {
  const project = projectWith({ [FILE]: `\ufeff${JSON.stringify(VERSION_1, null, 2).replaceAll('\n', '\r\n')}` })
  const same = await runProject(project, ['--env', 'total=3,isFirst=false'], { CI: 'true' })
  assert.equal(same.code, 0, same.output)
  const changed = await runProject(project, ['--env', 'total=4,isFirst=true'], LOCAL)
  assert.equal(changed.code, 1)
  assert.match(changed.output, /--update-snapshots[\s\S]*- +"total": 3\n +\+ +"total": 4/)
  assert.match(project.read(FILE), /"total": 3/)
  assert.equal((await runProject(project, ['--env', 'total=4,isFirst=true', '--update-snapshots'], LOCAL)).code, 0)
  assert.equal(project.readJson(FILE).snapshots['cart › adds up'].total, 4)
})

for (const [fault, content, message] of [
  ['newer', '{ "version": 2 }', /version 2 of the snapshot format.*Upgrade Leyland/],
  ['damaged', '{ "version": 1,\n<<<<<<<', /a.cy.js.json.*line 2/],
]) {
  test(`a ${fault} snapshot file fails the test and is left as it is`, async () => {
    const project = projectWith({ [FILE]: content })
    const { code, output } = await runProject(project, ['--update-snapshots'], LOCAL)
    assert.match(output, message)
    assert.deepEqual([code, project.read(FILE)], [1, content])
  })
}

test('a failure shows app events and their changes among commands, requests and console errors', async () => {
  const project = makeProject({
    'index.html': `<button>Save</button><script>
      const store = __REDUX_DEVTOOLS_EXTENSION__.connect({ name: 'cart' })
      store.init({ status: 'idle', items: ['Fig'] })
      document.querySelector('button').onclick = async () => {
        await fetch('/save')
        console.error('No room')
        store.send({ type: 'saveFailed' }, { status: 'failed', items: [], reason: 507 })
      }
    </script>`,
    'cypress/e2e/a.cy.js': `it('saves', () => {
      cy.intercept('/save', { statusCode: 507 }).visit('index.html').get('button').click()
      cy.waitForAppEvent('saveFailed').appState('status', { timeout: 0 }).should('equal', 'saved')
    })`,
  })
  const { output } = await runProject(project)
  const inOrder = [
    '.click',
    '/save → 507 (stubbed)',
    'console.error No room',
    '[cart] saveFailed',
    "~ status: 'idle' → 'failed'",
    "- items.0: 'Fig'",
    '+ reason: 507',
    '✗ appState',
  ]
  const places = inOrder.map((text) => output.indexOf(text, output.indexOf('Timeline')))
  assert.ok(
    places.every((place, index) => place > (places[index - 1] ?? 0)),
    output,
  )
})
