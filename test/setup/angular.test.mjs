import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { freePort } from '../../src/node/system/ports.ts'
import { makeComponentProject } from '../component/support.mjs'
import { shell } from '../support/packed.mjs'

/** A new workspace, as `ng new` makes it, with Leyland installed. */
async function newWorkspace() {
  const project = await makeComponentProject('angular', { packages: { leyland: 'leyland', cypress: 'leyland' } })
  const command = [process.execPath, '../node_modules/@angular/cli/bin/ng.js']
  // The shared packages are linked, and would not otherwise find the project's `cypress`.
  const env = { NG_CLI_ANALYTICS: 'false', CI: '1', NODE_PATH: join(project.root, 'node_modules') }
  const ng = (...args) => shell(project.root, [...command, ...args], env)
  await ng('new', 'shop', '--directory=.', '--skip-install', '--skip-git', '--minimal', '--routing=false', '--defaults')
  const edit = (name, change) => {
    const file = join(project.root, name)
    const json = JSON.parse(readFileSync(file, 'utf8'))
    change(json)
    writeFileSync(file, JSON.stringify(json, null, 2))
  }
  const port = await freePort()
  edit('angular.json', ({ projects }) => (projects.shop.architect.serve.options = { port }))
  const write = (name, text) => writeFileSync(join(project.root, name), text)
  return { ...project, ng, edit, write, port, targets: () => project.readJson('angular.json').projects.shop.architect }
}

test('the Angular CLI adds Leyland, generates specs and runs them', async (t) => {
  const { ng, edit, write, has, targets, readJson, port } = await newWorkspace()
  edit('package.json', ({ devDependencies }) => (devDependencies.protractor = '7'))
  edit('angular.json', ({ projects }) => {
    projects.shop.architect.e2e = {
      builder: '@angular-devkit/build-angular:protractor',
      options: { protractorConfig: 'old.js' },
    }
  })
  write('old.js', '')

  await t.test('without the builder, and without Protractor', async () => {
    await ng('generate', 'leyland:ng-add', '--no-builder', '--remove-protractor')
    assert.deepEqual(Object.keys(targets()), ['build', 'serve'])
    assert.deepEqual([has('old.js'), readJson('package.json').devDependencies.protractor], [false, undefined])
  })

  await t.test('`ng e2e` serves the app, passes, and stops it', async () => {
    await ng('generate', 'leyland:ng-add')
    assert.deepEqual(Object.keys(targets()), ['build', 'serve', 'leyland-run', 'leyland-open', 'e2e', 'ct'])
    await ng('generate', 'leyland:spec', 'checkOut')
    assert.match(
      await ng('e2e', '--parallel', '--ts-config', 'cypress/tsconfig.json'),
      /check-out.cy.ts[^]*2 passed in 2 specs/,
    )
    await assert.rejects(fetch(`http://localhost:${port}`))
    await assert.rejects(ng('generate', 'leyland:spec', 'checkOut'), /exists already/)
  })

  await t.test('component specs pass', async () => {
    await ng('generate', 'leyland:spec', 'app', '--component')
    assert.match(await ng('run', 'shop:ct'), /2 passed in 2 specs/)
  })

  await t.test('a failure, or a run that cannot start, is no success', async () => {
    write('cypress/e2e/first.cy.ts', "it('fails', () => expect(cy.env(['word'])).to.equal(2))")
    await assert.rejects(ng('e2e', '--spec', 'cypress/e2e/first.cy.ts'), /1 failed/)
    await assert.rejects(
      ng('e2e', '--base-url', 'http://127.0.0.1:1', '--config-file', 'none.ts'),
      /none.ts does not exist/,
    )
  })

  await t.test("Cypress's own builder runs on Leyland", async () => {
    const options = { devServerTarget: 'shop:serve', spec: 'cypress/e2e/check-out.cy.ts', watch: false }
    edit(
      'angular.json',
      ({ projects }) => (projects.shop.architect.e2e = { builder: '@cypress/schematic:cypress', options }),
    )
    assert.match(await ng('e2e'), /Leyland[^]*1 passed/)
  })
})
