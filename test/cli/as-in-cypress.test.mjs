import assert from 'node:assert/strict'
import { createServer } from 'node:https'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { selfSignedCertificate } from '../conformance/harness/certificate.js'
import { runProject } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

/** Where the browser has been unpacked, for a run that has another home. */
const CACHE_FOLDER = process.env.LEYLAND_CACHE_FOLDER ?? join(homedir(), '.cache', 'leyland')

test('a task may call a server with a self-signed certificate, unless the variable forbids it', async (t) => {
  const port = await serve(t, { '/': 'Fig' }, (handler) => createServer(selfSignedCertificate(), handler))
  const project = makeProject({
    'cypress.config.js': configWith(`screenshotOnRunFailure: false, setupNodeEvents(on) {
      on('task', { ask: () => fetch('https://localhost:${port}/').then((answer) => answer.text()) })
    }`),
    'cypress/e2e/a.cy.js': "it('asks', () => cy.task('ask').should('equal', 'Fig'))",
  })
  const lenient = await runProject(project, [], { NODE_TLS_REJECT_UNAUTHORIZED: undefined })
  assert.equal(lenient.code, 0, lenient.output)
  assert.doesNotMatch(lenient.output, /NODE_TLS/)
  const strict = await runProject(project, [], { NODE_TLS_REJECT_UNAUTHORIZED: '1' })
  assert.match(strict.output, /fetch failed/)
})

test('a browser extension gets a warning, and the tests run', async () => {
  const project = makeProject({
    'cypress.config.js': configWith(`setupNodeEvents(on) {
      on('before:browser:launch', (_browser, options) => ({ ...options, extensions: ['devtools'] }))
    }`),
    'cypress/e2e/a.cy.js': "it('runs', () => expect(1).to.equal(1))",
  })
  const { code, output } = await runProject(project)
  assert.equal(code, 0, output)
  assert.match(output, /added browser extensions. They aren't loaded/)
})

test('a test that has failed must pass as often as `passesRequired` says', async () => {
  const experimentalOptions = { maxRetries: 3, passesRequired: 2 }
  const experimentalStrategy = 'detect-flake-and-pass-on-threshold'
  const retries = { experimentalStrategy, experimentalOptions, runMode: true, openMode: false }
  await expectVerdicts({ options: { retries } }, () => {
    const passesOn = (tries) => () => expect(Cypress.currentRetry, 'the try').to.be.oneOf(tries)
    it('passes at once', passesOn([0]))
    it('passes twice', passesOn([1, 3]))
    it('FAILS /the try/: passes only once', passesOn([1]))
  })
})

test('a `passesRequired` that no test could miss, or none could reach, is refused', async () => {
  for (const passesRequired of [0, 4, 'two']) {
    const experimentalOptions = { maxRetries: 3, passesRequired }
    const retries = { experimentalStrategy: 'detect-flake-and-pass-on-threshold', experimentalOptions, runMode: true }
    const project = makeProject({ 'cypress.config.js': configWith(`retries: ${JSON.stringify(retries)}`) })
    const { code, output } = await runProject(project)
    assert.equal(code, 1)
    assert.match(output, /`passesRequired` goes from 1 to `maxRetries`/)
  }
})

test("`exec` gets what the shell's profile exports, unless the run has its own value", async () => {
  const project = makeProject({
    '.bash_profile': 'echo Welcome; export FRUIT=fig TREE=oak',
    'cypress/e2e/a.cy.js': `it('runs', () => cy.exec('echo $FRUIT $TREE').its('stdout').should('equal', 'fig elm'))`,
  })
  const env = { HOME: project.root, SHELL: 'bash', TREE: 'elm', LEYLAND_CACHE_FOLDER: CACHE_FOLDER }
  const { code, output } = await runProject(project, [], env)
  assert.equal(code, 0, output)
})
