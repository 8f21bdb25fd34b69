import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { test } from 'node:test'
import { CLI, leyland, runProject, startNode } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'

const PASSES = "it('passes', () => {})"
const FAILS = "it('fails', () => expect(1).to.equal(2))"

for (const [option, file] of [
  ['screenshotsFolder', 'other.e2e'],
  ['screenshotsFolder', 'deep/helper.ts'],
  ['downloadsFolder', 'button.cy.tsx'],
]) {
  test(`${option} is not emptied when it holds ${file}, whatever --spec says`, async () => {
    const project = makeProject({
      'cypress.config.js': configWith(`${option}: 'kept', specPattern: ['a.cy.js', '**/*.e2e']`),
      'a.cy.js': PASSES,
      [`kept/${file}`]: PASSES,
    })
    const { stderr } = await runProject(project, ['--spec', 'a.cy.js'])
    assert.ok(stderr.includes(`\`${option}\` was not emptied, because it holds kept/${file}`), stderr)
    assert.ok(project.has(`kept/${file}`))
  })
}

test("a report refuses to replace the app's page, before any test runs", async () => {
  const project = makeProject({ 'index.html': '<h1>Shop</h1>', 'cypress/e2e/a.cy.js': PASSES })
  const run = await runProject(project, ['--reporter', 'html', '--reporter-options', 'outputDir=.'])
  assert.match(
    run.stderr,
    /would replace .*index.html, which Leyland didn't write. Give `outputDir` a folder of its own/,
  )
  assert.doesNotMatch(run.stdout, /passes/)
  assert.equal(run.code, 1)

  await runProject(project, ['--shard', '1/1'])
  project.write('out/junit.xml', '<testsuites name="jest"/>')
  for (const folder of ['.', 'out']) {
    const { code, stderr } = await leyland(['merge', '--output', folder], { cwd: project.root })
    assert.match(stderr, /would replace .*Give --output a folder of its own/)
    assert.equal(code, 1)
  }
  assert.equal(project.read('index.html'), '<h1>Shop</h1>')
  assert.deepEqual(readdirSync(project.path('out')), ['junit.xml'])
})

test("a report replaces an earlier one's attachments, and no other file of such a name", async () => {
  const project = makeProject({ 'cypress/report/files/screenshot-1.png': 'mine', 'cypress/e2e/a.cy.js': FAILS })
  for (let round = 0; round < 2; round++) await runProject(project, ['--reporter', 'html'])
  assert.deepEqual(readdirSync(project.path('cypress/report/files')), ['screenshot-1.png', 'screenshot-2.png'])
  assert.equal(project.read('cypress/report/files/screenshot-1.png'), 'mine')
})

test("a second run leaves the first one's files alone while that is running", async () => {
  const project = makeProject({
    'cypress/screenshots/old.png': '',
    'cypress/e2e/a.cy.js': `${FAILS}\nit('waits', () => cy.readFile(Cypress.env('until'), { timeout: 60000 }))`,
  })
  const args = (until) => ['--trace', 'retain-on-failure', '--env', `until=${until}`]
  const list = (folder) => readdirSync(project.path(`cypress/${folder}/a.cy.js`)).sort()
  const first = startNode([CLI, 'run', ...args('go')], { cwd: project.root })
  await first.printed('✗ fails')
  await runProject(project, args('cypress.config.js'))
  project.write('go', '')
  await first.finished
  assert.deepEqual(list('screenshots'), ['fails (failed) (1).png', 'fails (failed).png'])
  assert.deepEqual(list('traces'), ['fails (1).trace.json.gz', 'fails.trace.json.gz'])
  assert.ok(!project.has('cypress/screenshots/old.png'))
  await runProject(project, args('go'))
  assert.deepEqual([list('screenshots'), list('traces')], [['fails (failed).png'], ['fails.trace.json.gz']])
})
