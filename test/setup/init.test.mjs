import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { freePort } from '../../src/node/system/ports.ts'
import { makeComponentProject } from '../component/support.mjs'
import { CLI, leyland, runProject } from '../support/cli.mjs'
import { shell } from '../support/packed.mjs'
import { makeFolder } from '../support/project.mjs'

const viteApp = (plugin, name = 'default') => ({
  'vite.config.js': `import { ${name} as plugin } from '${plugin}'\nexport default { plugins: [plugin()] }`,
  'index.html': '<!doctype html><h1>App</h1>',
})
const declared = (...names) => Object.fromEntries(names.map((name) => [name, '*']))

for (const [found, packages, script, files] of [
  ['React, vite, TypeScript', ['react', 'vite', 'typescript'], 'vite', viteApp('@vitejs/plugin-react')],
  ['Vue, vite', ['vue', 'vite'], 'vite', viteApp('@vitejs/plugin-vue')],
  ['Svelte, vite', ['svelte', 'vite'], undefined, viteApp('@sveltejs/vite-plugin-svelte', 'svelte')],
  ['Next.js', ['next', 'react'], undefined, { 'pages/index.js': 'export default () => null' }],
  ['Lit, vite', ['lit', 'vite'], undefined, { 'vite.config.js': 'export default {}' }],
]) {
  test(`init finds ${found}, and both first specs pass`, async () => {
    const scripts = script && { dev: `${script} --port ${await freePort()}` }
    const manifest = { type: 'module', scripts, dependencies: declared(...packages) }
    if (packages[0] === 'lit') manifest.devDependencies = declared('cypress-ct-lit')
    const project = await makeComponentProject('current', {
      files: { ...files, 'package.json': manifest },
      packages: { leyland: 'leyland' },
    })
    const { stdout, stderr } = await leyland(['init'], { cwd: project.root })
    assert.ok(stdout.startsWith(`Found ${found}, npm.\n  wrote leyland.config.`), stdout + stderr)
    assert.match(stdout, /kept {2}cypress\/support\/component-index.html/)
    assert.match(
      readFileSync(join(project.root, 'cypress/support/component-index.html'), 'utf8'),
      /^<!doctype html><html>/,
    )
    for (const args of [[], ['--component']]) assert.match((await runProject(project, args)).output, /\n1 passed/)
    if (packages.includes('typescript'))
      await shell(project.root, [process.execPath, '../node_modules/typescript/bin/tsc', '--noEmit', '-p', 'cypress'])
  })
}

test('init names missing packages for the package manager in use, and passes over a broken definition', async () => {
  const project = makeFolder({
    'package.json': {},
    'pnpm-lock.yaml': '',
    'node_modules/@acme/cypress-ct-odd/index.js': "throw new Error('broken')",
    'node_modules/@acme/cypress-ct-own/index.js': `module.exports = require('cypress').defineComponentFramework({
      name: 'Own', supportedBundlers: ['vite'], detectors: [{ package: 'own' }], dependencies: () => [{ package: 'own' }] })`,
  })
  const { output } = await leyland(['init', '--component', '--framework', '@acme/cypress-ct-own'], {
    cwd: project.root,
  })
  assert.match(output, /@acme\/cypress-ct-odd is passed over.*broken/)
  assert.match(output, /pnpm add -D leyland own vite\n/)
  assert.match(project.read('cypress/support/component.js'), /from '@acme\/cypress-ct-own'/)
  assert.equal(project.has('cypress/e2e'), false)
})

test('init asks on a terminal', { skip: process.platform !== 'linux' }, async () => {
  const project = makeFolder({ 'package.json': {} })
  const terminal = spawn('script', ['-qec', '"$NODE" "$CLI" init', '/dev/null'], {
    cwd: project.root,
    env: { ...process.env, NODE: process.execPath, CLI },
  })
  const answers = [
    ['End-to-end', 'n'],
    ['framework', 'vue'],
    ['bundler', 'w'],
    ['language', 'ts'],
  ]
  terminal.stdout.on(
    'data',
    (text) => text.includes(answers[0]?.[0] ?? '\0') && terminal.stdin.write(`${answers.shift()[1]}\n`),
  )
  assert.deepEqual(await once(terminal, 'close'), [0, null])
  assert.match(project.read('leyland.config.ts'), /\(\{\n {2}component: [^]*framework: 'vue',\s+bundler: 'webpack'/)
})

for (const [args, message, files] of [
  [[], /has a config already/, { 'cypress.json': {} }],
  [[], /package.json is not valid JSON/, { 'package.json': '{' }],
  [['--component'], /No framework was found/],
  [['--framework', 'ember'], /--framework must be one of next, angular/],
  [['--framework', 'next', '--bundler', 'vite'], /--bundler for Next.js must be one of webpack/],
  [['--base-url', 'localhost'], /--base-url must be a full URL/],
]) {
  test(`init writes nothing when: ${message.source}`, async () => {
    const project = makeFolder(files)
    const { code, stderr } = await leyland(['init', ...args], { cwd: project.root })
    assert.match(stderr, message)
    assert.deepEqual([code, project.has('cypress')], [1, false])
  })
}
