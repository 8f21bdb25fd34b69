import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { before, describe, test } from 'node:test'
import { installFolder } from '../../scripts/install-folder.mjs'
import { CLI } from '../support/cli.mjs'
import { pack, shell } from '../support/packed.mjs'
import { makeFolder, makeProject } from '../support/project.mjs'

const CONFIG = `import { defineConfig } from 'cypress'
export default defineConfig({ e2e: { supportFile: false, env: { from: 'config' } } })`

const FILES = {
  // The plugin has a range of Cypress as a peer.
  'package.json': { private: true, devDependencies: { cypress: '13.17.0', 'cypress-real-events': '1.14.0' } },
  'cypress.config.ts': CONFIG,
  'plain.config.js': CONFIG,
  'module.config.mjs': CONFIG,
  'index.html': '<button onclick="this.textContent = event.isTrusted">Go</button>',
  'cypress/e2e/a.cy.ts': `import 'cypress-real-events'
import { join } from 'path'
it('clicks', () => {
  cy.visit(join('.', 'index.html'))
  cy.get('button').realClick().should('have.text', 'true')
  expect([Cypress.version, Cypress.env('from'), Buffer.from('a').length]).to.eql(['13.17.0', 'config', 1])
})`,
}
const PASSED = /Leyland[^]*1 passed/

let programs, tarball, env

before(async () => {
  const installed = await installFolder('test/setup/current-managers')
  programs = join(installed, '.bin')
  // Their install scripts put the native programs in place, which can be done only once.
  if (spawnSync(join(programs, 'bun'), ['--version']).status !== 0)
    await shell(join(installed, '..'), ['npm', 'rebuild', 'pnpm', 'bun'])
  tarball = await pack()
  const registry = (await shell(installed, ['npm', 'config', 'get', 'registry'])).trim()
  env = {
    PATH: [programs, process.env.PATH].join(delimiter),
    CI: '1',
    CYPRESS_INSTALL_BINARY: '0',
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_ENABLE_TELEMETRY: '0',
  }
})

function projectWith(files) {
  const project = makeFolder({ ...FILES, ...files }, 'leyland-migrate-')
  const run = (...command) => shell(project.root, command, env)
  return { project, run, migrate: () => run(process.execPath, CLI, 'migrate', '--write', '--from', tarball) }
}

describe('the current package managers', { concurrency: 2 }, () => {
  test('pnpm 12 installs Leyland in the place of Cypress, and keeps its other settings', async () => {
    const { project, run, migrate } = projectWith({
      'pnpm-workspace.yaml': '# Ours.\nallowBuilds:\n  cypress: false\n',
    })
    await run('pnpm', 'install', '--lockfile-only', '--no-frozen-lockfile')
    await migrate()
    await run('pnpm', 'install', '--frozen-lockfile')
    assert.match(project.read('pnpm-workspace.yaml'), /^# Ours.\nallowBuilds:\n {2}cypress: false\n/)
    assert.equal(project.readJson('package.json').pnpm, undefined)
    assert.doesNotMatch(project.read('pnpm-lock.yaml'), /@cypress\/request/)
    assert.match(await run('pnpm', 'exec', 'cypress', 'run'), PASSED)
    assert.match(await migrate(), /nothing to change/)
  })

  test("Yarn 4 runs Leyland under Plug'n'Play by both names, with each kind of config", async () => {
    const { project, run, migrate } = projectWith({ 'yarn.lock': '', '.yarnrc.yml': 'nodeLinker: pnp\n' })
    await migrate()
    assert.ok(project.has('.pnp.cjs') && !project.has('node_modules'))
    assert.doesNotMatch(project.read('yarn.lock'), /@cypress\/request/)
    assert.match(await run('yarn', 'cypress', 'run'), PASSED)
    assert.match(await run('yarn', 'leyland', 'run', '--config-file', 'plain.config.js'), PASSED)
    assert.match(await run('yarn', 'cypress', 'run', '--config-file', 'module.config.mjs'), PASSED)
  })

  test('`bunx --bun` hands over to Node, and gives its exit code', async () => {
    const { project, run, migrate } = projectWith({
      'package.json': { ...FILES['package.json'], packageManager: 'bun@1.5.0' },
    })
    await migrate()
    await run('bun', 'install')
    assert.match(await run('bunx', '--bun', 'cypress', 'run'), PASSED)
    project.write('api.js', "require('cypress').run().then(({ totalPassed }) => console.log('total', totalPassed))")
    assert.match(await run('bun', '--bun', 'api.js'), /total 1/)
    project.write('cypress/e2e/a.cy.ts', "it('fails', () => expect(1).to.equal(2))")
    await assert.rejects(run('bunx', '--bun', 'leyland', 'run'), { code: 1, stdout: /1 failed/ })
  })

  test('on Bun with no Node, it says what to install', async () => {
    const started = shell(makeProject().root, [join(programs, 'bun'), CLI, 'run'], { PATH: programs })
    await assert.rejects(started, { code: 1, stderr: /^Leyland runs on Node.js.* Install Node.js.\n$/ })
  })
})
