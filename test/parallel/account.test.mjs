import assert from 'node:assert/strict'
import { renameSync, rmSync } from 'node:fs'
import { test } from 'node:test'
import { CLI, leyland, runProject, startNode } from '../support/cli.mjs'
import { reportIn } from '../support/html-report.mjs'
import { configWith, makeFolder, makeProject } from '../support/project.mjs'

const TASKS = `screenshotOnRunFailure: false, setupNodeEvents(on) {
  let count = 0
  on('task', { count: () => ++count, hang: () => new Promise(() => console.log('hanging')) })
}`
const PASSES = "it('passes', () => {})"
const UNTIL_MENDED = "() => expect(Cypress.env('mended')).to.be.true"
const MENDED = ['--env', 'mended=true']

function projectOf(specs, files = {}) {
  const inFolder = Object.entries(specs).map(([name, source]) => [`cypress/e2e/${name}.cy.js`, source])
  return makeProject({ 'cypress.config.js': configWith(TASKS), ...Object.fromEntries(inFolder), ...files })
}

const ran = (output) => [...output.matchAll(/^ +([✓✗]) (\w+)/gm)].map(([, mark, title]) => mark + title).join(' ')
const lastFailed = (project, args = []) => runProject(project, ['--last-failed', ...args])
const merge = (project, ...args) => leyland(['merge', ...args], { cwd: project.root })

async function stopWith(signal, project, args = []) {
  const run = startNode([CLI, 'run', '--env', 'hangs=true', ...args], { cwd: project.root })
  await run.printed('hanging')
  run.child.kill(signal)
  return run.finished
}

test('--last-failed follows a renamed spec, and refuses when one has gone', async () => {
  const project = projectOf({ a: `it('breaks', ${UNTIL_MENDED})`, b: PASSES })
  await runProject(project)
  renameSync(project.path('cypress/e2e/a.cy.js'), project.path('cypress/e2e/z.cy.js'))
  const renamed = await lastFailed(project)
  assert.deepEqual([ran(renamed.output), renamed.code], ['✗breaks', 1])
  rmSync(project.path('cypress/e2e/z.cy.js'))
  const gone = await lastFailed(project)
  assert.match(gone.stderr, /z.cy.js failed last time and no longer exists/)
  assert.equal(gone.code, 1)
  await runProject(project)
  assert.match((await lastFailed(project)).output, /No test failed in the last run/)
})

test('the specs that --bail keeps from running are in the report, and are run by --last-failed', async () => {
  const project = projectOf({ a: `it('breaks', ${UNTIL_MENDED})`, b: "it('fails', () => expect(1).to.equal(2))" })
  assert.equal((await runProject(project, ['--bail', '--reporter', 'html'])).code, 1)
  assert.deepEqual(reportIn(project).unrun, [{ name: 'cypress/e2e/b.cy.js', reason: 'The run was stopped by --bail.' }])
  assert.equal(ran((await lastFailed(project, MENDED)).output), '✓breaks ✗fails')
})

for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL']) {
  test(`--last-failed runs what ${signal} kept from running`, async () => {
    const hangs = "it('hangs', () => { if (Cypress.env('hangs')) cy.task('hang') })"
    const project = projectOf({ a: hangs, b: "it('fails', () => expect(1).to.equal(2))" })
    await stopWith(signal, project, ['--reporter', 'html'])
    if (signal !== 'SIGKILL') {
      const { unrun, faults } = reportIn(project)
      assert.deepEqual([unrun[0].name, faults], ['cypress/e2e/b.cy.js', [`The run was stopped by ${signal}.`]])
    }
    assert.equal(ran((await lastFailed(project)).output), '✓hangs ✗fails')
  })
}

test('a `.only` neither clears a failure nor hides it from --last-failed, and --forbid-only refuses it', async () => {
  const spec = `it('breaks', ${UNTIL_MENDED})\n${PASSES}`
  const project = projectOf({ a: spec })
  await runProject(project)
  project.write('cypress/e2e/a.cy.js', spec.replace("it('passes", "it.only('passes"))
  assert.equal((await runProject(project)).code, 0)
  const hidden = await lastFailed(project)
  assert.match(hidden.stderr, /"breaks" in cypress\/e2e\/a.cy.js failed last time, and a `.only` kept it from running/)
  assert.equal(hidden.code, 1)
  const forbidden = await runProject(project, ['--forbid-only', '--reporter', 'junit'])
  assert.equal(forbidden.code, 1)
  assert.match(project.read('test-results.xml'), /<failure[^>]*--forbid-only refuses/)
  project.write('cypress/e2e/a.cy.js', spec)
  assert.match(ran((await lastFailed(project)).output), /^✗breaks/)
})

test('--last-failed runs the tests that a `.only` has hidden from the start', async () => {
  const spec = `it('breaks', ${UNTIL_MENDED})\n${PASSES}`
  const project = projectOf({ a: spec.replace("it('passes", "it.only('passes") })
  await runProject(project)
  project.write('cypress/e2e/a.cy.js', spec)
  assert.equal(ran((await lastFailed(project)).output), '✗breaks ✓passes')
})

test('--last-failed runs the whole spec when a failed title has changed', async () => {
  const project = projectOf({ a: `it('orders ' + Date.now(), ${UNTIL_MENDED})\nit('pays', ${UNTIL_MENDED})` })
  await runProject(project)
  assert.equal(ran((await lastFailed(project, MENDED)).output), '✓orders ✓pays')
  assert.match((await lastFailed(project)).output, /No test failed in the last run/)
})

