import { statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { build, type BuildFailure, type Message, type Plugin, type StdinOptions } from 'esbuild'
import { codeFrameAt, readSourceForDisplay, type CodeFrame } from '../system/code-frame'
import { displayPath, encodingFault, isDependency } from '../system/files'
import { formatPosition, type Position } from '../system/stack'
import { messageOf } from '../system/values'
import { buildError, type BuildError, type Bundle } from './bundle'
import { BROWSER_TARGET, ProjectFiles } from './project-file'
import { completeRequire, RESOLVE_FALLBACK, RESOLVE_PLACEHOLDER } from './require-extras'
import { IS_OWN_LOOKUP, NODE_GLOBALS, standIns } from './stand-ins'

const EXTENSIONS = ['.js', '.json', '.jsx', '.mjs', '.ts', '.tsx', '.cjs', '.mts', '.cts']
const ENTRY_NAME = 'leyland:entry'
// File times are coarser than the clock.
const FILE_TIME_SLACK_MS = 20

// esbuild takes a file with one of these endings for an ES module, even once it is compiled to CommonJS.
const disguise = (path: string): string => path.replace(/\.m[jt]s$/, '$&.compiled')
const undisguise = (path: string): string => path.replace(/(\.m[jt]s)\.compiled$/, '$1')

function changedSince(time: number, path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false })
  return !stats || stats.ctimeMs >= time - FILE_TIME_SLACK_MS
}

/** Bundles specs with esbuild, giving them what Cypress's own preprocessor gives. */
export class DefaultPreprocessor {
  private readonly files: ProjectFiles

  constructor(
    private readonly projectRoot: string,
    private readonly version: string,
  ) {
    this.files = new ProjectFiles(projectRoot)
  }

  build(file: string): Promise<Bundle> {
    const stdin = { contents: `require(${JSON.stringify(file)})`, resolveDir: this.projectRoot }
    return this.bundle(file, { stdin })
  }

  /** A script whose value is the module that `importer` would get from `require(request)`. */
  async buildDependency(request: string, importer: string): Promise<string> {
    const stdin = { contents: `module.exports = require(${JSON.stringify(request)})`, resolveDir: dirname(importer) }
    const { code } = await this.bundle(request, { stdin, globalName: 'dependency' })
    return `(() => {${code}\nreturn dependency})()`
  }

  private async bundle(
    file: string,
    { stdin, globalName }: { stdin: StdinOptions; globalName?: string },
  ): Promise<Bundle> {
    const { projectRoot } = this
    const startedAt = Date.now()
    const inputs = new Set<string>()
    const { outputFiles } = await build({
      stdin: { ...stdin, sourcefile: ENTRY_NAME },
      globalName,
      absWorkingDir: projectRoot,
      outfile: join(projectRoot, 'bundle.js'),
      write: false,
      bundle: true,
      format: 'iife',
      target: BROWSER_TARGET,
      mainFields: ['browser', 'module', 'main'],
      resolveExtensions: EXTENSIONS,
      sourcemap: 'external',
      sourcesContent: false,
      legalComments: 'none',
      logLevel: 'silent',
      loader: { '.css': 'empty' },
      inject: [NODE_GLOBALS],
      banner: { js: RESOLVE_FALLBACK },
      define: {
        global: 'globalThis',
        __dirname: '"/"',
        __filename: '"/index.js"',
        'require.resolve': RESOLVE_PLACEHOLDER,
      },
      plugins: [standIns(this.version), this.projectFilesPlugin(inputs)],
    }).catch((error: unknown) => {
      throw this.explain(file, error)
    })
    const output = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? ''
    const code = completeRequire(output('.js'), projectRoot, EXTENSIONS)
    // A template path takes in a whole folder, so there a new file counts as a change.
    const folders = code.includes('var __glob =') ? [...inputs].map(dirname) : []
    return {
      code,
      inputs: [...inputs],
      sourceFolder: projectRoot,
      readSourceMap: () => output('.map'),
      isStale: () => [...inputs, ...folders].some((path) => changedSince(startedAt, path)),
    }
  }

  private projectFilesPlugin(inputs: Set<string>): Plugin {
    // The project may itself lie under a node_modules folder.
    const isInstalled = (path: string): boolean => isDependency(displayPath(this.projectRoot, path))
    return {
      name: 'project-files',
      setup: (build) => {
        // A path from a plugin carries no `"type": "module"`, which would outlaw the CommonJS that we compile to.
        build.onResolve({ filter: /./ }, async ({ path, importer, kind, resolveDir, pluginData }) => {
          if (pluginData === IS_OWN_LOOKUP || isInstalled(importer)) return undefined
          const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: IS_OWN_LOOKUP })
          const isProjectFile = found.errors.length === 0 && found.namespace === 'file' && !isInstalled(found.path)
          return isProjectFile ? { path: disguise(found.path) } : undefined
        })
        build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
          if (isInstalled(path)) return undefined
          inputs.add(undisguise(path))
          return this.files.load(undisguise(path))
        })
      },
    }
  }

  private explain(file: string, error: unknown): BuildError {
    const name = displayPath(this.projectRoot, file)
    const [first] = (error as Partial<BuildFailure>).errors ?? []
    if (!first) return buildError(name, messageOf(error))
    // esbuild reads a tsconfig or a package.json itself, and only as UTF-8.
    const fault =
      first.text.endsWith(' in JSON') && encodingFault(resolve(this.projectRoot, first.location?.file ?? ''))
    if (fault) return buildError(name, fault)
    const codeFrame = this.frameOf(first)
    const place = codeFrame ? `${formatPosition(codeFrame)}: ` : ''
    return buildError(name, `${place}${first.text}${remedyFor(first.text)}`, codeFrame)
  }

  private frameOf({ location, text }: Message): CodeFrame | undefined {
    if (!location) return undefined
    const file = resolve(this.projectRoot, undisguise(location.file))
    const source = readSourceForDisplay(file)
    const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1
    const request = /^Could not resolve "(.+)"/.exec(text)?.[1]
    // An import is resolved after its file is compiled, so the reported line is not the user's.
    const place = (request && findQuoted(source ?? '', request)) || { line: location.line, column }
    return codeFrameAt(source, { file: displayPath(this.projectRoot, file), ...place })
  }
}

function findQuoted(source: string, text: string): Omit<Position, 'file'> | undefined {
  const offset = ["'", '"', '`'].map((quote) => source.indexOf(quote + text + quote)).find((index) => index >= 0)
  if (offset === undefined) return undefined
  const lines = source.slice(0, offset).split('\n')
  return { line: lines.length, column: lines[lines.length - 1].length + 1 }
}

function remedyFor(text: string): string {
  if (/^Could not resolve "cypress\/(react|vue|angular|svelte|mount-utils)/.test(text)) {
    return '\nMount adapters are for component specs, which `leyland run --component` runs.'
  }
  return text.startsWith('Could not resolve') ? '\nCheck the path, or install the package.' : ''
}
