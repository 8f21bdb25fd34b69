import assert from 'node:assert/strict'
import { symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { installFolder } from '../../scripts/install-folder.mjs'
import { freePort } from '../../src/node/system/ports.ts'
import { makeRepository } from './support.mjs'

const calling = (name) => `it('works', () => { cy.visit('/').its('app').invoke('${name}', 2) })`

test("on Vite's dev server, functions are told apart in JavaScript, TypeScript and Vue files", async () => {
  const port = await freePort()
  const command = `node ../node_modules/vite/bin/vite.js --host 127.0.0.1 --port ${port} --strictPort`
  const app = makeRepository(
    {
      'app/package.json': {},
      'app/cypress.config.js': `module.exports = { e2e: { supportFile: false, baseUrl: 'http://127.0.0.1:${port}',
        webServer: { command: '${command}' } } }`,
      'app/vite.config.mjs': "import vue from '@vitejs/plugin-vue'\nexport default { plugins: [vue()] }",
      'app/index.html': '<script type="module" src="/src/main.js"></script>',
      'app/src/main.js': `import Counter from './Counter.vue'
        import { typed } from './typed'
        function plain(n) { return n + 'plain' }
        window.app = { plain, typed, count: Counter.methods.count, lazy: () => import('./lazy.js') }`,
      'app/src/typed.ts': "export function typed(n: number): string {\n  return n + 'typed'\n}",
      'app/src/Counter.vue': `<template><p>shown</p></template>
        <script>
        export default {
          methods: { count(n) { return n + 'counted' } },
        }
        </script>
        <style>p { color: red }</style>`,
      'app/src/lazy.js': "import './lazy.css'",
      'app/src/lazy.css': 'p { color: blue }',
      ...Object.fromEntries(
        ['plain', 'typed', 'count', 'lazy'].map((name) => [`app/cypress/e2e/${name}.cy.js`, calling(name)]),
      ),
    },
    'app',
  )
  symlinkSync(await installFolder('test/component/current'), app.path('node_modules'), 'junction')
  assert.doesNotMatch((await app.track()).output, /Warning/)
  for (const [file, text, expected] of [
    ['main.js', "'plain'", 'plain'],
    ['typed.ts', "'typed'", 'typed'],
    ['Counter.vue', "'counted'", 'count'],
    ['Counter.vue', 'red', 'count lazy plain typed'],
    ['lazy.css', 'blue', 'lazy'],
  ])
    assert.equal(await app.chosenAfter(`app/src/${file}`, text, 'green'), expected, file)
})

test("with webpack's minifier, a function counts that was inlined into one that ran", async () => {
  const app = makeRepository({
    'index.html': '<script src="dist/main.js"></script>',
    'cypress.config.js': 'module.exports = { e2e: { supportFile: false } }',
    'src/index.js': `import { tax } from './tax.js'
      window.app = { price(n) { return n + tax(n) }, name(n) { return n + 'named' } }`,
    'src/tax.js': 'export function tax(n) {\n  return n * 0.2\n}',
    ...Object.fromEntries(['price', 'name'].map((name) => [`cypress/e2e/${name}.cy.js`, calling(name)])),
  })
  const webpack = createRequire(`${await installFolder('test/plugins')}/`)('webpack')
  const build = (options) => promisify(webpack)({ context: app.root, output: { path: app.path('dist') }, ...options })
  await build({ mode: 'production', devtool: 'source-map' })
  await app.track()
  assert.equal(await app.chosenAfter('src/index.js', "'named'", "'other'"), 'name')
  assert.match(await app.chosenAfter('src/tax.js', '0.2', '0.3'), /price/)

  app.remove('dist/main.js.map')
  await build({ mode: 'development', devtool: 'eval-source-map' })
  assert.match((await app.track()).stderr, /\/dist\/main\.js has no source map/)
  assert.equal(await app.chosenAfter('src/index.js', "'named'", "'other'"), 'name price')
})
