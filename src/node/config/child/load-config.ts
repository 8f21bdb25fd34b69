import Module from 'node:module'
import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { BuildFailure, Message } from 'esbuild'
import { describeThrown, headlineOf, showPosition } from '../../system/describe-thrown'
import { findUp } from '../../system/files'
import { interceptRequire, lendMocha } from '../../system/module-lookup'
import { builtFile } from '../../system/own-package'
import { isDictionary } from '../../system/values'
import type { LoadRequest } from './api'

const TYPESCRIPT_EXTENSIONS = ['.ts', '.tsx', '.cts', '.mts']

/** Faults of plain Node that a transpiler accepts: path aliases, imports with no extension, TypeScript. */
function transpilingMayHelp(thrown: unknown): boolean {
  const code = isDictionary(thrown) ? String(thrown.code) : ''
  return (
    thrown instanceof SyntaxError || /MODULE_NOT_FOUND|^ERR_(UNKNOWN_FILE|UNSUPPORTED_|IMPORT_|REQUIRE_)/.test(code)
  )
}

/** The file uses what only CommonJS has. Cypress 15 loads it as that, whatever `type` in package.json says. */
function needsCommonJs(thrown: unknown): boolean {
  return thrown instanceof ReferenceError && /is not defined in ES module scope/.test(thrown.message)
}

export function remedyFor(thrown: unknown, request: LoadRequest): Partial<LoadRequest> | undefined {
  const followsPackage = /\.[jt]s$/.test(request.configFile)
  if (request.isModule && followsPackage && needsCommonJs(thrown)) return { isModule: false, transpile: true }
  return !request.transpile && transpilingMayHelp(thrown) ? { transpile: true } : undefined
}

function standInFor(manifestFile: string, entry: string): Record<string, string> {
  return { cypress: builtFile(entry), leyland: builtFile(entry), 'cypress/package.json': manifestFile }
}

function transpileRequires(configFile: string): void {
  const tsconfig = findUp(dirname(configFile), 'tsconfig.json')
  // tsx takes this setting only from the environment, where the user's own child processes must not find it.
  const setsTsconfig = tsconfig !== undefined && !process.env.TSX_TSCONFIG_PATH
  if (setsTsconfig) process.env.TSX_TSCONFIG_PATH = tsconfig
  ;(require('tsx/cjs/api') as typeof import('tsx/cjs/api')).register()
  if (setsTsconfig) delete process.env.TSX_TSCONFIG_PATH
}

/** A JavaScript config may require a TypeScript file at any time. Only then is tsx worth loading. */
function transpileOnDemand(configFile: string): void {
  for (const extension of TYPESCRIPT_EXTENSIONS) {
    require.extensions[extension] = (module, file) => {
      for (const placeholder of TYPESCRIPT_EXTENSIONS) delete require.extensions[placeholder]
      transpileRequires(configFile)
      return require.extensions[extension]?.(module, file)
    }
  }
}

/** Import hooks start a thread, so they are left out for a config that only uses `require`. */
async function hookImports({ configFile, manifestFile, transpile }: LoadRequest): Promise<void> {
  if (transpile) {
    const tsx = await import('tsx/esm/api')
    tsx.register({ tsconfig: findUp(dirname(configFile), 'tsconfig.json') })
  }
  Module.register(pathToFileURL(builtFile('import-hooks.js')), { data: standInFor(manifestFile, 'index.mjs') })
}

/** Runs the config file, with Leyland standing in for the `cypress` package, and gives what it exports. */
export async function loadConfig(request: LoadRequest): Promise<unknown> {
  const { configFile, manifestFile, isModule, transpile } = request
  if (transpile) transpileRequires(configFile)
  else transpileOnDemand(configFile)
  const standIns = standInFor(manifestFile, 'index.js')
  interceptRequire((name, asUsual) => (Object.hasOwn(standIns, name) ? standIns[name] : asUsual()))
  lendMocha()
  if (isModule || /\bimport\s*\(/.test(readFileSync(configFile, 'utf8'))) await hookImports(request)

  let exported: unknown = await (isModule ? import(pathToFileURL(configFile).href) : require(configFile))
  while (isDictionary(exported) && 'default' in exported) exported = await exported.default
  return exported
}

/** Node gives no place for a syntax error in an ES module, so esbuild reads the config and its imports to find it. */
function findSyntaxError(configFile: string): Message | undefined {
  const { buildSync } = require('esbuild') as typeof import('esbuild')
  try {
    const options = { bundle: true, write: false, packages: 'external', platform: 'node', format: 'esm' } as const
    buildSync({ ...options, entryPoints: [configFile], logLevel: 'silent' })
    return undefined
  } catch (error) {
    return (error as Partial<BuildFailure>).errors?.find(({ text }) => !text.startsWith('Could not resolve'))
  }
}

export function describeLoadFailure(thrown: unknown, { configFile, transpile }: LoadRequest): string {
  const isSyntax = transpile && /^SyntaxError|Transform failed/.test(headlineOf(thrown))
  const { location, text } = (isSyntax && findSyntaxError(configFile)) || {}
  if (location) {
    const position = { file: resolve(location.file), line: location.line, column: location.column + 1 }
    return `SyntaxError: ${text}\n\n${showPosition(position, process.cwd())}`
  }
  const isMissingModule = isDictionary(thrown) && /MODULE_NOT_FOUND/.test(String(thrown.code))
  const explained = isMissingModule
    ? { message: `${headlineOf(thrown)}\nCheck the path, or install the package.`, stack: thrown.stack }
    : thrown
  return describeThrown(explained, process.cwd())
}
