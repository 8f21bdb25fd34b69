import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { leyland, runProject } from '../support/cli.mjs'
import { makeFolder } from '../support/project.mjs'

const released = (path) => fileURLToPath(new URL(`0.1.0/${path}`, import.meta.url))

/** The release's project, with each fixture copied to the given place. */
function projectWith(places) {
  const project = makeFolder()
  cpSync(released('project'), project.root, { recursive: true })
  for (const [place, name] of Object.entries(places)) project.write(place, readFileSync(released(`fixtures/${name}`)))
  return project
}

test('a snapshot of 0.1.0 still matches, and still tells a changed value', async () => {
  const project = projectWith({ 'cypress/e2e/__snapshots__/fruit.cy.js.json': 'snapshot.json' })
  const run = () => runProject(project, ['--grep', 'keeps its snapshot'], { CI: '1' })
  assert.equal((await run()).code, 0)
  project.write('cypress/e2e/fruit.cy.js', project.read('cypress/e2e/fruit.cy.js').replace('Fig', 'Pear'))
  const { code, output } = await run()
  assert.equal(code, 1)
  assert.match(output, /Fig/)
})

test('parts of 0.1.0 merge, with their screenshots and traces', async () => {
  const folder = makeFolder()
  const { code, output } = await leyland(['merge', released('fixtures/parts')], { cwd: folder.root })
  assert.equal(code, 1, output)
  assert.match(output, /1 failed, 2 passed in 2 specs/)
  assert.match(folder.read('cypress/report/junit.xml'), /Plum/)
  const kinds = readdirSync(folder.path('cypress/report/files')).map((name) => name.split('-')[0])
  assert.deepEqual(kinds.sort(), ['screenshot', 'trace', 'trace', 'trace'])
})

test('timings of 0.1.0 balance the shards', async () => {
  const project = projectWith({ 'cypress/timings.json': 'timings.json' })
  const { output } = await runProject(project, ['--shard', '2/2'])
  assert.match(output, /sum\.cy\.js/)
  assert.doesNotMatch(output, /fruit|timings/)
})

test('the run history of 0.1.0 tells --last-failed what to run', async () => {
  const project = projectWith({ 'node_modules/.cache/leyland/history-e2e.json': 'history-e2e.json' })
  const { output } = await runProject(project, ['--last-failed'])
  assert.match(output, /✗ finds a plum/)
  assert.doesNotMatch(output, /✓ keeps its snapshot|sum\.cy\.js/)
})
