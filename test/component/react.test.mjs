import assert from 'node:assert/strict'
import { test } from 'node:test'
import { expectComponentVerdicts, makeComponentProject, runComponents } from './support.mjs'

const BROKEN = {
  'src/missing.cy.jsx': "import './imports-missing'\nit('never runs', () => {})",
  'src/imports-missing.js': "import './no-such-file'",
  'src/syntax.cy.jsx': "it('never runs', () => {\n  const = 1\n})",
}
const unbuildable = {
  'src/missing.cy.jsx': /imports-missing\.js[^]*no-such-file/,
  'src/syntax.cy.jsx': /could not be compiled[^]*syntax\.cy\.jsx/,
}

/** The error is shown at the line of the component that threw it. */
const assertMapped = (output) => assert.match(output, /src\/Stepper\.jsx:19:\d+\n[^]*?> 19 \|\s+throw new Error/)

test('React 19 on the current Vite', async () => {
  const project = await makeComponentProject('current', { template: 'react', files: BROKEN })
  assertMapped(await expectComponentVerdicts(project, { specCount: 4, unbuildable }))
})

for (const vite of ['vite5', 'vite6', 'vite7']) {
  test(`React 18 on ${vite}, with an inline config that is not merged with the file`, async () => {
    const viteConfig = "{ esbuild: { jsx: 'automatic' }, resolve: { alias: { '@': '/src' } } }"
    const config = `module.exports = { component: { devServer: { bundler: 'vite', viteConfig: async () => (${viteConfig}) } } }`
    const files = { ...BROKEN, 'cypress.config.js': config }
    const project = await makeComponentProject('older', { template: 'react', files, packages: { vite } })
    assertMapped(await expectComponentVerdicts(project, { specCount: 4, unbuildable }))
  })
}

for (const vite of ['vite3', 'vite4']) {
  test(`React 17 on ${vite}`, async () => {
    const viteConfig = "{ esbuild: { jsx: 'automatic' }, resolve: { alias: { '@': '/src' } } }"
    const config = `module.exports = { component: { devServer: { bundler: 'vite', viteConfig: ${viteConfig} } } }`
    const files = { 'cypress.config.js': config }
    const project = await makeComponentProject('oldest', { template: 'react', files, packages: { vite } })
    assertMapped(await expectComponentVerdicts(project, { specCount: 2 }))
  })
}

test('Create React App, with a support file outside `src`', async () => {
  const webpackConfig = "{ resolve: { alias: { '@': __dirname + '/src' } } }"
  const files = {
    ...BROKEN,
    'package.json': { browserslist: ['last 1 chrome version'] },
    'cypress.config.js': `module.exports = { component: { devServer: { framework: 'create-react-app', bundler: 'webpack', webpackConfig: ${webpackConfig} } } }`,
    'cypress/outside.cy.jsx': "it('compiles JSX outside src', () => { cy.mount(<p>Out</p>); cy.contains('Out') })",
  }
  const project = await makeComponentProject('oldest', { template: 'react', files })
  assertMapped(await expectComponentVerdicts(project, { specCount: 5, unbuildable }))
})

test('React 18 on webpack, where a type error is only printed', async () => {
  const files = {
    ...BROKEN,
    'src/types.cy.ts': "const count: number = 'one'\nit('runs', () => void expect(count).to.equal('one'))",
    'src/typo.cy.ts': "it('never runs', () => { expect(1 2) })",
    'cypress.config.js': "module.exports = { component: { devServer: { framework: 'react', bundler: 'webpack' } } }",
    'tsconfig.json': {
      compilerOptions: {
        allowJs: true,
        jsx: 'react-jsx',
        module: 'esnext',
        target: 'es2020',
        sourceMap: true,
        outDir: 'out',
        types: [],
      },
    },
    'webpack.config.js': `const HtmlWebpackPlugin = require('html-webpack-plugin')
      module.exports = () => ({
        entry: './src/no-such-app.js',
        resolve: { extensions: ['.js', '.jsx', '.ts'], alias: { '@': __dirname + '/src' } },
        plugins: [new HtmlWebpackPlugin({ template: 'no-such-page.html' })],
        module: { rules: [
          { test: /\\.(jsx|ts)$/, loader: 'ts-loader', options: { onlyCompileBundledFiles: true } },
          { test: /\\.css$/, use: ['style-loader', { loader: 'css-loader', options: { modules: { auto: true, namedExport: false } } }] },
        ] },
      })`,
  }
  const project = await makeComponentProject('older', { template: 'react', files })
  const output = await expectComponentVerdicts(project, {
    specCount: 6,
    unbuildable: { ...unbuildable, 'src/typo.cy.ts': /TS1005/ },
  })
  assert.match(output, /TS2322/)
  assertMapped(output)
})

test('a store that each test makes replaces the last on the timeline', async () => {
  const config =
    "module.exports = { component: { supportFile: false, devServer: { bundler: 'vite', viteConfig: {} } } }"
  const project = await makeComponentProject('current', {
    template: 'react-stores',
    files: { 'cypress.config.js': config },
  })
  await expectComponentVerdicts(project, { specCount: 1 })
})

test('a dependency that Vite finds late reloads nothing', async () => {
  // Neither import is one that a scan of the sources could see.
  const injecting =
    "{ name: 'inject', transform: (code, id) => id.endsWith('lazy.js') ? `import dayjs from 'dayjs'\\n${code}` : null }"
  const files = {
    'cypress.config.js': `module.exports = { component: { supportFile: false, devServer: { bundler: 'vite', viteConfig: { plugins: [${injecting}] } } } }`,
    'src/lazy.js': "export const year = dayjs('2001-02-03').year()",
    'src/hidden.js': "export { version } from 'react'",
    'src/late.cy.js': `it('imports', () => {
      cy.then(() => import('./lazy.js')).its('year').should('equal', 2001)
      const path = new URL(import.meta.url).pathname.replace('late.cy', 'hidden')
      cy.then({ timeout: 30000 }, () => import(/* @vite-ignore */ path)).its('version').should('match', /^18/)
      cy.wait(500)
    })`,
  }
  const project = await makeComponentProject('older', { files, packages: { vite: 'vite7' } })
  const { specs, output } = await runComponents(project)
  assert.deepEqual(
    specs.get('src/late.cy.js').verdicts.map(({ state }) => state),
    ['passed'],
    output,
  )
})
