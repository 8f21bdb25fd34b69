import { readdirSync } from 'node:fs'
import { test } from 'node:test'
import { assertVerdicts, runPlugins } from './support/run.mjs'

test('plugins that add commands, and the internals that they use', async (suite) => {
  const run = await runPlugins('commands')
  for (const spec of readdirSync(run.root).filter((file) => file.endsWith('.cy.js'))) {
    await suite.test(spec, () => assertVerdicts(run, spec))
  }
})

test('cypress-file-upload in a project that is on Cypress 14', async () => {
  assertVerdicts(await runPlugins('cypress-14'), 'file-upload.cy.js')
})
