import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { PACKAGE_ROOT } from './support/cli.mjs'
import { pack, shell } from './support/packed.mjs'
import { makeFolder } from './support/project.mjs'

const run = (cwd, ...command) => shell(cwd, command)

/** Specs may import these, so their browser versions must be among the package's dependencies. */
const NODE_MODULES = ['assert', 'buffer', 'events', 'os', 'path', 'process', 'querystring', 'stream', 'url', 'util']

async function installAndRun(source) {
  const project = makeFolder({
    'package.json': { name: 'consumer', private: true },
    'cypress.config.ts':
      "import { defineConfig } from 'cypress'\nexport default defineConfig({ e2e: { supportFile: false } })",
    'index.html': '<h1>Installed</h1>',
    'cypress/e2e/home.cy.ts': `${NODE_MODULES.map((name) => `import * as ${name} from '${name}'`).join('\n')}
      it('sees the page', () => {
        for (const shim of [${NODE_MODULES}]) expect(Object.keys(shim)).not.to.be.empty
        cy.visit('index.html').contains('h1', 'Installed')
      })`,
  })
  await run(project.root, 'npm', 'install', '--save-dev', '--prefer-offline', source)
  assert.equal(project.has('node_modules/cypress'), false)
  assert.match(await run(project.root, 'npx', '--no', 'leyland', 'run'), /1 passed/)
}

test('installed from `npm pack`, it runs a spec', async () => {
  await installAndRun(await pack())
})

test('installed from a git URL, it builds itself and runs a spec', async () => {
  const { root } = makeFolder()
  for (const path of [
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'angular',
    'bin',
    'scripts',
    'src',
    'types',
  ]) {
    cpSync(join(PACKAGE_ROOT, path), join(root, path), { recursive: true })
  }
  await run(root, 'git', 'init', '--quiet')
  await run(root, 'git', 'add', '.')
  await run(
    root,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '--quiet',
    '--message=Source',
  )
  await installAndRun(`git+${pathToFileURL(root).href}`)
})
