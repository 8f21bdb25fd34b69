import assert from 'node:assert/strict'
import { cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { installFolder } from '../../scripts/install-folder.mjs'
import { PACKAGE_ROOT, startNode } from '../support/cli.mjs'
import { makeFolder } from '../support/project.mjs'
import { assertTitlesHold, verdictsOf } from '../support/verdicts.mjs'

const INDEX_HTML =
  '<!doctype html><html><head><title>Components</title></head><body><div data-cy-root></div></body></html>'

/** The types are copied, since they import the project's framework from where they really are. */
function installLeyland(target) {
  for (const path of ['package.json', 'types', 'angular'])
    cpSync(join(PACKAGE_ROOT, path), join(target, path), { recursive: true })
  for (const path of ['dist', 'node_modules']) symlinkSync(join(PACKAGE_ROOT, path), join(target, path), 'junction')
}

/**
 * A temporary project that finds the packages of one of the sets here: `current`, `older`, `oldest` or `angular`. It starts
 * as a copy of `projects/<template>`, and has no cache. `packages` installs some of them under another name.
 */
export async function makeComponentProject(set, { template, files = {}, packages = {} }) {
  const installed = await installFolder(`test/component/${set}`)
  const folder = makeFolder({ 'app/cypress/support/component-index.html': INDEX_HTML })
  const root = folder.path('app')
  symlinkSync(installed, folder.path('node_modules'), 'junction')
  if (template) cpSync(fileURLToPath(new URL(`projects/${template}`, import.meta.url)), root, { recursive: true })
  for (const [name, content] of Object.entries(files)) folder.write(`app/${name}`, content)
  mkdirSync(join(root, 'node_modules'), { recursive: true })
  for (const [name, real] of Object.entries(packages)) {
    const target = join(root, 'node_modules', name)
    if (real === 'leyland') installLeyland(target)
    else symlinkSync(join(installed, real), target, 'junction')
  }
  return { root, has: (name) => existsSync(join(root, name)), readJson: (name) => folder.readJson(`app/${name}`) }
}

/** Gives the run's output, and each spec's error and verdicts. */
export async function runComponents(project, options = {}) {
  const given = { testingType: 'component', config: { screenshotOnRunFailure: false }, ...options }
  const script = `require(${JSON.stringify(PACKAGE_ROOT)}).run(${JSON.stringify(given)})
    .then(({ runs }) => runs && require('fs').writeFileSync('runs.json', JSON.stringify(runs)))`
  const { output } = await startNode(['-e', script], { cwd: project.root }).finished
  assert.ok(project.has('runs.json'), `The run did not finish:\n${output}`)
  return { output, specs: verdictsOf(project.readJson('runs.json')) }
}

/** Every spec ends as its titles say, except those in `unbuildable`, which fail with a message that matches. */
export async function expectComponentVerdicts(project, { specCount, unbuildable = {} }) {
  const { output, specs } = await runComponents(project)
  try {
    assert.equal(specs.size, specCount)
    for (const [name, result] of specs) {
      if (name in unbuildable) assert.match(result.error ?? '', unbuildable[name])
      else assertTitlesHold(result)
    }
  } catch (error) {
    error.message += `\n${output}`
    throw error
  }
  return output
}
