import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { installFolder } from '../../scripts/install-folder.mjs'
import { expectComponentVerdicts, makeComponentProject, runComponents } from './support.mjs'

test('Vue, with Vuetify, Tailwind and a font', async () => {
  const installed = await installFolder('test/component/current')
  const font = readFileSync(join(installed, 'next/dist/next-devtools/server/font/geist-latin.woff2'))
  const project = await makeComponentProject('current', {
    template: 'vue',
    files: { 'public/fonts/brand.woff2': font },
  })
  await expectComponentVerdicts(project, { specCount: 1 })
})

for (const [title, template, specCount] of [
  ['Svelte', 'svelte', 1],
  ['Next.js', 'next', 1],
  ['cypress-ct-lit', 'lit', 1],
  ['a Solid adapter of the project’s own', 'solid', 1],
  ['the published Vite dev server, and React and Vue adapters', 'published', 2],
]) {
  test(title, async () => {
    await expectComponentVerdicts(await makeComponentProject('current', { template }), { specCount })
  })
}

test('Angular, with zone.js and without, whose specs compile against our types', async () => {
  const files = { 'src/typo.cy.ts': "it('never runs', () => { expect(1 'a') })" }
  const packages = { leyland: 'leyland', cypress: 'leyland' }
  const project = await makeComponentProject('angular', { template: 'angular', files, packages })
  const output = await expectComponentVerdicts(project, { specCount: 3, unbuildable: { 'src/typo.cy.ts': /TS1005/ } })
  assert.doesNotMatch(output, /webpack reported errors/)
})

test('a dev server may reload the page while a spec loads, but not for ever', async () => {
  const reloading = (condition) => `if (${condition}) {
      localStorage.wasReloaded = 'yes'
      location.reload()
      await new Promise(() => {})
    }
    it('runs', () => expect(document.querySelector('[data-cy-root]')).to.exist)`
  const files = { 'src/once.cy.js': reloading('!localStorage.wasReloaded'), 'src/always.cy.js': reloading('true') }
  const project = await makeComponentProject('current', { template: 'published', files })
  const { output } = await runComponents(project, { spec: Object.keys(files).join() })
  assert.match(output, /✓ runs/)
  assert.match(output, /tried to load the page .*always\.cy\.js/)
  assert.match(output, /1 failed, 1 passed in 2 specs/)
})
