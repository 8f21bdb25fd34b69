import assert from 'node:assert/strict'
import { test } from 'node:test'
import { freePort } from '../../src/node/system/ports.ts'
import { CLI, runProject, startNode } from '../support/cli.mjs'
import { eventually } from '../support/eventually.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'

const SERVER = `let isBuilt = false
setTimeout(() => (isBuilt = true), 300)
process.on('SIGTERM', () => {})
require('http').createServer(({ url }, response) => {
  if (url === '/die') console.error('out of coffee'), process.exit(3)
  response.writeHead(isBuilt ? 200 : 503, { 'content-type': 'text/html' }).end(process.env.WORD)
}).listen(process.env.PORT, '127.0.0.1')`

function projectOn(port, options = {}, body = "cy.visit('/').contains('Started')") {
  const webServer = {
    command: 'true && node server.js',
    cwd: 'app',
    env: { PORT: String(port), WORD: 'Started' },
    ...options,
  }
  return makeProject({
    'cypress.config.js': configWith(`baseUrl: 'http://127.0.0.1:${port}', webServer: ${JSON.stringify(webServer)}`),
    'app/server.js': SERVER,
    'cypress/e2e/a.cy.js': `it('begins', () => {})\nit('visits', () => { ${body} })`,
  })
}

const expectGone = (port) => eventually(() => assert.rejects(fetch(`http://127.0.0.1:${port}`)))

test('starts the app, waits until it is built, and stops it though it ignores SIGTERM', async () => {
  const port = await freePort()
  const { code, output } = await runProject(projectOn(port))
  assert.equal(code, 0, output)
  await expectGone(port)
})

test('the app goes when Leyland is killed', async () => {
  const port = await freePort()
  const { child, printed } = startNode([CLI, 'run'], { cwd: projectOn(port, {}, 'cy.wait(600000)').root })
  await printed('begins')
  child.kill('SIGKILL')
  await expectGone(port)
})

test('uses a running app, except in CI', async (t) => {
  const project = projectOn(await serve(t, { '/': 'Started' }), { command: 'exit 1' })
  assert.equal((await runProject(project, [], { CI: '' })).code, 0)
  assert.match((await runProject(project, [], { CI: '1' })).stderr, /answers at .* already.*reuseExistingServer/)
})

for (const [title, options, message, body] of [
  ['dies at once', { command: 'echo no such script; exit 2' }, /exit code 2 before .* answered.\n\n {2}no such script/],
  ['never answers', { command: 'echo building; sleep 600', timeout: 1000 }, /did not answer 1000ms after[^]*building/],
  ['has no folder', { cwd: 'none' }, /could not start in .*none/],
  ['is misspelt', { timeOut: 1 }, /`webServer` .* must be an object with a command/],
  ['dies in the run', {}, /exit code 3 during the run.\n\n {2}out of coffee/, "cy.request('/die')"],
]) {
  test(`an app that ${title} is reported`, async () => {
    const { code, stderr } = await runProject(projectOn(await freePort(), options, body))
    assert.match(stderr, message)
    assert.equal(code, 1)
  })
}
