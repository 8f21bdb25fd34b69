import assert from 'node:assert/strict'
import { once } from 'node:events'
import { chmodSync, mkdirSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { describe, test } from 'node:test'
import { CLI, leyland, PACKAGE_ROOT } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { failed, passed, specRun, standInCypress } from './stand-in-cypress.mjs'

const ONE_SPEC = { 'cypress/e2e/a.cy.js': `it('one', () => {})` }
const ONE_RUN = { runs: [specRun('a.cy.js', [passed('one')])] }
const needsShell = { skip: process.platform === 'win32' }

const compare = (project, args = [], env = {}) => leyland(['compare', ...args], { cwd: project.root, env })
const callOf = (project) => project.readJson('node_modules/cypress/call.json')

function withScript(project, name, command) {
  project.write(name, `#!/bin/sh\nexec "${process.execPath}" "${command}" "$@"\n`)
  chmodSync(project.path(name), 0o755)
  return project
}

describe('verdicts', () => {
  test("exits with 0 when all agree, gives both times, and leaves the project's reporter and handlers working", async () => {
    const project = makeProject({
      'cypress.config.js': configWith(`reporter: 'junit', reporterOptions: { mochaFile: 'junit.xml' },
        setupNodeEvents(on) { on('after:run', (run) => require('fs').writeFileSync('total.txt', String(run.totalTests))) }`),
      'cypress/e2e/a.cy.js': `describe('a', () => it('one', () => {})); it('two', () => { throw new Error('no') })`,
      ...standInCypress({ runs: [specRun('a.cy.js', [failed('two', 'Error: no'), passed('a', 'one')])] }),
    })
    const { code, output } = await compare(project, [], { NODE_OPTIONS: '--no-warnings' })
    assert.match(output, /Cypress 14\.5\.4 took [\d.]+m?s for 1 spec: 1 passed, 1 failed\nLeyland \S+ took \d/)
    assert.match(output, /a\.cy\.js \(1 of 1\)/)
    assert.match(output, /No verdict differs: 2 tests \(1 passed, 1 failed\)/)
    assert.equal(code, 0)
    assert.equal(project.read('total.txt'), '2')
    assert.match(project.read('junit.xml'), /<testcase/)
    assert.deepEqual(callOf(project), { flags: ['--project', project.root], nodeOptions: '--no-warnings' })
  })

  test('prints each difference, and takes nothing that one runner missed for agreement', async () => {
    const project = makeProject({
      'cypress/e2e/a.cy.js': `
        it('same', () => {})
        it('fails here', () => { throw new Error('only on Leyland') })
        it('fails there', () => {})
        it('twin', () => {})
        it('twin', () => { throw new Error('second twin') })
        it('extra', () => {})`,
      'cypress/e2e/unlisted.cy.js': `it('one', () => {})`,
      'cypress/e2e/crashes.cy.js': `it('one', () => {})`,
      'cypress/e2e/throws.cy.js': `throw new Error('as it loads')`,
      ...standInCypress({
        runs: [
          specRun('a.cy.js', [
            ...['same', 'fails here', 'twin', 'twin', 'missing'].map((title) => passed(title)),
            { title: ['fails there'], state: 'failed', error: 'in the form of Cypress 4 \u001b[2J' },
          ]),
          specRun('crashes.cy.js', [passed('one')], 'The renderer crashed.'),
          specRun('throws.cy.js', [failed('An uncaught error was detected outside of a test', 'Error: as it loads')]),
          specRun('gone.cy.js', null),
        ],
      }),
    })
    const { code, stdout } = await compare(project, ['--no-rerun'])
    assert.match(
      stdout,
      /a\.cy\.js: fails here\n {2}Cypress: passed\n {2}Leyland: failed.*\n {4}Error: only on Leyland\n\n/,
    )
    assert.match(
      stdout,
      /fails there\n {2}Cypress: failed\n {4}in the form of Cypress 4 \\u001b\[2J\n {2}Leyland: passed/,
    )
    assert.match(stdout, /twin \(number 2 of this title\)\n {2}Cypress: passed\n {2}Leyland: failed/)
    assert.match(stdout, /extra\n {2}Cypress: did not report this test/)
    assert.match(stdout, /missing\n {2}Cypress: passed\n {2}Leyland: did not report this test/)
    assert.match(stdout, /unlisted\.cy\.js\n {2}Cypress: did not report this spec\n {2}Leyland: 1 passed/)
    assert.match(stdout, /gone\.cy\.js\n {2}Cypress: no tests\n {2}Leyland: did not report this spec/)
    assert.match(stdout, /crashes\.cy\.js\n {2}Cypress: could not run it to the end\n {4}The renderer crashed\./)
    assert.match(stdout, /throws\.cy\.js\n.*\n {4}Error: as it loads\n {2}Leyland: could not run it to the end/)
    assert.match(stdout, /5 of 7 tests differ\. 4 specs could not be compared\./)
    assert.match(stdout, /Leyland behaved as Cypress 15\S+ not as 14\.5\.4/)
    assert.match(stdout, /Running on Leyland \S+\n {2}6 passed, 2 failed; 1 spec could not run to the end\n/)
    assert.doesNotMatch(stdout, /: same|pace|on both/)
    assert.equal(code, 1)
  })

  test('shows both errors of the first ten tests that fail on both', async () => {
    const titles = Array.from({ length: 12 }, (_, index) => `test ${index + 1}`)
    const project = makeProject({
      'cypress.config.js': configWith('screenshotOnRunFailure: false'),
      'cypress/e2e/a.cy.js': titles.map((title) => `it('${title}', () => { throw new Error('here') })`).join('\n'),
      ...standInCypress({
        runs: [
          specRun(
            'a.cy.js',
            titles.map((title) => failed(title, 'Error: there')),
          ),
        ],
      }),
    })
    const { code, stdout } = await compare(project)
    assert.match(stdout, /12 tests failed on both/)
    assert.match(
      stdout,
      /test 10\n {2}Cypress: failed.*\n {4}Error: there\n {2}Leyland: failed.*\n {4}Error: here\n\nAnd 2 more/,
    )
    assert.equal(code, 0)
  })

  test("suggests Cypress's pace for the tests that it makes agree", async () => {
    const project = makeProject({
      'cypress/e2e/a.cy.js': `
        it('needs pace', () => expect(Cypress.config('pace')).to.equal('cypress'))
        it('never agrees', () => {})`,
      'cypress/e2e/b.cy.js': `it('one', () => { cy.writeFile('runs.txt', 'ran', { flag: 'a' }) })`,
      ...standInCypress({
        runs: [
          specRun('a.cy.js', [passed('needs pace'), failed('never agrees', 'Error: no')]),
          specRun('b.cy.js', [passed('one')]),
        ],
      }),
    })
    const { code, output } = await compare(project)
    assert.match(output, /With `pace: 'cypress'`, 1 of them agrees:\n {2}cypress\/e2e\/a\.cy\.js: needs pace\nAdd /)
    assert.match(output, /Cypress: failed in 1\.5s\n {4}Error: no\n {2}Leyland: passed/)
    assert.equal(project.read('runs.txt'), 'ran')
    assert.equal(code, 1)
  })

  test('two runs of no test are not agreement', async () => {
    const project = makeProject({
      'cypress/e2e/a.cy.js': `it.skip('one', () => {})`,
      ...standInCypress({ runs: [specRun('a.cy.js', [{ title: ['one'], state: 'pending' }])] }),
    })
    const pending = await compare(project)
    assert.match(pending.output, /No test ran, so nothing was compared/)
    const none = await compare(project, ['--spec', 'none.cy.js', '--pass-with-no-tests'])
    assert.match(none.output, /No spec was chosen/)
    assert.deepEqual([pending.code, none.code], [1, 1])
  })

  test('a runner that does not finish fails the comparison, with the cause', async () => {
    const project = makeProject({ ...ONE_SPEC, ...standInCypress({ crash: 'No display' }) })
    const cypress = await compare(project)
    assert.match(cypress.stderr, /Cypress did not finish its run\. It ended with exit code 1.*No display/s)
    const ours = await compare(project, ['--config', 'viewportWidth=wide'])
    assert.match(ours.stderr, /Leyland did not finish its run\..*viewportWidth/s)
    assert.deepEqual([cypress.code, ours.code], [1, 1])
  })

  test('with --repeat, every run on Leyland must agree', async () => {
    const project = makeProject({
      'cypress.config.js': configWith(`setupNodeEvents(on) { let runs = 0; on('task', { count: () => ++runs }) }`),
      'cypress/e2e/a.cy.js': `it('one', () => { cy.task('count').should('not.equal', 2) })`,
      ...standInCypress(ONE_RUN),
    })
    const { code, output } = await compare(project, ['--repeat', '3', '--no-rerun'])
    assert.match(output, /1 of 1 test differs/)
    assert.equal(code, 1)
  })
})

describe('flags', () => {
  test('Cypress gets the flags that it knows, and never those of its cloud', async () => {
    const project = makeProject({
      'cypress/e2e/a.cy.js': `it('one', () => {}); it('other', () => {})`,
      'cypress/e2e/b.cy.js': `it('one', () => {})`,
      ...standInCypress({ runs: [specRun('a.cy.js', [passed('one'), failed('other', 'Error: not chosen')])] }),
    })
    const flags = '--spec cypress/e2e/a.* --env a=1 --env b=2 --config retries=0 --grep one --workers 1 --record -k key'
    const { code, output } = await compare(project, flags.split(' '))
    assert.match(output, /No verdict differs: 1 test /)
    assert.equal(code, 0)
    const expected = ['--spec', 'cypress/e2e/a.*', '--config', 'retries=0', '--env', '{"a":1,"b":2}']
    assert.deepEqual(callOf(project).flags.slice(2), expected)
  })

  test("Cypress runs the shard's specs, with the app that `webServer` starts", async () => {
    const probe = createServer().listen(0, '127.0.0.1')
    await once(probe, 'listening')
    const { port } = probe.address()
    await once(probe.close(), 'close')
    const url = `http://127.0.0.1:${port}`
    const project = makeProject({
      'cypress.config.js': configWith(`webServer: { command: 'node app.js', url: '${url}' }`),
      'app.js': `require('http').createServer((_, response) => response.end('the app')).listen(${port}, '127.0.0.1')`,
      ...ONE_SPEC,
      ...standInCypress({ ...ONE_RUN, visit: url }),
    })
    const { code, output } = await compare(project, ['--shard', '1/1'])
    assert.equal(code, 0, output)
    const { flags, page } = callOf(project)
    assert.match(flags.join(' '), /--spec .*cypress\/e2e\/a\.cy\.js$/)
    assert.equal(page, 'the app')
  })

  test('--bail is refused', async () => {
    const { code, stderr } = await compare(makeProject(), ['--bail'])
    assert.match(stderr, /can't take --bail/)
    assert.equal(code, 1)
  })
})

describe('finding Cypress', () => {
  test('--cypress takes a script that starts it', needsShell, async () => {
    const project = makeProject({ ...ONE_SPEC, ...standInCypress(ONE_RUN, 'elsewhere') })
    withScript(project, 'start-cypress', project.path('elsewhere/bin/cypress'))
    const { code, output } = await compare(project, ['--cypress', 'start-cypress'])
    assert.equal(code, 0, output)
  })

  test("the project's package is used, though the `cypress` command is Leyland's", needsShell, async () => {
    const project = makeProject({ ...ONE_SPEC, ...standInCypress(ONE_RUN) })
    withScript(project, 'node_modules/.bin/cypress', CLI)
    const { code, output } = await compare(project, ['--cypress', 'node_modules/.bin/cypress'])
    assert.equal(code, 0, output)
  })

  function withLeylandAsCypress() {
    const project = makeProject()
    mkdirSync(project.path('node_modules'))
    symlinkSync(PACKAGE_ROOT, project.path('node_modules/cypress'), 'junction')
    return project
  }

  const refusals = {
    'none installed': [makeProject, [], /Cypress is not installed for .*--cypress/],
    'Leyland under its name': [withLeylandAsCypress, [], /is Leyland, so there is nothing to compare it with/],
    "Leyland's executable": [makeProject, ['--cypress', CLI], /starts Leyland, so there is nothing to compare/],
    'no binary': [() => makeProject(standInCypress({ version: 'not installed' })), [], /its binary is not.* install/],
    'a path to nothing': [makeProject, ['--cypress', 'nowhere'], /nowhere does not exist/],
    'another folder': [makeProject, ['--cypress', '.'], /is not Cypress's package/],
    'another program': [() => makeProject({ 'x.js': 'console.log("hi")' }), ['--cypress', 'x.js'], /printed:\s+hi/],
  }
  for (const [name, [make, args, message]] of Object.entries(refusals)) {
    test(`refuses ${name}`, async () => {
      const { code, stderr } = await compare(make(), args)
      assert.match(stderr, message)
      assert.equal(code, 1)
    })
  }
})
