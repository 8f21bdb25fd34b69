import assert from 'node:assert/strict'
import { chmodSync } from 'node:fs'
import { delimiter } from 'node:path'
import { describe, it } from 'node:test'
import { CLI, runProject, startNode } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { needsProgram } from '../support/tools.mjs'
import { assertStopped, PASSING, SPEC } from './examples.mjs'

const withSetup = (body, files = PASSING, options = '') =>
  makeProject({
    'cypress.config.js': `const fs = require('fs')\n${configWith(`${options} setupNodeEvents(on, config) { ${body} }`)}`,
    ...files,
  })

it('calls every handler of every event, in order, with results in the shape of Cypress', async () => {
  const project = withSetup(
    `const calls = []
    const note = (event, give = () => {}) => on(event, async (...args) => (calls.push([event, ...args]), give(...args)))
    for (const event of ['before:run', 'before:spec', 'after:spec', 'after:spec', 'after:run']) note(event)
    note('before:browser:launch', (browser, options) => ({ ...options, args: [...options.args, '--js-flags=--expose-gc'] }))
    note('after:screenshot', ({ path }) => (fs.renameSync(path, 'moved.png'), { path: config.projectRoot + '/moved.png' }))
    on('after:run', () => fs.writeFileSync('calls.json', JSON.stringify(calls)))`,
    {
      [SPEC]: `describe('suite', () => {
        it('passes', () => expect(window.gc).to.be.a('function'))
        it.skip('waits')
        describe('inner', () => {
          before(() => { throw new Error('no') })
          it('fails', () => {})
          it('is skipped', () => {})
        })
      })`,
    },
  )
  const { code, output } = await runProject(project)
  assert.equal(code, 1, output)
  const calls = project.readJson('calls.json')
  const order = 'before:run before:spec before:browser:launch after:screenshot after:spec after:spec after:run'
  assert.equal(calls.map(([event]) => event).join(' '), order)

  const [, spec, { stats, tests, screenshots, error, video }] = calls[4]
  assert.deepEqual([spec.name, spec.relative, spec.fileName, error, video], ['a.cy.js', SPEC, 'a', null, null])
  const { duration, startedAt, endedAt, ...counts } = stats
  assert.deepEqual(counts, { suites: 2, tests: 4, passes: 1, pending: 1, failures: 1, skipped: 1 })
  assert.equal(new Date(endedAt) - new Date(startedAt), duration)
  assert.deepEqual(
    tests.map(({ state }) => state),
    ['passed', 'pending', 'failed', 'skipped'],
  )
  assert.deepEqual([tests[2].title, tests[2].attempts], [['suite', 'inner', 'fails'], [{ state: 'failed' }]])
  assert.match(tests[2].displayError, /^Error: no[^]*cypress\/e2e\/a\.cy\.js:5:/)
  assert.deepEqual(
    screenshots.map(({ path }) => path),
    [project.path('moved.png')],
  )
  const [, results] = calls[6]
  assert.deepEqual([results.totalFailed, results.totalSkipped, results.runs[0].stats], [1, 1, stats])
})

it('passes task values as JSON, and fails the test of a task that goes wrong', async () => {
  const project = withSetup(
    `on('task', { echo: (value) => ({ type: typeof value, when: new Date(0), cwd: process.cwd() === config.projectRoot }) })
    on('task', { zero: () => 0, silent() {}, async broken() { throw new Error('no luck') }, loop() { const a = {}; return (a.a = a) } })`,
    {
      [SPEC]: `it('works', () => {
        cy.task('echo', new Date()).should('deep.equal', { type: 'string', when: '1970-01-01T00:00:00.000Z', cwd: true })
        cy.task('zero').should('equal', 0)
      })
      for (const name of ['silent', 'broken', 'loop', 'ecko']) it(name, () => cy.task(name))`,
    },
    'screenshotOnRunFailure: false,',
  )
  const { code, stdout } = await runProject(project)
  assert.match(
    stdout,
    /'silent' returned undefined[^]*> no luck[^]*cypress\.config\.js:3[^]*can't be sent as JSON[^]*Did you mean `echo`/,
  )
  assert.equal(code, 4)
})

