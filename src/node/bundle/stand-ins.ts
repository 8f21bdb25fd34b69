import { builtinModules } from 'node:module'
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild'
import { cypressManifest } from '../system/cypress-manifest'
import { packageRoot } from '../system/own-package'

/** Injected into every bundle; a bundle keeps only the exports that it names. */
export const NODE_GLOBALS = 'leyland:node-globals'

/** Packages that imitate Node's modules in a browser. */
const BROWSER_PACKAGES: Record<string, string> = {
  assert: 'assert',
  buffer: 'buffer',
  events: 'events',
  os: 'os-browserify/browser.js',
  path: 'path-browserify',
  process: 'process/browser.js',
  querystring: 'querystring-es3',
  stream: 'stream-browserify',
  url: 'url',
  util: 'util',
}

/** Cypress 15 stopped bringing these, so from that version on they count only if the project installs them. */
const DROPPED_PACKAGES: Record<string, string> = {
  constants: 'constants-browserify',
  crypto: 'crypto-browserify',
  domain: 'domain-browser',
  http: 'stream-http',
  https: 'https-browserify',
  punycode: 'punycode',
  string_decoder: 'string_decoder',
  sys: 'util',
  timers: 'timers-browserify',
  tty: 'tty-browserify',
  vm: 'vm-browserify',
  zlib: 'browserify-zlib',
}

const NAMESPACE = 'leyland'
const NODE_MODULE = new RegExp(`^(node:.+|${builtinModules.join('|')})$`)
export const IS_OWN_LOOKUP = 'own lookup'

const PACKAGE_IN_BROWSER = `
const onlyInNode = () => { throw new Error('The module API runs only in Node.js, not in a spec.') }
module.exports = { defineConfig: (config) => config, defineComponentFramework: (it) => it, run: onlyInNode, open: onlyInNode }`

function virtualModules(version: string): Record<string, string> {
  return {
    [NODE_GLOBALS]: `
      export const process = /* @__PURE__ */ (() => require('process/browser.js'))()
      export const Buffer = /* @__PURE__ */ (() => require('buffer/').Buffer)()`,
    cypress: PACKAGE_IN_BROWSER,
    leyland: PACKAGE_IN_BROWSER,
    'cypress/package.json': `module.exports = ${JSON.stringify(cypressManifest(version))}`,
  }
}

/** A package of the project's with that name comes first, then an imitation, then an empty module. */
async function resolveNodeModule(build: PluginBuild, args: OnResolveArgs, version: string): Promise<OnResolveResult> {
  const name = args.path.replace(/^node:/, '')
  const imitation = BROWSER_PACKAGES[name] ?? DROPPED_PACKAGES[name]
  const places = [[name, args.resolveDir]]
  if (imitation && (name in BROWSER_PACKAGES || parseInt(version) < 15)) places.push([imitation, packageRoot])
  if (imitation) places.push([imitation, args.resolveDir])
  for (const [request, resolveDir] of places) {
    const found = await build.resolve(request, { kind: 'require-call', resolveDir, pluginData: IS_OWN_LOOKUP })
    // A package's `browser` field can switch a module off, and then there is no file.
    if (found.errors.length === 0 && found.namespace === 'file') return { path: found.path }
  }
  return { path: `node:${name}`, namespace: NAMESPACE }
}

/** Answers imports of Node's modules and of the `cypress` package, neither of which exists in a browser. */
export function standIns(version: string): Plugin {
  const modules = virtualModules(version)
  return {
    name: 'stand-ins',
    setup(build) {
      const filter = new RegExp(`^(${Object.keys(modules).join('|')})$`)
      build.onResolve({ filter }, ({ path }) => ({ path, namespace: NAMESPACE }))
      build.onResolve({ filter: NODE_MODULE }, (args) =>
        args.pluginData === IS_OWN_LOOKUP ? undefined : resolveNodeModule(build, args, version),
      )
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
        contents: modules[path] ?? 'module.exports = {}',
        resolveDir: packageRoot,
      }))
    },
  }
}
