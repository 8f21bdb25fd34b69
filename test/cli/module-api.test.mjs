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

async function runThroughApi(project, options) {
  const script = `require(${JSON.stringify(PACKAGE_ROOT)}).run(${JSON.stringify(options)})
    .then((results) => require('fs').writeFileSync('out.json', JSON.stringify(results)))`
  const { stderr } = await startNode(['-e', script], { cwd: project.root }).finished
  return { stderr, results: project.readJson('out.json') }
}

it('takes the options of the GitHub Action', async () => {
  const project = makeProject({ [SPEC]: "it('passes', () => {})" })
  const always = { headed: false, record: false, parallel: false, quiet: false }
  const inputs = { config: 'retries=0', configFile: 'cypress.config.js', project: '.', env: 'a=1', expose: 'b=2' }
  const e2e = await runThroughApi(project, { ...always, ...inputs, component: false, spec: SPEC })
  assert.deepEqual([e2e.stderr, e2e.results.totalPassed, e2e.results.failures], ['', 1, undefined])
  const component = await runThroughApi(project, { ...always, component: true })
  assert.match(component.results.message, /component/)
  assert.equal(component.results.failures, 1)
  const both = await runThroughApi(project, { component: true, testingType: 'e2e' })
  assert.match(both.results.message, /both end-to-end and component/)
})

it("takes the options of Nx, and shows its preset the config file's own values", async () => {
  const project = makeProject({
    [SPEC]: "it('passes', () => expect(Cypress.env('widths')).to.deep.equal([700, 700, 900]))",
    'cypress.config.js': `module.exports = { e2e: { supportFile: false, viewportWidth: 700, setupNodeEvents(on, config) {
      const { rawJson, viewportWidth } = config
      return { ...config, env: { widths: [rawJson.e2e.viewportWidth, rawJson.viewportWidth, viewportWidth] } }
    } } }`,
  })
  const options = { exit: true, headless: true, runnerUi: false, autoCancelAfterFailures: false, testingType: 'e2e' }
  const config = { viewportWidth: 900, e2e: {} }
  const { stderr, results } = await runThroughApi(project, { ...options, config, ignoreTestFiles: '*.old.js' })
  assert.deepEqual([stderr, results.totalPassed], ['', 1])
})

it('tells a caller that reads only `totalFailed` and `status` of a fault of the whole run', async () => {
  const { results } = await runThroughApi(makeProject({ [SPEC]: "it('passes', () => {})" }), { grep: 'typo' })
  assert.deepEqual([results.status, results.message], ['failed', "No test's title matches --grep /typo/."])
})
