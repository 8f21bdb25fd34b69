import assert from 'node:assert/strict'
import { once } from 'node:events'
import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { CLI, startNode } from '../support/cli.mjs'
import { makeComponentProject } from '../component/support.mjs'
import { makeFolder, makeProject } from '../support/project.mjs'
import { makeRepository, PLAIN_APP } from './support.mjs'

/** In one step. A file that is emptied and then filled may be seen twice, and start two rounds. */
function save(file, text) {
  renameSync(makeFolder({ draft: text }).path('draft'), file)
}

/** `round()` gives what was printed up to the next time that it waits. */
function startWatching(t, { root }, ...args) {
  const run = startNode([CLI, 'run', '--watch', ...args], { cwd: root })
  t.after(() => run.child.kill('SIGKILL'))
  let output = ''
  for (const stream of [run.child.stdout, run.child.stderr]) stream.on('data', (text) => (output += text))
  async function round() {
    while (!output.includes('Watching for changes')) {
      assert.equal(run.child.exitCode, null, output)
      await Promise.race([once(run.child, 'output'), run.finished])
    }
    const [printed, ...later] = output.split('Watching for changes')
    output = later.join('Watching for changes')
    return printed
  }
  return { ...run, round }
}

for (const [kind, make] of [
  ['in a repository', makeRepository],
  ['without git', makeProject],
]) {
  test(`--watch runs what each save affects, ${kind}`, { timeout: 120_000 }, async (t) => {
    const app = make(PLAIN_APP)
    const { round, child, finished } = startWatching(t, app)
    const afterSaving = (name, from, to) => {
      save(app.path(name), app.read(name).replace(from, to))
      return round()
    }
    assert.match(await round(), /Running 2 of 2 specs/)
    assert.match(await afterSaving('app.js', 'n * 2', 'n * 3'), /Running 1 of 2 specs[^]*✗ doubles/)
    assert.match(await afterSaving('cypress/e2e/add.cy.js', 'adds', 'sums'), /Running 1 of 2 specs[^]*✓ sums/)
    assert.match(await afterSaving('cypress.config.js', 'e2e: {', 'e2e: {{'), /could not be loaded/)
    assert.match(
      await afterSaving('cypress.config.js', 'e2e: {{', 'e2e: { retries: 1,'),
      /Running 2 of 2[^]*2 attempts/,
    )
    child.kill('SIGINT')
    assert.equal((await finished).code, 1)
  })
}

test('--watch runs the component specs that import what was saved', { timeout: 120_000 }, async (t) => {
  const spec = (name) => `import { value } from './${name}.js'\nit('${name}', () => { expect(value).eq(1) })`
  const project = await makeComponentProject('current', {
    files: {
      'package.json': {},
      'cypress.config.js': `module.exports = { component: { supportFile: false,
        devServer: { framework: 'vue', bundler: 'vite', viteConfig: {} } } }`,
      ...Object.fromEntries(['a', 'b'].map((name) => [`src/${name}.js`, 'export const value = 1'])),
      ...Object.fromEntries(['a', 'b'].map((name) => [`src/${name}.cy.js`, spec(name)])),
    },
  })
  const { round } = startWatching(t, project, '--component')
  assert.match(await round(), /2 passed/)
  save(join(project.root, 'src/b.js'), 'export const value = 2')
  assert.match(await round(), /Running 1 of 2 specs[^]*✗ b/)
})
