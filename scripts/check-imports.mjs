// Checks every import in the current folder's src/ against layers.mjs, and refuses circles that span folders.
import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import { cruise } from 'dependency-cruiser'
import { CONFINED, LAYERS, WITHOUT_NODE } from './layers.mjs'

const isInside = (file, folder) => file.startsWith(`${folder}/`)

/** The name under which the row of `folder` lists `file`. */
function partOf(file, folder) {
  const [name, ...below] = posix.relative(folder, file).split('/')
  return below.length > 0 || Object.hasOwn(LAYERS[folder] ?? {}, name) ? name : '*'
}

/** The row of the deepest folder that holds both files decides. */
function layerFault(from, to) {
  let folder = posix.dirname(from)
  while (folder !== '.' && !isInside(to, folder)) folder = posix.dirname(folder)
  if (folder === '.') return isInside(to, 'types') ? undefined : 'it is outside src and types'
  const [importer, imported] = [partOf(from, folder), partOf(to, folder)]
  if (importer === imported) return undefined
  const row = LAYERS[folder] ?? {}
  const unlisted = [importer, imported].find((part) => !Object.hasOwn(row, part))
  if (unlisted) return `${folder}/${unlisted} has no place in scripts/layers.mjs`
  if (row[importer].split(' ').includes(imported)) return undefined
  return `in ${folder}, ${importer} may import ${row[importer] ? `only: ${row[importer]}` : 'no other part'}`
}

function confinementFault(from, to) {
  for (const [folder, allowed] of Object.entries(CONFINED)) {
    const reach = [folder, ...allowed]
    if (isInside(from, folder) && !reach.some((other) => isInside(to, other)))
      return `${folder} may import only: ${reach.join(' ')}`
  }
}

/** A circle spans folders exactly when one of its imports leaves a folder. */
function circleFault(from, { resolved, circular, cycle }) {
  if (!circular || posix.dirname(from) === posix.dirname(resolved)) return undefined
  return `a circle spans folders: ${[from, ...cycle.map(({ name }) => name)].join(' → ')}`
}

function faultsOf(from, dependency) {
  const { module, resolved, couldNotResolve, coreModule } = dependency
  // The bundler takes this name for the npm package, which works in a browser.
  if (module === 'buffer') return []
  if (coreModule || isBuiltin(module)) {
    const folder = WITHOUT_NODE.find((folder) => isInside(from, folder))
    return folder ? [`${folder} runs in the browser, which has none of Node's modules`] : []
  }
  if (!module.startsWith('.')) return []
  if (couldNotResolve) return ['there is no such file']
  return [confinementFault(from, resolved) ?? layerFault(from, resolved), circleFault(from, dependency)].filter(Boolean)
}

const { output } = await cruise(['src'], {
  tsPreCompilationDeps: true,
  doNotFollow: { path: '^(?!src/)' },
  // It is copied to dist/ as it is, and imports the built file beside it.
  exclude: { path: '^src/node/entries/index\\.mjs$' },
})
for (const { source, dependencies } of output.modules) {
  for (const dependency of dependencies) {
    for (const fault of faultsOf(source, dependency)) {
      console.error(`${source} imports '${dependency.module}', but ${fault}`)
      process.exitCode = 1
    }
  }
}