const FAILS_FIRST = "it('wobbles', () => cy.task('count').then((count) => expect(count).not.to.equal(1)))"

test('--fail-on-flaky fails a test that needed a retry, in a run or in a merge', async () => {
  const project = projectOf({ a: FAILS_FIRST })
  const retried = ['--config', 'retries=1']
  const strict = await runProject(project, [...retried, '--fail-on-flaky', '-r', 'junit', '-r', 'html'])
  assert.match(strict.output, /✗ wobbles[^]*--fail-on-flaky fails such a test[^]*Flaky tests/)
  assert.equal(strict.code, 1)
  assert.match(project.read('test-results.xml'), /failures="1"/)
  assert.equal(reportIn(project).specs[0].tests[0].state, 'failed')
  assert.equal((await runProject(project, [...retried, '--shard', '1/1'])).code, 0)
  assert.equal((await merge(project)).code, 0)
  assert.equal((await merge(project, '--fail-on-flaky')).code, 1)
})

test('the report counts a test that is flaky under --repeat, once', async () => {
  const project = projectOf({ a: FAILS_FIRST })
  await runProject(project, ['--repeat', '3', '--reporter', 'html'])
  const runs = reportIn(project).specs.map(({ round, tests }) => [round, tests[0].isFlaky ?? false])
  assert.deepEqual(runs, [
    [1, true],
    [2, false],
    [3, false],
  ])
})

test('a mistyped --grep fails the merge, whether on every shard or on one', async () => {
  const project = projectOf({ a: PASSES, b: PASSES })
  const first = await runProject(project, ['--shard', '1/2', '--grep', 'typo'])
  assert.match(first.stderr, /No test in this shard matches --grep/)
  await runProject(project, ['--shard', '2/2', '--grep', 'typo'])
  const onBoth = await merge(project)
  assert.match(onBoth.stderr, /No test's title matches --grep \/typo\//)
  assert.match(project.read('cypress/report/junit.xml'), /failures="1"/)
  assert.equal(onBoth.code, 1)
  await runProject(project, ['--shard', '1/2', '--grep', 'passes'])
  assert.notEqual((await merge(project)).code, 0)
  await runProject(project, ['--shard', '2/2', '--grep', 'passes'])
  assert.equal((await merge(project)).code, 0)
})

for (const [difference, filesOf] of Object.entries({
  'their names': (name) => ({ 'package.json': { name } }),
  'their specs': (name) => ({ 'cypress/e2e/a.cy.js': `it('${name}', () => {})` }),
  'nothing but their folders': () => ({}),
})) {
  test(`one project's part doesn't stand in for another's, when they differ in ${difference}`, async () => {
    const [shop, admin] = ['shop', 'admin'].map((name) => projectOf({ a: PASSES, b: PASSES }, filesOf(name)))
    const parts = makeFolder()
    const run = (project, shard) => runProject(project, ['--shard', shard, '--config', `partsFolder=${parts.root}`])
    await Promise.all([run(shop, '1/2'), run(shop, '2/2'), run(admin, '1/2')])
    const { code, stderr } = await merge(parts, '.', '--output', 'report')
    assert.match(stderr, /These specs are missing:\n {2}.+: cypress\/e2e\/b.cy.js\n/)
    assert.equal(code, 1)
    await run(admin, '2/2')
    assert.match((await merge(parts, '.', '--output', 'report')).stdout, /4 passed in 4 specs/)
  })
}

test('one project merges from folders of different names', async () => {
  const copies = [1, 2].map(() => projectOf({ a: PASSES, b: PASSES }))
  await Promise.all(copies.map((copy, index) => runProject(copy, ['--shard', `${index + 1}/2`])))
  assert.match((await merge(makeFolder(), ...copies.map(({ root }) => root))).stdout, /\n2 passed in 2 specs/)
})

for (const [cause, source] of Object.entries({
  'its server is down': configWith(
    "partsFolder: 'out', baseUrl: 'http://127.0.0.1:1', webServer: { command: 'exit 1' }",
  ),
  'its config is broken': 'throw new Error("broken")',
})) {
  test(`a shard that is run again takes back its old parts, though ${cause}`, async () => {
    const project = projectOf({ a: PASSES, b: PASSES }, { 'cypress.config.js': configWith("partsFolder: 'out'") })
    for (const shard of ['1/2', '2/2']) await runProject(project, ['--shard', shard])
    project.write('cypress.config.js', source)
    assert.equal((await runProject(project, ['--shard', '2/2'])).code, 1)
    const { code, stderr } = await merge(project, 'out')
    assert.match(stderr, /missing:\n {2}cypress\/e2e\/b.cy.js\n/)
    assert.equal(code, 1)
  })
}

test('control characters in a title or an error leave the XML of every reporter valid', async () => {
  const project = projectOf({ a: "describe('a\\0', () => it('b\\0\\x1b', () => { throw new Error('c\\0') }))" })
  await runProject(project, ['-r', 'junit', '-r', 'xunit', '-o', 'output=x.xml'])
  for (const file of ['test-results.xml', 'x.xml']) {
    assert.doesNotMatch(project.read(file), /[^\P{Cc}\n\t]|&#x?0*(0|1B|27);/iu)
    assert.match(project.read(file), /<failure/)
  }
})
