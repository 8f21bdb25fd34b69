import assert from 'node:assert/strict'
import { cpSync, rmSync } from 'node:fs'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { leyland, PACKAGE_ROOT, startNode } from '../support/cli.mjs'
import { ON_FIREFOX } from '../support/firefox.mjs'
import { makeFolder } from '../support/project.mjs'
import { gitIn, makeRepository, PLAIN_APP } from './support.mjs'

const RECORD = 'cypress/impact.json'
const editAdd = (app, file = 'app.js') => app.replace(file, 'n + 1', '1 + n')

test('only the affected specs run, and with none the run passes', async () => {
  const app = makeRepository(PLAIN_APP)
  assert.equal(await app.chosen(), 'add double')
  await app.track()
  assert.equal(app.readJson(RECORD).snapshots[0].commit, app.git('rev-parse', 'HEAD').trim())
  app.write('docs/new.txt', '')
  const idle = await app.run('--changed')
  assert.match(idle.stdout, /No spec is affected: 2 specs left out/)
  assert.equal(idle.code, 0)

  app.replace('app.js', 'n * 2', 'n * 3')
  const { code, stdout } = await app.run('--changed')
  assert.match(stdout, /Running 1 of 2 specs:\n {2}cypress\/e2e\/double.cy.js {2}it runs `double` at app.js:4/)
  assert.doesNotMatch(stdout, /adds|did not run/)
  assert.equal(code, 1)
  app.undo()
  assert.deepEqual(await app.reasons(), { double: 'it did not pass last time' })

  const script = `require(${JSON.stringify(PACKAGE_ROOT)}).run({ changed: true, list: true, quiet: true })
    .then(({ listed }) => console.error(JSON.stringify(listed)))`
  const api = await startNode(['-e', script], { cwd: app.root }).finished
  assert.equal(api.stdout, 'cypress/e2e/double.cy.js\n')
  assert.deepEqual(JSON.parse(api.stderr), [{ spec: 'cypress/e2e/double.cy.js', reason: 'it did not pass last time' }])
})

test('changes count from the record as well as from the ref, in a folder of a repository', async () => {
  const inFolder = Object.entries(PLAIN_APP).map(([name, text]) => [`web/${name}`, text])
  const app = makeRepository({ ...Object.fromEntries(inFolder), 'api/server.py': 'one' }, 'web')
  await app.track()
  assert.equal(await app.chosenAfter('api/server.py', 'one', 'two'), 'add double')
  app.git('switch', '--create', 'topic')
  editAdd(app, 'web/app.js')
  app.commit()
  assert.match((await app.reasons()).add, /since its record/)
  await app.track('--changed')
  assert.deepEqual([await app.chosen(), await app.chosen('main')], ['', 'add'])

  app.replace('web/app.js', 'n * 2', '2 * n')
  await app.track()
  app.undo()
  assert.equal(await app.chosen(), 'double', 'an edit that was there for the record has been taken back')
})

test('a filtered or failed run leaves nothing to rely on, and neither does one with another env', async () => {
  const app = makeRepository(PLAIN_APP)
  await app.track('--grep', 'adds|loads')
  assert.deepEqual(await app.reasons(), { double: 'it is new, or has no record' })
  assert.equal(await app.chosen('--env', 'BUILD=7'), 'double')
  assert.match((await app.reasons('--env', 'tags=slow')).add, /another browser, `env` or settings/)
  app.replace('app.js', 'n + 1', 'n + 2')
  app.commit()
  assert.equal((await app.run('--track-impact')).code, 1)
  rmSync(app.path('node_modules'), { recursive: true })
  assert.deepEqual(await app.reasons(), { add: 'it did not pass when it was last tracked' })
})

test('a source that is saved while its spec runs counts as changed, and a stubbed script as unknown', async () => {
  const edited = JSON.stringify(PLAIN_APP['app.js'].replace('n + 1', 'n + 2'))
  const app = makeRepository({
    ...PLAIN_APP,
    'cypress/e2e/add.cy.js': `${PLAIN_APP['cypress/e2e/add.cy.js']}\nit('saves', () => { cy.writeFile('app.js', ${edited}) })`,
    'cypress/e2e/stub.cy.js': "it('stubs', () => { cy.intercept('/app.js', 'void 0').visit('index.html') })",
  })
  await app.track('--spec', 'cypress/e2e/add.cy.js')
  app.commit()
  await app.track('--spec', 'cypress/e2e/{double,stub}.cy.js')
  assert.equal(await app.chosen(), 'add')
  assert.match(
    app.readJson(RECORD).specs['cypress/e2e/stub.cy.js'].footprint.blindness,
    /is not the one that the server/,
  )
})

test("all specs run in a clone that lacks the record's commit or the ref, and without git", async () => {
  const app = makeRepository(PLAIN_APP)
  await app.track()
  app.commit()
  const clone = makeFolder()
  gitIn(clone.root, 'clone', '--depth', '1', pathToFileURL(app.root).href, '.')
  cpSync(app.path(RECORD), clone.path(RECORD))
  const listed = async (...args) => (await leyland(['run', '--list', '--changed', ...args], { cwd: clone.root })).stdout
  assert.match(await listed(), /(its record is of commit \w{12}, which this clone lacks\n.*){2}/)
  assert.match(await listed('HEAD~1'), /(this shallow clone lacks HEAD~1\n.*){2}/)
  rmSync(clone.path('.git'), { recursive: true })
  assert.match(await listed(), /(in no git repository.*\n.*){2}/)
})

test('bad input is refused, and a record that is not understood is neither trusted nor overwritten', async () => {
  const app = makeRepository(PLAIN_APP)
  for (const [args, message] of [
    [['--changed', 'nowhere'], /"nowhere", which git doesn't know/],
    [['--changed', ''], /--changed takes a git ref/],
    [['--changed', '--last-failed'], /Leave out --last-failed/],
    [['--watch', '--shard', '1/2'], /can't go with --list, --shard or --queue/],
  ]) {
    const { code, stderr } = await app.run(...args)
    assert.match(stderr, message)
    assert.equal(code, 1)
  }
  app.write(RECORD, { format: 'leyland-impact', version: 2 })
  assert.match((await app.run('--track-impact')).stderr, /has version 2, and this Leyland reads up to 1/)
  assert.equal(await app.chosen(), 'add double')
  assert.equal(app.readJson(RECORD).version, 2)
})

test('Firefox refuses to track, and leaves no spec out', ON_FIREFOX, async () => {
  const app = makeRepository(PLAIN_APP)
  const { code, stderr } = await app.run('--track-impact', '--browser', 'firefox')
  assert.match(stderr, /--track-impact needs Chrome, Chromium or Edge/)
  assert.equal(code, 1)
  await app.track()
  assert.equal(await app.chosen('--browser', 'firefox'), 'add double')
})
