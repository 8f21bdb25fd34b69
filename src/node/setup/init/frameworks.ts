import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { compileFunction } from 'node:vm'
import { transformSync } from 'esbuild'
import { kindOf } from '../../system/files'
import { isDictionary, messageOf } from '../../system/values'

export type Bundler = 'vite' | 'webpack'

export interface Framework {
  /** The value of `devServer.framework`. */
  type: string
  name: string
  bundlers: Bundler[]
  /** A project that has all of these packages uses it. */
  detectors: string[]
  /** The packages that component testing needs, besides the bundler. */
  dependencies(bundler: Bundler): string[]
}

const builtIn = (type: string, name: string, bundlers: Bundler[], packages: string[]): Framework => ({
  type,
  name,
  bundlers,
  detectors: packages.slice(0, 1),
  dependencies: () => packages,
})

/** A framework comes before the library that it is built on. */
export const BUILT_IN_FRAMEWORKS = [
  builtIn('next', 'Next.js', ['webpack'], ['next', 'react', 'react-dom']),
  builtIn('angular', 'Angular', ['webpack'], ['@angular/core', '@angular/common', '@angular-devkit/build-angular']),
  builtIn('react', 'React', ['vite', 'webpack'], ['react', 'react-dom']),
  builtIn('vue', 'Vue', ['vite', 'webpack'], ['vue']),
  builtIn('svelte', 'Svelte', ['vite', 'webpack'], ['svelte']),
]

const DEFINITION_NAME = /^(@[^/]+\/)?cypress-ct-/

function namesIn(folder: string): string[] {
  const entries = kindOf(folder) === 'folder' ? readdirSync(folder) : []
  return entries.flatMap((name) =>
    name.startsWith('@') ? namesIn(join(folder, name)).map((inner) => `${name}/${inner}`) : name,
  )
}

const packagesOf = (list: unknown): string[] => (list as { package: string }[]).map((one) => one.package)

/** Published definitions are ES modules, CommonJS, or CommonJS that claims to be an ES module. */
function evaluate(file: string): unknown {
  const { code } = transformSync(readFileSync(file, 'utf8'), { format: 'cjs', logLevel: 'silent' })
  const module = { exports: {} as { default?: unknown } }
  const standIn = { defineComponentFramework: (definition: unknown) => definition }
  const load = (name: string): unknown => (['cypress', 'leyland'].includes(name) ? standIn : createRequire(file)(name))
  const scope = { module, exports: module.exports, require: load, __filename: file, __dirname: dirname(file) }
  compileFunction(code, Object.keys(scope), { filename: file })(...Object.values(scope))
  return module.exports.default ?? module.exports
}

function readDefinition(projectRoot: string, name: string): Framework {
  const definition = evaluate(createRequire(join(projectRoot, 'package.json')).resolve(name))
  const { supportedBundlers, detectors, dependencies } = isDictionary(definition) ? definition : ({} as never)
  if (!Array.isArray(supportedBundlers) || !Array.isArray(detectors) || typeof dependencies !== 'function')
    throw new Error('It exports no `supportedBundlers`, `detectors` and `dependencies`.')
  return {
    type: name,
    name: String((definition as { name?: string }).name ?? name),
    bundlers: supportedBundlers as Bundler[],
    detectors: packagesOf(detectors),
    dependencies: (bundler) => packagesOf(dependencies(bundler)),
  }
}

/** Those that installed `cypress-ct-*` packages define. `declared` finds the ones that a workspace has hoisted. */
export function installedFrameworks(
  projectRoot: string,
  declared: string[],
  warn: (message: string) => void,
): Framework[] {
  const names = new Set(
    [...namesIn(join(projectRoot, 'node_modules')), ...declared].filter((name) => DEFINITION_NAME.test(name)),
  )
  return [...names].flatMap((name) => {
    try {
      return readDefinition(projectRoot, name)
    } catch (error) {
      warn(`${name} is passed over, as its definition could not be read. ${messageOf(error).split('\n')[0]}`)
      return []
    }
  })
}
