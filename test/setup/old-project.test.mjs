import assert from 'node:assert/strict'
import { cpSync, rmSync } from 'node:fs'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { leyland, runProject } from '../support/cli.mjs'
import { makeFolder, makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { assertTitlesHold, expectVerdicts, readVerdicts } from '../support/verdicts.mjs'

test('a Cypress 3 project runs as it is, and the same after `migrate --write`', async (t) => {
  const port = await serve(t, {
    '/': '<ul><li>One</li></ul><ol><li>Two</li></ol>',
    '/echo': ({ headers }, response) => response.end(headers['x-token']),
  })
  const project = makeFolder()
  cpSync(fileURLToPath(new URL('old-project', import.meta.url)), project.root, { recursive: true })
  project.write('cypress.json', { ...project.readJson('cypress.json'), baseUrl: `http://localhost:${port}` })
  async function expectSuite(reason) {
    const { output, stderr } = await runProject(project)
    const specs = readVerdicts(project, output)
    assert.deepEqual([...specs.keys()], ['cypress/integration/behaviour.js', 'cypress/integration/routes_spec.js'])
    specs.forEach(assertTitlesHold)
    assert.ok(output.includes(`\nFollowing Cypress 3.8.3, ${reason}`), output)
    assert.equal(stderr, '')
    rmSync(project.path('runs.json'))
  }
  await expectSuite('which package.json asks for')

  const migrate = (...args) => leyland(['migrate', ...args], { cwd: project.root })
  const { stdout } = await migrate()
  assert.match(stdout, /--- \/dev\/null\n\+\+\+ cypress.config.js[^]*\+ {4}blockHosts: \['\*.ads.test'\]/)
  assert.match(stdout, /not support these:\n {2}cypress\/integration\/behaviour.js:\d+ {2}`Cypress.moment`/)
  assert.match(stdout, /cypress\/support\/index.js:1 {2}Cypress 12: `cy.session\(\)` replaces/)
  assert.equal(project.has('cypress.config.js'), false)

  assert.equal((await migrate('--write')).code, 0)
  assert.equal(project.has('cypress.json'), false)
  assert.match(project.read('cypress/plugins/index.js'), /The team's own comment/)
  await expectSuite('as `leyland.cypressVersion`')
  assert.match((await migrate('--write')).stdout, /There is nothing to change/)
})

test('old options work from flags and plugins, and cypress.json alone means Cypress 9', async () => {
  const project = makeFolder({
    'cypress.json': '\ufeff{ "pluginsFile": "tools/plugins.ts", "e2e": { "testFiles": "*.none" } }',
    'tools/plugins.ts':
      "export default (_on: unknown, config: any) => ({ testFiles: config.integrationFolder.endsWith('specs') ? '*.spec.js' : '' })",
    'specs/a.spec.js': "it('runs', () => expect(Cypress.version).to.equal('9.7.0'))",
  })
  const { code, output } = await runProject(project, ['--config', 'integrationFolder=specs'])
  assert.match(output, /Following Cypress 9.7.0, the last that read cypress.json.[^]*1 passed/)
  assert.equal(code, 0)
})

for (const [files, message, args] of [
  [{ 'cypress.json': '{ "a": }' }, /cypress.json is not valid JSON.*line 1/s],
  [{ 'cypress.json': '[]' }, /cypress.json must hold an object/],
  [{ 'cypress.json': { pluginsFile: 'none.js' } }, /The plugins file none.js does not exist/],
  [
    { 'cypress.json': {}, 'cypress/plugins/index.js': 'module.exports = 1' },
    /plugins\/index.js could not be loaded[^]*a function/,
  ],
  [{ 'cypress.json': {} }, /Run `leyland migrate`/, ['--component']],
  [{ 'cypress.json': {}, 'package.json': { leyland: { cypressVersion: 'old' } } }, /must be a version such as/],
]) {
  test(`a broken old project is told: ${message.source}`, async () => {
    const { code, stderr } = await runProject(makeFolder(files), args)
    assert.match(stderr, message)
    assert.equal(code, 1)
  })
}

test('a modern config is told what replaces an old option', async () => {
  const { stderr } = await runProject(
    makeProject({
      'cypress.config.js':
        "module.exports = { baseUrl: '', integrationFolder: 'a', testFiles: 'b', e2e: { supportFile: false } }",
    }),
  )
  assert.match(stderr, /Use `e2e.baseUrl`[^]*`integrationFolder`.*Use `specPattern`[^]*`testFiles`.*Use `specPattern`/)
})

test('with no version named, old commands work beside modern isolation', async () => {
  await expectVerdicts({ files: { 'index.html': '<p>Page</p>' } }, () => {
    it('preserves a cookie', () => {
      cy.server().route('/a', 'b').visit('index.html').setCookie('kept', '1').setCookie('lost', '1')
      Cypress.Cookies.preserveOnce('kept')
    })
    it('has it, and no page', () => {
      cy.getCookies().should('have.length', 1).its('0.name').should('equal', 'kept')
      cy.get('p').should('not.exist')
    })
    it('FAILS /must be a name/: a bad rule', () => Cypress.Cookies.defaults({ preserve: 1 }))
  })
})
