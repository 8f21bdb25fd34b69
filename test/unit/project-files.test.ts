import assert from 'node:assert/strict'
import { readFileSync, symlinkSync } from 'node:fs'
import { describe, it } from 'node:test'
import { OPTION_NAMES } from '../../src/node/config/options'
import { followedVersion } from '../../src/node/config/compat/followed-version'
import { resolveSettings } from '../../src/node/config/resolve'
import { plainRetries } from '../../src/node/config/retries'
import { findSpecs } from '../../src/node/run/plan/find-specs'
import { AssetFolders } from '../../src/node/run/artifacts/asset-folders'
import { makeFolder } from '../support/project.mjs'

const emptyFiles = (...names: string[]) => makeFolder(Object.fromEntries(names.map((name) => [name, ''])))

function settingsOf(projectRoot: string, values: Record<string, unknown>) {
  const facts = {
    projectRoot,
    configFile: `${projectRoot}/cypress.config.js`,
    version: '15.21.0',
    browsers: [],
    testingType: 'e2e',
    additionalIgnorePattern: [],
  }
  return resolveSettings([{ from: 'config', values: { supportFile: false, ...values } }], facts).settings
}

describe('finding specs', () => {
  const names = ['a2', 'a10', 'Z', 'B/x', 'sub/y', 'sub/[id]', 'node_modules/p/n'].map((name) => `e2e/${name}.cy.js`)
  const folder = emptyFiles(...names, 'other/o.cy.js', 'e2e/shots/o.cy.js/failed.png')
  const find = async (values: Record<string, unknown>, specs: string[] = [], cwd = folder.root) => {
    const found = await findSpecs(settingsOf(folder.root, { specPattern: 'e2e/**/*.cy.js', ...values }), { cwd, specs })
    return found.specs.map(({ fileName }) => fileName).join(' ')
  }

  it("keeps Cypress's order: pattern, depth, then character code", async () => {
    assert.equal(await find({}), 'Z a10 a2 x [id] y')
    assert.equal(
      await find({ specPattern: ['e2e/sub/y*', folder.path('e2e/a2.cy.js'), 'e2e/*.js', '!**/Z*'] }),
      'y a2 a10',
    )
  })

  it('leaves out what excludeSpecPattern names, by base name, path or folder', async () => {
    assert.equal(await find({ excludeSpecPattern: ['a1*.js', '**/sub/*', './e2e/B'] }), 'Z a2')
  })

  it('runs only the --spec values that specPattern also matches, in their order', async () => {
    assert.equal(await find({}, ['e2e/sub/[id].cy.js', 'other/o.cy.js', 'e2e/{a2,Z}*', 'e2e/B']), '[id] Z a2 x')
    assert.equal(await find({}, ['y.cy.js', '../a2*', 'e2e/Z*'], folder.path('e2e/sub')), 'y a2 Z')
  })
})

it('empties asset folders, but never one that holds the project or its files', async () => {
  const folder = emptyFiles('shots/deep/old.png', 'cypress/fixtures/kept.json', 'cypress.config.js')
  symlinkSync(folder.root, folder.path('link'))
  symlinkSync(folder.path('cypress'), folder.path('shots/link'))
  const warnings: string[] = []
  const settings = settingsOf(folder.root, {
    screenshotsFolder: 'shots',
    videosFolder: 'link',
    downloadsFolder: 'cypress',
  })
  await new AssetFolders(settings).trash([], (message) => warnings.push(message))
  const left = ['shots', 'shots/deep', 'cypress/fixtures/kept.json', 'cypress.config.js'].map(folder.has)
  assert.deepEqual(left, [true, false, true, true])
  assert.match(
    warnings.join('\n'),
    /`videosFolder` was not emptied.*the project[^]*`downloadsFolder`.*cypress\/fixtures/,
  )
})

it('presents the Cypress version that the project asks for', () => {
  const versionFor = (cypress: string, files = {}) =>
    followedVersion(
      makeFolder({ 'package.json': { devDependencies: { cypress } }, 'app/package.json': {}, ...files }).path('app'),
    ).version
  const ranges = ['^13.6.1', '11', '^15.2.0', '15.2.0', 'npm:leyland@0.1.0', '>=12']
  assert.deepEqual(
    ranges.map((range) => versionFor(range)),
    ['13.6.1', '11.0.0', '15.21.0', '15.2.0', '15.21.0', '15.21.0'],
  )
  const installed = { 'node_modules/cypress/package.json': { name: 'cypress', version: '13.17.0' } }
  assert.equal(versionFor('^13.6.1', installed), '13.17.0')
})

it('never lets a flake strategy pass more than it would in Cypress', () => {
  const warnings: string[] = []
  const retriesFor = (experimentalStrategy: string, passesRequired?: number) => {
    const retries = { experimentalStrategy, experimentalOptions: { maxRetries: 3, passesRequired }, runMode: true }
    return plainRetries(retries as never, (message) => warnings.push(message))
  }
  assert.deepEqual(retriesFor('detect-flake-and-pass-on-threshold', 1), { runMode: 3, openMode: 0, passesRequired: 1 })
  assert.deepEqual(retriesFor('detect-flake-and-pass-on-threshold', 2), { runMode: 3, openMode: 0, passesRequired: 2 })
  assert.deepEqual(retriesFor('detect-flake-but-always-fail'), { runMode: 0, openMode: 0 })
  assert.equal(warnings.length, 1)
})

it('documents every option', () => {
  const page = readFileSync(`${__dirname}/../../docs/configuration.md`, 'utf8')
  assert.deepEqual(
    OPTION_NAMES.filter((name) => !page.includes(`\`${name}\``)),
    [],
  )
})
