import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { it } from 'node:test'
import leyland, { cli, defineConfig } from 'leyland'
import { PACKAGE_ROOT, startNode } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { SPEC } from './examples.mjs'

it('offers the same functions to import and to require', async () => {
  const required = createRequire(import.meta.url)('leyland')
  assert.deepEqual(Object.keys(required).sort(), [
    'cli',
    'defineComponentFramework',
    'defineConfig',
    'open',
    'run',
    'workerIndex',
  ])
  assert.equal(required, leyland)
  assert.equal(defineConfig(required), required)
  await assert.rejects(leyland.open({ project: 'no-such-folder' }), /could not open/)
})

it('parses a command line into options', async () => {
  const line = 'cypress run --browser chrome --env a=1 --spec a.js b.js --no-exit --record'.split(' ')
  const options = { browser: 'chrome', env: 'a=1', spec: 'a.js,b.js', exit: false, record: true }
  assert.deepEqual(await cli.parseRunArguments(line), options)
  await assert.rejects(cli.parseRunArguments(['cypress', 'run', '--nope']), /unknown option/)
})

it("resolves to the results, and leaves the caller's process alone", async () => {
  const project = makeProject({
    [SPEC]: "it('reads', () => expect(Cypress.env('a')).to.deep.equal({ b: 1 })); it('fails', () => { throw 1 })",
  })
  const script = `
    const { run } = require('leyland')
    const project = process.argv[1]
    const config = { screenshotOnRunFailure: false }
    Promise.all([run({ project, config, env: { a: { b: 1 } } }), run({ project, spec: 'gone', sepc: 1 })]).then(([ran, refused]) => {
      require('fs').writeFileSync(project + '/out.json', JSON.stringify({ ran, refused, cwd: process.cwd() + '/' }))
    })`
  const { code, stderr } = await startNode(['-e', script, project.root], { cwd: PACKAGE_ROOT }).finished
  const { ran, refused, cwd } = project.readJson('out.json')
  assert.deepEqual([code, cwd], [0, PACKAGE_ROOT])
  assert.deepEqual(
    [ran.totalPassed, ran.totalFailed, ran.failures, ran.runs[0].spec.name],
    [1, 1, undefined, 'a.cy.js'],
  )
  assert.deepEqual([refused.status, refused.failures], ['failed', 1])
  assert.match(refused.message, /no spec files were found/)
  assert.match(stderr, /`sepc` is not an option of run\(\).* Did you mean `spec`/)
})
