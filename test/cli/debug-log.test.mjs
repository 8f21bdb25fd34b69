import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { after, before, describe, it } from 'node:test'
import { PACKAGE_ROOT, runProject, startNode } from '../support/cli.mjs'
import { ON_FIREFOX } from '../support/firefox.mjs'
import { configWith, makeProject } from '../support/project.mjs'

const SPEC = `it('makes requests', () => {
  cy.intercept('/stubbed', 'x'.repeat(5000))
  cy.intercept('/broken', { forceNetworkError: true })
  cy.visit('/')
  for (const url of ['/stubbed', '/broken', '/plain', 'http://blocked.localhost/'])
    cy.window().then((app) => app.fetch(url).catch(() => {}))
  cy.exec('echo hello')
})`

describe('the debug log', () => {
  const server = createServer((_request, response) => response.setHeader('content-type', 'text/html').end('<p>Hi'))
  let project
  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    project = makeProject({
      'cypress.config.js': configWith(
        `baseUrl: 'http://127.0.0.1:${server.address().port}', blockHosts: 'blocked.localhost'`,
      ),
      'cypress/e2e/a.cy.js': SPEC,
    })
  })
  after(() => server.close())

  it('shows the protocol, the network, processes and ignored errors on stderr', async () => {
    const { code, stdout, stderr } = await runProject(project, [], { DEBUG: 'leyland:*' })
    assert.equal(code, 0, stdout)
    assert.doesNotMatch(stdout, /leyland:/)
    for (const line of [
      /leyland:protocol → cdp .*Browser.getVersion/,
      /leyland:protocol ← cdp .*userAgent/,
      /leyland:protocol → cdp .*Fetch.fulfillRequest.*… \(\d+ characters\)$/m,
      /leyland:network GET \S+\/: fetched by Node, with status 200/,
      /leyland:network GET \S+\/stubbed: stubbed by a route/,
      /leyland:network GET \S+\/broken: failed: forceNetworkError/,
      /leyland:network GET \S+\/plain: passed on, as no route matches/,
      /leyland:network GET \S+: blocked by blocked.localhost in blockHosts/,
      /leyland:process started echo hello/,
      /leyland:ignored while reading the history of runs: .*ENOENT/,
    ])
      assert.ok(line.test(stderr), `No line matches ${line}.`)
  })

  it('is silent unless it is asked for', async () => {
    const { code, output } = await runProject(project, [], { DEBUG: '' })
    assert.equal(code, 0, output)
    assert.doesNotMatch(output, /leyland:/)
  })

  it('shows one part alone, under the module API', async () => {
    const script = `require(${JSON.stringify(PACKAGE_ROOT)}).run()`
    const { stderr } = await startNode(['-e', script], { cwd: project.root, env: { DEBUG: 'leyland:network' } })
      .finished
    assert.match(stderr, /leyland:network .*stubbed by a route/)
    assert.doesNotMatch(stderr, /leyland:protocol/)
  })

  it('works in the config process', async () => {
    const withServer = makeProject({
      'cypress.config.js': `module.exports = { component: { supportFile: false, devServer: () => ({
        port: ${server.address().port},
        close() { throw new Error('It is stuck.') },
      }) } }`,
      'a.cy.js': '',
    })
    const { stderr } = await runProject(withServer, ['--component', '--reporter', 'missing'], {
      DEBUG: 'leyland:ignored',
    })
    assert.match(stderr, /leyland:ignored while closing the dev server: It is stuck/)
  })

  it("shows Firefox's protocol", ON_FIREFOX, async () => {
    const { stderr } = await runProject(project, ['--browser', 'firefox'], { DEBUG: 'leyland:protocol' })
    assert.match(stderr, /leyland:protocol → bidi .*session.new/)
    assert.match(stderr, /leyland:protocol ← bidi .*capabilities/)
  })
})
