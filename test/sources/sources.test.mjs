import { cpSync, readdirSync } from 'node:fs'
import { join, parse } from 'node:path'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { installFolder } from '../../scripts/install-folder.mjs'
import { PACKAGE_ROOT, runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { assertTitlesHold, readVerdicts, recordingConfig } from '../support/verdicts.mjs'

const HERE = fileURLToPath(new URL('.', import.meta.url))
const BUILDS = { development: readdirSync(join(HERE, 'apps')), production: ['redux.jsx', 'vue.js', 'react.jsx'] }

async function buildApps(project) {
  await installFolder('test/sources')
  for (const [mode, apps] of Object.entries(BUILDS)) {
    await build({
      entryPoints: apps.map((app) => join(HERE, 'apps', app)),
      outdir: project.path(mode),
      bundle: true,
      jsx: 'automatic',
      alias: { 'leyland/emitter': join(PACKAGE_ROOT, 'dist/emitter.browser.mjs') },
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
      logLevel: 'error',
    })
    for (const { name } of apps.map((app) => parse(app))) {
      project.write(`${mode}/${name}.html`, `<!doctype html><main></main><script src="${name}.js"></script>`)
    }
  }
}

test('app events from the real libraries', async (t) => {
  const project = makeProject({ 'cypress.config.js': recordingConfig() })
  cpSync(join(HERE, 'cypress'), project.path('cypress'), { recursive: true })
  await buildApps(project)
  const { output } = await runProject(project)
  const results = readVerdicts(project, output)
  for (const spec of readdirSync(join(HERE, 'cypress/e2e')).filter((name) => name.endsWith('.cy.js'))) {
    await t.test(spec, () => assertTitlesHold(results.get(`cypress/e2e/${spec}`)))
  }
})
