import assert from 'node:assert/strict'
import { readdirSync, rmSync } from 'node:fs'
import { test } from 'node:test'
import { freePort } from '../../src/node/system/ports.ts'
import { CLI, leyland, runProject, startNode } from '../support/cli.mjs'
import { configWith, makeFolder, makeProject } from '../support/project.mjs'
import { startRedis, WITH_REDIS } from '../support/redis.mjs'

const NAMES = ['a', 'b', 'c', 'd', 'e']
const specs = (body) =>
  Object.fromEntries(
    NAMES.map((name) => [`cypress/e2e/${name}.cy.js`, `it('${name} <&> \\u0001', () => { ${body(name)} })`]),
  )
const specsIn = (output) =>
  [...output.matchAll(/^[✓✗] (?:cypress\/e2e\/)?(\w)\.cy\.js/gm)].map(([, name]) => name).join('')

test('shards split by the timings file, and merge joins them or says what is missing', async () => {
  const timings = {
    version: 1,
    specs: Object.fromEntries(NAMES.map((name) => [`cypress/e2e/${name}.cy.js`, name === 'c' ? 9000 : 100])),
  }
  const project = makeProject({
    ...specs((name) => (name === 'b' ? 'expect(1).to.equal(2)' : '')),
    'cypress/timings.json': timings,
  })
  const merge = (...args) => leyland(['merge', ...args], { cwd: project.root })
  assert.equal(specsIn((await runProject(project, ['--shard', '1/2'])).output), 'c')
  const half = await merge()
  assert.match(half.stderr, /These specs are missing:\n {2}cypress\/e2e\/a.cy.js/)
  assert.equal(half.code, 4)

  assert.equal(specsIn((await runProject(project, ['--shard', '2/2', '--trace', 'retain-on-failure'])).output), 'abde')
  rmSync(project.path('cypress/traces'), { recursive: true })
  const whole = await merge('cypress', '--output', 'merged')
  assert.equal(specsIn(whole.stdout), 'abcde')
  assert.match(whole.stdout, /1 failed, 4 passed in 5 specs/)
  assert.equal(whole.code, 1)
  assert.match(
    project.read('merged/junit.xml'),
    /<testsuites name="Leyland" tests="5" failures="1"[^]*name="b &#60;&#38;&#62; \ufffd"[^]*?<failure type="AssertionError"/,
  )
  assert.deepEqual(readdirSync(project.path('merged/files')), ['screenshot-1.png', 'trace-2.js'])
  assert.deepEqual(Object.keys(project.readJson('merged/timings.json').specs), Object.keys(timings.specs))

  await runProject(project, ['--shard', '1/2', '--ci-build-id', 'next'])
  assert.match((await merge()).stderr, /parts are of several builds/)
  assert.match((await runProject(project, ['--shard', '9/9'])).output, /this one has none/)
  project.write('cypress/timings.json', { version: 2 })
  assert.match((await runProject(project, ['--shard', '1/2'])).stderr, /timings.json has version 2.*Upgrade Leyland/)
})

for (const [content, message] of [
  ['{"format":"leyland-part","ver', /a\.part\.json is not valid JSON/],
  ['{"format":"leyland-part","version":1}', /a\.part\.json is damaged/],
  ['{"format":"leyland-part","version":2}', /has version 2.*Upgrade Leyland/],
]) {
  test(`merge refuses ${content}`, async () => {
    const { code, stderr } = await leyland(['merge', '.'], { cwd: makeFolder({ 'a.part.json': content }).root })
    assert.match(stderr, message)
    assert.equal(code, 1)
  })
}

test('three machines share a queue, and one is killed in the middle of a spec', WITH_REDIS, async (t) => {
  const { url } = await startRedis(t)
  const shared = ['--ci-build-id', 'build-7', '--queue', url]
  const config = configWith(
    "screenshotOnRunFailure: false, setupNodeEvents(on) { on('task', { hang: () => new Promise(() => console.log('hanging')) }) }",
  )
  const body = (name) => `if (Cypress.env('hangs')) cy.task('hang'); expect('${name}').not.to.equal('e')`
  const startMachine = (...args) =>
    startNode([CLI, 'run', '--parallel', ...shared, ...args], {
      cwd: makeProject({ ...specs(body), 'cypress.config.js': config }).root,
    })

  const doomed = startMachine('--env', 'hangs=true')
  await doomed.printed('hanging')
  const survivors = [startMachine(), startMachine('--workers', '2')]
  doomed.child.kill('SIGKILL')
  const endings = await Promise.all(survivors.map(({ finished }) => finished))
  assert.equal([...endings.map(({ output }) => specsIn(output)).join('')].sort().join(''), 'abcde')
  assert.deepEqual(
    endings.map(({ code, stderr }) => [code, stderr]),
    [
      [1, ''],
      [1, ''],
    ],
  )

  const merged = await leyland(['merge', ...shared], { cwd: makeFolder().root })
  assert.equal(specsIn(merged.stdout), 'abcde')
  assert.match(merged.stdout, /1 failed, 4 passed in 5 specs/)
})

test('a Redis that does not answer stops the run, and its password is not shown', async () => {
  const args = ['--ci-build-id', '1', '--queue', `redis://:hunter2@127.0.0.1:${await freePort()}`]
  const { code, output } = await runProject(makeProject(specs(() => '')), args)
  assert.match(output, /Redis at 127\.0\.0\.1:\d+ does not answer/)
  assert.doesNotMatch(output, /hunter2/)
  assert.equal(code, 1)
})
