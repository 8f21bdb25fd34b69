import assert from 'node:assert/strict'
import { rmSync } from 'node:fs'
import { test } from 'node:test'
import { leyland } from '../support/cli.mjs'
import { startRedis, WITH_REDIS } from '../support/redis.mjs'
import { makeRepository, PLAIN_APP } from './support.mjs'

const FILES = { ...PLAIN_APP, '.gitignore': 'node_modules\n' }
const merge = (app, ...args) => leyland(['merge', ...args], { cwd: app.root })

test('merge joins what shards have tracked, and tells a spec that was left out from one that is missing', async () => {
  const app = makeRepository(FILES)
  for (const shard of ['1/2', '2/2']) {
    await app.track('--shard', shard)
    app.remove('cypress/impact.json')
  }
  assert.equal((await merge(app)).code, 0)
  assert.equal(await app.chosenAfter('app.js', 'n + 1', '1 + n'), 'add')
})

test('shards that leave specs out account for them', async () => {
  const app = makeRepository(PLAIN_APP)
  await app.track()
  assert.equal((await app.run('--changed', '--shard', '1/2')).code, 0)
  const early = await merge(app)
  assert.match(early.stderr, /These specs are missing:\n {2}cypress\/e2e\/double.cy.js\n/)
  assert.equal(early.code, 1)
  await app.run('--changed', '--shard', '2/2')
  const idle = await merge(app)
  assert.match(idle.stdout, /--changed left out 2 specs/)
  assert.equal(idle.code, 0)

  // This machine has no record, and would choose both specs.
  app.replace('app.js', 'n * 2', 'n * 3')
  app.remove('cypress/impact.json')
  assert.equal((await app.run('--changed', '--shard', '2/2')).code, 1)
  assert.equal((await merge(app)).code, 1)
})

test('a queue runs the affected specs, also for a machine that comes when all is done', WITH_REDIS, async (t) => {
  const [redis, app] = [await startRedis(t), makeRepository(PLAIN_APP)]
  const through = (id) => ['--queue', redis.url, '--ci-build-id', id]
  await app.track()
  for (const machine of ['first', 'late']) assert.equal((await app.run('--changed', ...through('1'))).code, 0, machine)
  assert.equal((await merge(app, ...through('1'))).code, 0)

  app.replace('app.js', 'n * 2', 'n * 3')
  app.commit()
  assert.match((await app.run('--changed', ...through('1'))).stderr, /begun with another project/)
  rmSync(app.path('cypress/parts'), { recursive: true })
  const { code, stdout } = await app.run('--changed', 'HEAD~1', ...through('2'))
  assert.doesNotMatch(stdout, /adds/)
  assert.equal(code, 1)
  assert.equal((await merge(app, ...through('2'))).code, 1)
})
