import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { makeComponentProject } from './support.mjs'

const SPEC = { 'src/a.cy.js': "it('passes', () => void expect(Cypress.testingType).to.equal('component'))" }
const config = (component) => `module.exports = { component: { supportFile: false, ${component} } }`
const PAGE = { 'cypress/support/component-index.html': '<div data-cy-root></div>' }

for (const [title, component, files, message] of [
  ['no devServer', '', {}, /need `component.devServer`/],
  ['an unknown framework', "devServer: { framework: 'raect', bundler: 'vite' }", {}, /Did you mean `react`/],
  ['Next.js on Vite', "devServer: { framework: 'next', bundler: 'vite' }", {}, /built with webpack/],
  ['no page', "devServer: { bundler: 'vite' }", {}, /component-index\.html does not exist\. Create it/],
  ['no Vite', "devServer: { bundler: 'vite' }", PAGE, /needs vite, which is not installed/],
  ['no angular.json', "devServer: { framework: 'angular', bundler: 'webpack' }", PAGE, /no angular\.json/],
  ['a function that gives no port', 'devServer() {}', {}, /gave no port/],
  ['a function that throws', "devServer() { throw new Error('no licence') }", {}, /could not start[^]*no licence/],
]) {
  test(`${title} stops the run with the remedy`, async () => {
    const project = makeProject({ ...SPEC, ...files, 'cypress.config.js': config(component) })
    const { code, output } = await runProject(project, ['--component'])
    assert.match(output, message)
    assert.doesNotMatch(output, /Leyland itself failed/)
    assert.equal(code, 1)
  })
}

test('a project without a bundler config is told what to add', async () => {
  const files = { ...SPEC, 'cypress.config.js': config("devServer: { bundler: 'vite' }") }
  const { code, output } = await runProject(await makeComponentProject('current', { files }), ['--component'])
  assert.match(output, /There is no vite\.config\.\*.*viteConfig/)
  assert.equal(code, 1)
})

const ownServer = (
  status,
) => `devServer: ({ specs, cypressConfig: { devServerPublicPathRoute: route } }) => new Promise((resolve) => {
  const server = require('http').createServer((request, response) => {
    if (request.url !== route + '/index.html') {
      response.setHeader('content-type', 'text/javascript')
      return response.end(require('fs').readFileSync(specs[0].absolute))
    }
    response.writeHead(${status}, { 'content-type': 'text/html' })
    response.end('<script>parent.Cypress.onSpecWindow(window, [{ load: () => import("' + route + '/a.js") }])</script>')
  })
  const close = (done) => (console.log('closed'), done())
  server.listen(0, '127.0.0.1', () => resolve({ port: server.address().port, close }))
})`

test("a server of the project's own runs the component specs alone, and is closed", async () => {
  const e2e = { 'cypress/e2e/b.cy.js': "it('is not run', () => { throw new Error() })" }
  const project = makeProject({ ...SPEC, ...e2e, 'cypress.config.js': config(ownServer(200)) })
  const { code, output } = await runProject(project, ['--component'])
  assert.match(output, /1 passed in 1 spec[^]*closed/)
  assert.equal(code, 0)
})

test('a server that refuses the page fails the spec', async () => {
  const project = makeProject({ ...SPEC, 'cypress.config.js': config(ownServer(500)) })
  const { code, output } = await runProject(project, ['--component'])
  assert.match(output, /The dev server answered .*index\.html with 500/)
  assert.equal(code, 1)
})
