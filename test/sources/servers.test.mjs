import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { test } from 'node:test'
import { installFolder } from '../../scripts/install-folder.mjs'
import { PACKAGE_ROOT, runProject, startNode } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const EMITTER = JSON.stringify(join(PACKAGE_ROOT, 'dist/emitter.js'))

async function holdPort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  return { port: server.address().port, release: () => once(server.close(), 'close') }
}

/** An app whose every request emits through both libraries. It prints its own port and Kuker's. */
const serverApp = (kukerEmitters) => `
  const http = require('http')
  const { listen } = http.Server.prototype
  const portOf = (server) => new Promise((resolve) => listen.call(server, 0, '127.0.0.1', () => resolve(server.address().port)))
  // Kuker would take port 8228 on every interface.
  let kukerPort
  http.Server.prototype.listen = function () { kukerPort = portOf(this) }
  const kuker = require(${JSON.stringify(kukerEmitters)}).BaseEmitter()
  const { emit } = require(${EMITTER})
  let orders = 0
  const app = http.createServer((request, response) => {
    kuker({ type: 'order:seen', state: { orders: ++orders } })
    emit({ type: 'order:saved', state: { orders } })
    response.end()
  })
  Promise.all([portOf(app), kukerPort]).then((ports) => console.log(JSON.stringify(ports), 'ready'))`

test("events from the app's Node process", async (t) => {
  const installed = await installFolder('test/sources')
  const { port: emitterPort, release } = await holdPort()
  await release()
  const app = startNode(['--eval', serverApp(join(installed, 'kuker-emitters'))], {
    env: { LEYLAND_EMITTER_PORT: emitterPort },
  })
  t.after(() => app.child.kill())
  let printed = ''
  app.child.stdout.on('data', (text) => (printed += text))
  await app.printed('ready')
  const [port, kukerPort] = JSON.parse(/\[\d+,\d+\]/.exec(printed)[0])
  const options = { baseUrl: `http://127.0.0.1:${port}`, kukerServer: `http://127.0.0.1:${kukerPort}`, emitterPort }
  await expectVerdicts({ options }, () => {
    it('come from kuker-emitters and from leyland/emitter', () => {
      cy.request('/')
      cy.waitForAppEvent('order:seen').should('deep.include', {
        source: 'kuker',
        store: 'BaseEmitter (server)',
        state: { orders: 1 },
      })
      cy.waitForAppEvent('order:saved').should('deep.include', { store: 'emitter (server)', state: { orders: 1 } })
    })
    it('belong to the test during which they came', () => {
      cy.appEvents().should('be.empty')
      cy.request('/').waitForAppEvent('order:saved').its('changes.0').should('include', { before: 1, after: 2 })
    })
  })
})

test('with nobody listening, the emitter neither fails nor keeps the process alive', async () => {
  const { port, release } = await holdPort()
  await release()
  for (const env of [{}, { LEYLAND_EMITTER_PORT: port }]) {
    const script = `import { emit } from 'leyland/emitter'; emit({ type: 'a' }); setTimeout(() => emit({ type: 'b' }), 50)`
    const { code, output } = await startNode(['--input-type=module', '--eval', script], { cwd: PACKAGE_ROOT, env })
      .finished
    assert.deepEqual([code, output], [0, ''])
  }
})

test('a port that is taken stops the run with its remedy', async (t) => {
  const { port, release } = await holdPort()
  t.after(release)
  const project = makeProject({
    'cypress.config.js': configWith(`emitterPort: ${port}`),
    'cypress/e2e/a.cy.js': "it('runs', () => {})",
  })
  const { code, output } = await runProject(project)
  assert.equal(code, 1)
  assert.match(output, /emitterPort.*Choose a free port/)
})
