import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { CLI, leyland, runProject, startNode } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { startCluster, startRedis, WITH_REDIS } from '../support/redis.mjs'

/** With `--env held=true`, each test waits for the file `go`. */
function threeSpecs(files = {}) {
  const spec = (name) => `it('${name}', () => {
    if (Cypress.env('held')) cy.task('say', 'waiting').readFile('go', { timeout: 60000 })
  })`
  return makeProject({
    'cypress.config.js': configWith("setupNodeEvents(on) { on('task', { say: (text) => console.log(text) ?? null }) }"),
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`cypress/e2e/${name}.cy.js`, spec(name)])),
    ...files,
  })
}

const through = ({ url }, id = '1') => ['--queue', url, '--ci-build-id', id]

async function startHeld(project, redis) {
  const run = startNode([CLI, 'run', ...through(redis), '--env', 'held=true'], { cwd: project.root })
  await run.printed('waiting')
  return run
}

test('a Redis that restarts and loses the queue fails the run, which names what did not run', WITH_REDIS, async (t) => {
  const [redis, project] = [await startRedis(t), threeSpecs()]
  const run = await startHeld(project, redis)
  redis.child.kill('SIGKILL')
  await once(redis.child, 'exit')
  await startRedis(t, redis)
  project.write('go', '')
  const { code, output } = await run.finished
  assert.match(output, /2 specs did not run.*\n {2}cypress\/e2e\/b.cy.js\n {2}cypress\/e2e\/c.cy.js/)
  assert.match(output, /lost the build's queue and results/)
  assert.equal(code, 3)
  assert.equal((await leyland(['merge', ...through(redis)], { cwd: project.root })).code, 2)
})

test('a Redis that falls silent ends the run', WITH_REDIS, async (t) => {
  const [redis, project] = [await startRedis(t), threeSpecs()]
  const run = await startHeld(project, redis)
  redis.child.kill('SIGSTOP')
  project.write('go', '')
  const { code, output } = await run.finished
  assert.match(output, /does not answer \(silent for 20 s\)/)
  assert.match(output, /2 specs did not run/)
  assert.equal(code, 1)
})

test('a build id that was just used is refused, as is one that another project has', WITH_REDIS, async (t) => {
  const [redis, project] = [await startRedis(t), threeSpecs()]
  assert.equal((await runProject(project, through(redis))).code, 0)
  const again = await runProject(project, through(redis))
  assert.match(again.stderr, /The build 1 ended at .*before this machine started.*its own --ci-build-id/)
  assert.equal(again.code, 1)
  const other = await runProject(threeSpecs({ 'package.json': { name: 'other' } }), through(redis))
  assert.match(other.stderr, /begun with another project/)
  assert.equal(other.code, 1)
})

test('a --grep that matches nothing in the whole build fails it, and its merge', WITH_REDIS, async (t) => {
  const [redis, project] = [await startRedis(t), threeSpecs()]
  for (const command of [
    ['run', '--grep', 'typo'],
    ['merge', '--output', 'merged'],
  ]) {
    const { code, stderr } = await leyland([...command, ...through(redis)], { cwd: project.root })
    assert.match(stderr, /No test's title matches --grep \/typo\//)
    assert.equal(code, 1)
  }
})

test('a cluster serves as the queue, through any of its nodes', WITH_REDIS, async (t) => {
  const nodes = await startCluster(t)
  const project = threeSpecs()
  // One of the two nodes lacks the build's keys, and sends its client on.
  for (const [runsOn, mergesOn] of [nodes, nodes.toReversed()]) {
    for (const { ask } of nodes) ask('flushall')
    const run = await runProject(project, through(runsOn))
    assert.equal(run.code, 0, run.output)
    const merged = await leyland(['merge', ...through(mergesOn)], { cwd: project.root })
    assert.match(merged.output, /3 passed in 3 specs/)
  }
  assert.match(nodes.map(({ ask }) => ask('info', 'keyspace')).join(''), /keys=(\d+),expires=\1/)
})