it("runs what a file:preprocessor builds, and fails only the spec that it can't", async () => {
  const project = withSetup(
    `on('file:preprocessor', async (file) => {
      const title = fs.readFileSync(file.filePath, 'utf8')
      if (!title) throw new Error('nothing to build')
      file.on('close', () => fs.writeFileSync('closed', ''))
      fs.writeFileSync(file.outputPath, 'it(' + JSON.stringify(title) + ', () => {})')
      return file.outputPath
    })`,
    { 'a.txt': '', 'b.txt': 'a title' },
    "specPattern: '*.txt',",
  )
  const { code, stdout } = await runProject(project)
  assert.match(stdout, /a\.txt could not be compiled[^]*nothing to build[^]*✓ a title/)
  assert.deepEqual([code, project.has('closed')], [1, true])
})

describe('a run that could not finish does not exit with 0', () => {
  const FAULTS = {
    'process.exit(0) in setupNodeEvents': ['process.exit(0)', /ended early \(exit code 0\)/],
    'process.exit(0) in a handler': ["on('after:spec', () => process.exit(0))", /ended early \(exit code 0\)/],
    'a failing after:run': [
      "on('after:run', () => Promise.reject(new Error('late')))",
      /`after:run` threw an error:\n\nlate/,
    ],
    'an error that nothing catches': [
      "on('before:spec', () => new Promise(() => setTimeout(() => { throw new Error('stray') })))",
      /nothing caught:\n\nstray/,
    ],
  }
  for (const [fault, [body, message]] of Object.entries(FAULTS)) {
    it(`after ${fault}`, async () => assertStopped(await runProject(withSetup(body)), message))
  }

  it('after Ctrl-C, and the config process ends with it', async () => {
    const project = withSetup("on('task', { hang() { console.log('pid ' + process.pid + ' hangs'); for (;;); } })", {
      [SPEC]: "it('hangs', () => cy.task('hang'))",
    })
    const { child, printed, finished } = startNode([CLI, 'run'], { cwd: project.root })
    await printed(' hangs\n')
    child.kill('SIGINT')
    const { code, output } = await finished
    assert.match(output, /stopped by SIGINT/)
    assert.equal(code, 130)
    assert.throws(() => process.kill(Number(/pid (\d+)/.exec(output)[1]), 0), { code: 'ESRCH' })
  })
})

it('fails the test during which the browser died, and starts another with the same options', async () => {
  const project = makeProject({
    'cypress.config.js': configWith("userAgent: 'Mine'"),
    [SPEC]: `it('starts', () => expect(navigator.userAgent).to.equal('Mine'))
      it('dies', () => cy.then(() => Cypress.automation('remote:debugger:protocol', { command: 'Browser.close' })).wait(60000))
      it('is left', () => {})`,
    'cypress/e2e/b.cy.js': "it('goes on', () => expect(navigator.userAgent).to.equal('Mine'))",
  })
  const { code, stdout } = await runProject(project)
  assert.match(stdout, /✓ starts[^]*✗ dies[^]*is left \(skipped\)[^]*✓ goes on/)
  assert.equal(code, 1)
})

describe('video', () => {
  const videoProject = () =>
    withSetup(
      "on('after:spec', (spec, { video }) => console.log('video:', video && fs.readFileSync(video, 'latin1').slice(4, 8)))",
      {
        [SPEC]: "it('draws', () => { cy.visit('page.html'); cy.viewport(333, 501); cy.screenshot() })",
        'page.html': '<p>Hello',
      },
      'video: true,',
    )

  it('is ready for after:spec', needsProgram('ffmpeg', '-version'), async () => {
    const { output } = await runProject(videoProject())
    assert.match(output, /Video: cypress\/videos\/a\.cy\.js\.mp4\nvideo: ftyp/)
  })

  it('gets a warning when ffmpeg does not work', async () => {
    const project = videoProject()
    project.write('bin/ffmpeg', '#!/bin/sh\nexit 127')
    chmodSync(project.path('bin/ffmpeg'), 0o755)
    const { code, output } = await runProject(project, [], { PATH: project.path('bin') + delimiter + process.env.PATH })
    assert.match(output, /no ffmpeg on PATH[^]*video: null/)
    assert.equal(code, 0)
  })
})
