import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'

const NO_PICTURES = 'screenshotOnRunFailure: false'
const ran = (output) => [...output.matchAll(/^ +([✓✗-]) (\w+)/gm)].map(([, mark, title]) => mark + title).join(' ')

const suite = () =>
  makeProject({
    'cypress.config.js': configWith(NO_PICTURES),
    'cypress/e2e/a.cy.js': `describe('cart', () => {
      after(() => cy.writeFile('tidied', ''))
      it('adds', () => {})
      it('breaks', () => expect(Cypress.env('mended')).to.be.true)
      it('removes', () => {})
    })`,
    'cypress/e2e/b.cy.js': "it('pays', () => {})\nit('snaps', () => expect(Cypress.env('mended')).to.be.true)",
  })

test('--grep matches full titles, and fails when nothing does', async () => {
  const project = suite()
  assert.equal(ran((await runProject(project, ['--grep', '/CART (add|rem)|pays/i'])).output), '✓adds ✓removes ✓pays')
  const { code, stderr } = await runProject(project, ['--grep', 'refunds'])
  assert.match(stderr, /No test's title matches --grep \/refunds\//)
  assert.equal(code, 1)
})

test('--bail stops after so many failures, and still runs the after hooks', async () => {
  const project = suite()
  const { code, output } = await runProject(project, ['--bail'])
  assert.equal(ran(output), '✓adds ✗breaks -removes')
  assert.match(output, /1 spec did not run/)
  assert.ok(project.has('tidied'))
  assert.equal(code, 1)
  assert.equal((await runProject(project, ['--bail', '2'])).code, 2)
})

test('--last-failed runs what has yet to pass', async () => {
  const project = suite()
  assert.match((await runProject(project, ['--last-failed'])).stderr, /needs an earlier run/)
  await runProject(project)
  await runProject(project, ['--grep', 'snaps', '--env', 'mended=true'])
  assert.equal(ran((await runProject(project, ['--last-failed', '--env', 'mended=true'])).output), '✓breaks')
  const { code, output } = await runProject(project, ['--last-failed'])
  assert.match(output, /No test failed in the last run/)
  assert.equal(code, 0)
})

test('--repeat names the flaky tests, and only those', async () => {
  const project = makeProject({
    'cypress.config.js': configWith(
      `${NO_PICTURES}, setupNodeEvents(on) { let count = 0; on('task', { count: () => ++count }) }`,
    ),
    'cypress/e2e/a.cy.js': `it('wobbles', () => cy.task('count').then((count) => expect(count).not.to.equal(2)))
      it('passes', () => {})
      it('fails', () => expect(1).to.equal(2))`,
  })
  const { code, output } = await runProject(project, ['--repeat', '3'])
  assert.match(output, /Flaky tests\n {2}a.cy.js › wobbles \(failed 1 of 3\)\n\n4 failed, 5 passed in 1 spec/)
  assert.equal(code, 4)
})

for (const [line, message] of Object.entries({
  '--workers 0': /`workers` in the command line must be 'auto' or a whole number above 0/,
  '--workers 2 --config emitterPort=1': /Several workers can't share `emitterPort`/,
  '--shard 0/2': /--shard takes .*from 1\/3 to 3\/3/,
  '--shard 1/2 --repeat 2': /are for one machine/,
  '--repeat often': /--repeat takes a whole number above 0/,
  '--grep (': /--grep takes a regular expression/,
  '--queue redis://localhost': /--queue needs --ci-build-id/,
  '--queue localhost --ci-build-id 1': /--queue takes an address such as/,
})) {
  test(`${line} is refused`, async () => {
    const { code, stderr } = await runProject(suite(), line.split(' '))
    assert.match(stderr, message)
    assert.equal(code, 1)
  })
}

/** Each test waits for the other spec's to begin, so they pass only side by side. */
const meeting = (name) => `it('${name}1', () => {
  cy.visit('index.html')
  cy.setCookie('owner', '${name}').then(() => localStorage.setItem('owner', '${name}'))
  cy.task('meet').should('equal', Cypress.workerIndex)
  cy.exec('echo $LEYLAND_WORKER_INDEX').its('stdout').should('equal', String(Cypress.workerIndex))
  cy.getCookie('owner').its('value').should('equal', '${name}')
  cy.window().its('localStorage.owner').should('equal', '${name}')
  cy.get('input').type('${name}').should('be.focused').and('have.value', '${name}')
  cy.screenshot()
})
it('${name}2', () => cy.wait(${name === 'b' ? 2000 : 0}))`

test('workers run specs side by side, apart, longest first, with their output together', async () => {
  const setup = `setupNodeEvents(on) {
    const { workerIndex } = require('cypress')
    const waiting = []
    on('before:spec', ({ name }) => console.log('worker ' + workerIndex() + ' takes ' + name))
    on('task', { async meet() {
      await new Promise((resolve) => waiting.push(resolve) === 2 && waiting.forEach((go) => go()))
      return workerIndex()
    } })
  }`
  const project = makeProject({
    'cypress.config.js': configWith(setup),
    'index.html': '<input>',
    'cypress/e2e/a.cy.js': meeting('a'),
    'cypress/e2e/b.cy.js': meeting('b'),
  })
  const first = await runProject(project, ['--workers', '2'])
  assert.match(ran(first.output), /^(✓a1 ✓a2 ✓b1 ✓b2|✓b1 ✓b2 ✓a1 ✓a2)$/, first.output)
  assert.match(first.output, /worker 0 takes a.cy.js/)
  const { specs } = project.readJson('node_modules/.cache/leyland/history-e2e.json')
  project.write('node_modules/.cache/leyland/history-e2e.json', {
    version: 1,
    specs: { ...specs, 'cypress/e2e/b.cy.js': { duration: 1e6, unpassed: [] } },
  })
  assert.match(
    (await runProject(project, ['--workers', '2'])).output,
    /worker 0 takes b.cy.js[^]*✓ a.cy.js.*\n✓ b.cy.js/,
  )
})
test('a new tab can always reach Node, however busy the machine', async () => {
  // A protocol command keeps a tab from being reused.
  const spec = "it('runs', () => void Cypress.automation('remote:debugger:protocol', { command: 'Page.getFrameTree' }))"
  const files = Array.from({ length: 24 }, (_, index) => [`cypress/e2e/${index}.cy.js`, spec])
  const { code, output } = await runProject(makeProject(Object.fromEntries(files)), ['--workers', '4'])
  assert.match(output, /24 passed in 24 specs/)
  assert.equal(code, 0)
})
