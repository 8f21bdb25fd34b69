import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { createServer } from 'node:net'
import { describe, it } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { assertStopped, PASSING, SPEC } from './examples.mjs'

const NO_SCREENSHOTS = { 'cypress.config.js': configWith('screenshotOnRunFailure: false') }
const MIXED = {
  ...NO_SCREENSHOTS,
  [SPEC]: `describe('a <b> & "c"', () => {
    it('passes', function () { this.test.context = 'attached' })
    it.skip('waits')
    it('fails', () => expect({ n: 1 }).to.deep.equal({ n: 2 }))
  })`,
  'cypress/e2e/b.cy.js': 'it(',
}

describe('the terminal report', () => {
  it('explains a failure', async () => {
    const project = makeProject({
      'cypress/e2e/a.cy.ts': `type Cart = { total: number }
        it('adds \\u001b[2Jup', { retries: 1, defaultCommandTimeout: 0 }, () => {
          cy.log('about to compare')
          cy.wrap({ total: 1 } as Cart).should('deep.equal', { total: 2 })
        })`,
    })
    const { code, stdout } = await runProject(project)
    const parts = [
      /1\) adds \\u001b\[2Jup/,
      /AssertionError: .*expected \{ total: 1 \} to deeply equal \{ total: 2 \}/,
      /- +"?total"?: 2,?\n +\+ +"?total"?: 1/,
      /cypress\/e2e\/a\.cy\.ts:4:\d+/,
      /> 4 \| +cy\.wrap\(\{ total: 1 \} as Cart\)/,
      /Timeline\n.*log about to compare/,
      /Screenshot: cypress\/screenshots\/a\.cy\.ts\/.*\(attempt 2\)\.png/,
      /Attempt 1 failed: AssertionError/,
      /✗ a\.cy\.ts +1 +- +1 +- +- /,
      /1 failed in 1 spec/,
    ]
    assert.match(stdout, new RegExp(parts.map(({ source }) => source).join('[^]*')))
    assert.ok(!stdout.includes('\u001b') && !stdout.includes('__leyland'))
    assert.equal(code, 1)
  })

  it('fails a spec that is broken, and runs the others', async () => {
    const project = makeProject({
      ...NO_SCREENSHOTS,
      [SPEC]: "it('x', () => {\n  const = 1\n})",
      'cypress/e2e/b.cy.js': "it('never runs', () => {})\nnothing()",
      'cypress/e2e/c.cy.js': "it('writes', () => cy.writeFile('cypress/e2e/made.json', ['made']))",
      'cypress/e2e/d.cy.js': "for (const title of require('./made.json')) it(title, () => {})",
    })
    const { code, stdout } = await runProject(project)
    assert.match(stdout, /a\.cy\.js could not be compiled[^]*a\.cy\.js:2:9[^]*> 2 \| {3}const = 1/)
    assert.match(stdout, /outside of a test[^]*nothing is not defined[^]*> 2 \| nothing\(\)[^]*✓ made/)
    assert.equal(code, 2)
  })

  it('caps the exit code at 255, or at 1 on request, and loses no output', async () => {
    const spec = "for (let n = 0; n < 256; n++) it('t' + n, () => { throw new Error('x'.repeat(2000)) })"
    const project = makeProject({
      'cypress.config.js': configWith('screenshotOnRunFailure: false, testIsolation: false'),
      [SPEC]: spec,
    })
    const { code, stdout } = await runProject(project)
    assert.match(stdout.slice(-100), /256 failed in 1 spec/)
    assert.equal(code, 255)
    project.write(SPEC, spec.replace('256', '2'))
    assert.equal((await runProject(project, ['--posix-exit-codes'])).code, 1)
  })

  it('prints only the tests with --quiet', async () => {
    assert.match((await runProject(makeProject(PASSING), ['--quiet'])).output, /^ {2}✓ passes \S+\n$/)
  })

  it('says what to do about a baseUrl that does not answer', async () => {
    const server = createServer().listen(0, '127.0.0.1')
    await once(server, 'listening')
    const baseUrl = `http://127.0.0.1:${server.address().port}`
    await once(server.close(), 'close')
    assertStopped(await runProject(makeProject(PASSING), ['--config', `baseUrl=${baseUrl}`]), new RegExp(baseUrl))
  })

  it('says what to do about a browser that is not there', async () => {
    assertStopped(await runProject(makeProject(PASSING), ['--browser', './no-browser']), /no-browser/)
  })
})

describe('Mocha reporters', () => {
  it('junit writes a file for each spec, a broken one included', async () => {
    const project = makeProject(MIXED)
    const { code } = await runProject(project, ['-r', 'junit', '-o', 'mochaFile=out/[hash].xml'])
    const reports = readdirSync(project.path('out')).map((name) => project.read(`out/${name}`))
    assert.equal(reports.length, 2)
    const report = reports.find((text) => text.includes(`file="${SPEC}"`))
    assert.match(
      report,
      /<testsuites .*tests="3" failures="1"[^]*name="a &lt;b&gt; &amp; &quot;c&quot; fails"[^]*a\.cy\.js:4:/,
    )
    assert.match(
      reports.find((text) => text !== report),
      /failures="1"[^]*could not be compiled/,
    )
    assert.equal(code, 2)
  })

  it('a built-in one is all that --quiet prints', async () => {
    const project = makeProject(MIXED)
    const { stats, failures } = JSON.parse((await runProject(project, ['-q', '-r', 'json', '-s', SPEC])).stdout)
    assert.deepEqual([stats.tests, stats.passes, stats.pending, failures[0].title], [3, 1, 1, 'fails'])
    assert.match(
      (await runProject(project, ['-q', '-r', 'teamcity', '-s', SPEC])).stdout,
      /##teamcity\[testFailed name='fails'/,
    )
  })

  it("a package gets Mocha's objects, its options and time to finish", async () => {
    const project = makeProject({
      ...MIXED,
      'node_modules/mine/index.js': `const Mocha = require('mocha')
        module.exports = class extends require('mocha/lib/reporters/base') {
          seen = []
          constructor(runner, { reporterOptions }) {
            super(runner)
            this.file = reporterOptions.file
            for (const event of ['start', 'suite', 'pass', 'pending', 'fail', 'suite end', 'end']) runner.on(event, () => this.seen.push(event))
            runner.on('pass', (test) => this.seen.push(test instanceof Mocha.Test && test.context))
          }
          done(failures, finished) {
            setTimeout(() => finished(require('fs').writeFileSync(this.file, this.seen + ',' + failures)), 50)
          }
        }`,
    })
    await runProject(project, ['-r', 'mine', '-o', '{"file":"seen.txt"}', '-s', SPEC])
    assert.equal(project.read('seen.txt'), 'start,suite,suite,pass,attached,pending,fail,suite end,suite end,end,1')
  })

  const FAULTS = {
    'is misspelt': ['jnuit', '', /Did you mean `junit`/],
    throws: [
      'mine.js',
      "runner.on('pass', () => { throw new Error('oops') })",
      /reporter `mine\.js` threw an error:\n\noops\n\nmine\.js:1/,
    ],
    'exits with 0': ['mine.js', "runner.on('end', () => process.exit(0))", /ended before the run did/],
  }
  for (const [fault, [name, body, message]] of Object.entries(FAULTS)) {
    it(`one that ${fault} fails the run`, async () => {
      const project = makeProject({ ...PASSING, 'mine.js': `module.exports = function (runner) { ${body} }` })
      assertStopped(await runProject(project, ['--reporter', name]), message)
    })
  }
})
