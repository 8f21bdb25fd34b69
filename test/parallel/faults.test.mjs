import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { test } from 'node:test'
import { CLI, runProject, startNode } from '../support/cli.mjs'
import { configWith, makeFolder, makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { eventually } from '../support/eventually.mjs'

const TASKS = `setupNodeEvents(on) {
  on('task', {
    ping: () => 'pong',
    never: () => new Promise(() => console.log('waiting')),
    loop() { console.log('waiting'); for (;;); },
  })
}`

const projectWith = (faulty, options = '') =>
  makeProject({
    'cypress.config.js': configWith(`screenshotOnRunFailure: false, ${TASKS}, ${options}`),
    'index.html': '<button onclick="for (;;);">Freeze</button>',
    'cypress/e2e/a.cy.js': `it('before', () => {})\nit('faulty', () => { ${faulty} })\nit('after', () => {})`,
    'cypress/e2e/b.cy.js': "it('next', () => cy.visit('index.html').task('ping').should('equal', 'pong'))",
  })

const ran = (output) => [...output.matchAll(/^ +([✓✗-]) (\w+)/gm)].map(([, mark, title]) => mark + title).join(' ')
const protocol = (command) =>
  `cy.then({ timeout: 60000 }, () => Cypress.automation('remote:debugger:protocol', { command: '${command}' }))`

for (const [title, faulty, cause, after, options] of [
  ['a crashed renderer', protocol('Page.crash'), /tab crashed/, '-'],
  ['a browser that dies', protocol('Browser.crash'), /browser closed unexpectedly/, '-'],
  [
    'an endless loop in the app',
    "cy.visit('index.html').get('button').click()",
    /endless loop in the application or the spec/,
    '-',
    'freezeTimeout: 5000',
  ],
  [
    'an endless chain of promises in the spec',
    'cy.then(function again() { Promise.resolve().then(again) }).wait(100)',
    /has not answered for `5000ms`/,
    '-',
    'freezeTimeout: 5000',
  ],
  ['a task that never returns', "cy.task('never', null, { timeout: 300 })", /`cy.task\('never'\)` timed out/, '✓'],
  [
    'a task in an endless loop',
    "cy.task('loop', null, { timeout: 300 })",
    /timed out[^]*task `loop` has blocked the process/,
    '✓',
  ],
  [
    'a spec past its specTimeout',
    'cy.wait(600000)',
    /longer than its `specTimeout` of `8000ms`/,
    '-',
    'specTimeout: 8000',
  ],
]) {
  test(`${title} fails its test, and the run goes on`, async () => {
    const { code, output } = await runProject(projectWith(faulty, options))
    assert.equal(ran(output), `✓before ✗faulty ${after}after ✓next`, output)
    assert.match(output, cause)
    assert.equal(code, 1)
  })
}

test('a server that goes away fails the test that needs it', async (t) => {
  const port = await serve(t, {
    '/': '<h1>Up</h1>',
    '/quit': ({ socket: { server } }, response) => response.end(() => server.close().closeAllConnections()),
  })
  const url = `http://localhost:${port}`
  const { code, output } = await runProject(projectWith(`cy.request('${url}/quit'); cy.visit('${url}/')`))
  assert.equal(ran(output), '✓before ✗faulty ✓after ✓next', output)
  assert.match(output, /`cy.visit\(\)` failed trying to load[^]*ECONNREFUSED/)
  assert.equal(code, 1)
})

/** The processes whose environment or arguments name this folder. */
function processesIn(folder) {
  const names = (pid) =>
    ['environ', 'cmdline'].some((part) => readFileSync(`/proc/${pid}/${part}`, 'utf8').includes(folder))
  return readdirSync('/proc').filter((pid) => {
    try {
      return /^\d+$/.test(pid) && names(pid)
    } catch {
      return false
    }
  })
}

async function stopWith(signal, args = []) {
  const [project, temporary] = [projectWith("cy.task('loop')"), makeFolder({}, 'leyland-tmp-')]
  const { child, printed, finished } = startNode([CLI, 'run', ...args], {
    cwd: project.root,
    env: { TMPDIR: temporary.root },
  })
  await printed('waiting')
  assert.notDeepEqual(readdirSync(temporary.root), [])
  child.kill(signal)
  const ending = await finished
  await eventually(() =>
    assert.deepEqual(
      readdirSync(temporary.root).filter((name) => name.startsWith('leyland')),
      [],
    ),
  )
  if (process.platform === 'linux') await eventually(() => assert.deepEqual(processesIn(temporary.root), []))
  return { ...ending, project }
}

test('after Ctrl-C the results so far are reported', async () => {
  const { code, output } = await stopWith('SIGINT')
  assert.match(
    output,
    /✓ before[^]*✗ faulty[^]*1 failed, 1 passed, 1 skipped in 1 spec.*\n1 spec did not run[^]*stopped by SIGINT/,
  )
  assert.equal(code, 130)
})

test('after SIGTERM the reporter has written its file', async () => {
  const { code, project } = await stopWith('SIGTERM', ['--reporter', 'junit'])
  assert.match(project.read('test-results.xml'), /tests="3" failures="1"[^]*stopped by SIGTERM[^]*<\/testsuites>/)
  assert.equal(code, 143)
})

test('after SIGKILL no browser, config process or profile is left', async () => {
  assert.equal((await stopWith('SIGKILL')).code, null)
})
