import assert from 'node:assert/strict'
import { readdirSync, rmSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { installFolder } from '../../scripts/install-folder.mjs'
import { toSource } from '../../src/node/setup/source-text.ts'
import { CLI, leyland, PACKAGE_ROOT } from '../support/cli.mjs'
import { pack, shell } from '../support/packed.mjs'
import { configWith, makeFolder } from '../support/project.mjs'

const FILES = {
  'package.json': {
    private: true,
    scripts: { e2e: 'cypress run' },
    // Each has a range of Cypress as a peer.
    devDependencies: { cypress: '13.17.0', '@testing-library/cypress': '10.0.3', 'cypress-real-events': '1.14.0' },
  },
  'cypress.config.js': "module.exports = require('cypress').defineConfig({ e2e: { supportFile: false } })",
  'tsconfig.json': {
    compilerOptions: {
      types: ['cypress', '@testing-library/cypress'],
      target: 'es2022',
      module: 'preserve',
      skipLibCheck: true,
    },
  },
  'index.html': '<button onclick="this.textContent = event.isTrusted">Go</button>',
  'cypress/e2e/a.cy.ts': `import '@testing-library/cypress/add-commands'
import 'cypress-real-events'
it('clicks', () => {
  cy.visit('index.html')
  cy.findByRole('button').realClick().should('have.text', 'true')
  expect(Cypress.version).to.equal('13.17.0')
})`,
}

let packing

for (const [manager, cleanInstall] of Object.entries({
  npm: ['ci'],
  pnpm: ['install', '--frozen-lockfile'],
  yarn: ['install', '--frozen-lockfile'],
})) {
  test(`with ${manager}, a project with plugins runs its old script on Leyland, and has no Cypress`, async () => {
    const tarball = await (packing ??= pack())
    const project = makeFolder(FILES, 'leyland-migrate-')
    const env = {
      PATH: [join(await installFolder('test/setup/managers'), '.bin'), process.env.PATH].join(delimiter),
      YARN_REGISTRY: (await shell(project.root, ['npm', 'config', 'get', 'registry'])).trim(),
      ...{ CYPRESS_INSTALL_BINARY: '0', npm_config_prefer_offline: 'true', npm_config_audit: 'false', CI: '1' },
    }
    const run = (...command) => shell(project.root, command, env)
    await run(manager, 'install')
    await run(process.execPath, CLI, 'migrate', '--write', '--from', tarball)
    const migrated = project.read('package.json')
    rmSync(project.path('node_modules'), { recursive: true })
    await run(manager, ...cleanInstall)

    const installed = readdirSync(project.path('node_modules'), { recursive: manager !== 'pnpm' })
    const copies = installed.filter((path) => /(^|node_modules\/)cypress$/.test(path))
    assert.deepEqual(
      copies.map((path) => project.readJson(`node_modules/${path}/package.json`).name),
      ['leyland'],
    )
    assert.doesNotMatch(
      project.read({ npm: 'package-lock.json', pnpm: 'pnpm-lock.yaml', yarn: 'yarn.lock' }[manager]),
      /@cypress\/request/,
    )
    assert.match(await run(manager, 'run', 'e2e'), /Leyland[^]*1 passed/)
    await run(process.execPath, join(PACKAGE_ROOT, 'node_modules/typescript/bin/tsc'), '--noEmit')
    assert.match(await run(process.execPath, CLI, 'migrate', '--write'), /nothing to change/)
    assert.equal(project.read('package.json'), migrated)
  })
}

test('in a workspace the override goes to the root, and each file keeps its layout', async () => {
  const project = makeFolder({
    'package.json': '{\r\n\t"workspaces": [\r\n\t\t"web"\r\n\t]\r\n}\r\n',
    'package-lock.json': {},
    'web/package.json': { devDependencies: { cypress: '^12.1.0', leyland: 'file:../vendor/leyland.tgz' } },
    'web/cypress.config.js': configWith(),
  })
  await leyland(['migrate', '--write', '--no-install', '--project', 'web'], { cwd: project.root })
  assert.match(
    project.read('package.json'),
    /\t"overrides": \{\r\n\t\t"cypress": "file:vendor\/leyland.tgz"\r\n\t\}\r\n\}\r\n$/,
  )
  const { devDependencies, leyland: pinned } = project.readJson('web/package.json')
  assert.deepEqual([devDependencies.cypress, pinned], ['file:../vendor/leyland.tgz', { cypressVersion: '12.1.0' }])
})

for (const [files, message] of [
  [{ 'package.json': {} }, /There is no cypress.config/],
  [{ 'cypress.json': {}, 'package.json': '{ "a" }' }, /package.json is not valid JSON/],
]) {
  test(`migrate stops before it writes: ${message.source}`, async () => {
    const project = makeFolder(files)
    const { code, stderr } = await leyland(['migrate', '--write'], { cwd: project.root })
    assert.match(stderr, message)
    assert.deepEqual([code, readdirSync(project.root).sort()], [1, Object.keys(files).sort()])
  })
}

test('any JSON value stays the same when written as source', () => {
  const property = fc.property(fc.json({ stringUnit: fc.constantFrom(...'a"\'\\\n`$\u2028é') }), (json) =>
    assert.equal(JSON.stringify((0, eval)(`(${toSource(JSON.parse(json))})`)), JSON.stringify(JSON.parse(json))),
  )
  fc.assert(property, { seed: 1, numRuns: 300, examples: [['{"__proto__":{"a":1}}']] })
})
