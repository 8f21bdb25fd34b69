import { copyFile, mkdir, readdir, rename, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import lodash from 'lodash'

const root = dirname(dirname(fileURLToPath(import.meta.url)))
const entries = join(root, 'src/node/entries')
const dist = join(root, 'dist')
const shared = { absWorkingDir: root, outdir: dist, bundle: true, write: false, logLevel: 'warning' }
const forNode = { platform: 'node', target: 'node20', packages: 'external' }

const ADAPTERS = ['mount-utils', 'react', 'react17', 'next', 'vue', 'svelte', 'angular', 'angular-zoneless']

const inEntries = async (extension) =>
  (await readdir(entries)).filter((name) => name.endsWith(extension)).map((name) => join(entries, name))

/** Renames into place, so that a run in progress never reads half a file. */
async function save({ path, contents }) {
  const partial = `${path}.${process.pid}`
  await writeFile(partial, contents)
  await rename(partial, path)
}

async function compile(options) {
  const { outputFiles } = await build({ ...shared, ...options })
  await Promise.all(outputFiles.map(save))
}

/** The adapters import their framework from the project that they are used in. */
const frameworksStayOutside = {
  name: 'frameworks',
  setup(build) {
    const filter = /^(react|react-dom|next|vue|svelte|zone\.js|@angular)($|\/)/
    build.onResolve({ filter }, ({ path }) => ({ path, external: true }))
    // Only `renderToString` needs it, which the adapter leaves out.
    build.onResolve({ filter: /^@vue\/server-renderer$/ }, ({ path }) => ({ path, external: true, sideEffects: false }))
  },
}

/** Without it, each file that imports lodash would copy its 300 functions as the driver starts. */
const lodashAsModule = {
  name: 'lodash',
  setup(build) {
    build.onResolve({ filter: /^lodash$/, namespace: 'file' }, ({ path }) => ({ path, namespace: 'named-exports' }))
    build.onLoad({ filter: /./, namespace: 'named-exports' }, () => {
      const named = Object.keys(lodash).map((name) => `export const ${name} = /* @__PURE__ */ (() => all.${name})()`)
      return {
        contents: ["const all = require('lodash')", 'export default all', ...named].join('\n'),
        resolveDir: root,
      }
    })
  },
}

/** The fake timers load Node's `util` for any window that has a `process`, as many apps give theirs. */
const timersWithoutNode = {
  name: 'timers',
  setup(build) {
    build.onResolve({ filter: /^util$/ }, ({ path, importer }) =>
      importer.includes('fake-timers') ? { path, namespace: 'empty' } : undefined,
    )
    build.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'module.exports = {}' }))
  },
}

await mkdir(join(dist, 'mount'), { recursive: true })
const outcomes = await Promise.allSettled([
  compile({ entryPoints: await inEntries('.ts'), ...forNode }),
  compile({ entryPoints: { emitter: 'src/emitter/node.ts' }, ...forNode }),
  compile({
    entryPoints: {
      driver: 'src/page/entries/driver.ts',
      storage: 'src/page/entries/storage.ts',
      inspected: 'src/page/entries/inspected.ts',
      preload: 'src/page/entries/preload.ts',
    },
    platform: 'browser',
    target: 'chrome110',
    minify: !process.env.LEYLAND_DEBUG_BUILD,
    // Specs and Chai's messages read constructor and function names.
    keepNames: true,
    legalComments: 'linked',
    define: { global: 'globalThis' },
    plugins: [lodashAsModule, timersWithoutNode],
  }),
  compile({
    entryPoints: { 'emitter.browser': 'src/emitter/browser.ts' },
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    target: 'es2020',
  }),
  compile({
    entryPoints: { viewer: 'src/viewer/main.tsx' },
    target: 'chrome110',
    minify: true,
    legalComments: 'eof',
    loader: { '.css': 'text', '.woff2': 'dataurl' },
    define: { 'process.env.NODE_ENV': '"production"' },
  }),
  compile({
    entryPoints: ADAPTERS.map((name) => `src/page/mount/${name}.ts`),
    outdir: join(dist, 'mount'),
    format: 'esm',
    splitting: true,
    target: 'es2020',
    tsconfig: 'tsconfig.json',
    plugins: [frameworksStayOutside],
  }),
  ...(await inEntries('.mjs')).map((file) => copyFile(file, join(dist, basename(file)))),
])
for (const { status, reason } of outcomes) {
  if (status === 'fulfilled') continue
  // esbuild has printed its own errors.
  if (!reason.errors) console.error(reason)
  process.exitCode = 1
}
