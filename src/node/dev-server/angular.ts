import { rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { parse } from 'jsonc-parser'
import { merge } from 'webpack-merge'
import { UserError } from '../../shared/protocol/user-error'
import { findUp, kindOf, readBytes, SAVE_AS_UTF8, toPosix } from '../system/files'
import { packageRoot } from '../system/own-package'
import { decodeText } from '../system/text'
import { toList, type Dictionary } from '../system/values'
import { cacheFolderOf } from './adapters'
import { locatePackage } from './project-modules'
import { filesFor, type BundlerRequest } from './request'
import type { Preset, WebpackConfig } from './webpack-api'

interface AngularProject {
  root: string
  sourceRoot?: string
  buildOptions: Dictionary
}

interface Declared {
  projectType?: string
  root: string
  sourceRoot?: string
  architect?: Record<string, { options?: Dictionary; configurations?: Record<string, Dictionary> }>
  targets?: Declared['architect']
}

type Generate = (
  options: Dictionary,
  context: object,
  parts: (build: object) => unknown[],
) => Promise<{ config: WebpackConfig }>

const OWN_TYPES = join(packageRoot, 'types/index.d.ts')

const FOR_TESTS = {
  aot: false,
  buildOptimizer: false,
  optimization: false,
  extractLicenses: false,
  progress: false,
  watch: false,
  budgets: [],
  outputHashing: 'none',
  serviceWorker: false,
  localize: false,
  subresourceIntegrity: false,
  sourceMap: { scripts: true, styles: false, vendor: false },
  main: undefined,
  index: undefined,
}

function readWorkspace(projectRoot: string): { workspaceRoot: string; project: AngularProject } {
  const file = findUp(projectRoot, 'angular.json')
  const remedy = 'Describe the app in `component.devServer.options.projectConfig`.'
  if (!file) throw new UserError(`There is no angular.json in ${projectRoot} or above it. ${remedy}`)
  const workspace = parse(decodeText(readBytes(file), file, SAVE_AS_UTF8)) as { projects?: Record<string, Declared> }
  const apps = Object.values(workspace?.projects ?? {}).filter(({ projectType }) => projectType === 'application')
  const app = apps.find(({ root }) => resolve(dirname(file), root) === projectRoot) ?? apps[0]
  const build = (app?.architect ?? app?.targets)?.build
  if (!build) throw new UserError(`${file} has no application with a \`build\` target. ${remedy}`)
  const buildOptions = { ...build.options, ...build.configurations?.development }
  return { workspaceRoot: dirname(file), project: { root: app.root, sourceRoot: app.sourceRoot, buildOptions } }
}

/** The app's own tsconfig, with the specs as its files. */
function writeTsconfig(request: BundlerRequest, workspaceRoot: string, { buildOptions }: AngularProject): string {
  const { projectRoot } = request.settings
  const polyfills = toList(buildOptions.polyfills as string).map((file) => resolve(workspaceRoot, file))
  const sources = request.specs.flatMap(({ absolute }) => filesFor(request, absolute))
  const tsconfig = {
    extends: resolve(workspaceRoot, String(buildOptions.tsConfig ?? 'tsconfig.json')),
    compilerOptions: { skipLibCheck: true, allowSyntheticDefaultImports: true, rootDir: resolve('/'), types: [] },
    files: [...new Set([...sources, ...polyfills, OWN_TYPES])].filter((file) => file.endsWith('.ts') && kindOf(file)),
    include: [toPosix(join(workspaceRoot, 'src/**/*.d.ts')), toPosix(join(projectRoot, 'cypress/**/*.d.ts'))],
    exclude: [],
  }
  const file = join(cacheFolderOf(projectRoot), `tsconfig-${process.pid}.json`)
  writeFileSync(file, JSON.stringify(tsconfig))
  process.once('exit', () => rmSync(file, { force: true }))
  return file
}

function builderContext(workspaceRoot: string, project: AngularProject, warn: BundlerRequest['warn']): object {
  const ignore = (): void => {}
  const logger = { warn, error: warn, fatal: warn, info: ignore, debug: ignore, createChild: (): object => logger }
  return {
    workspaceRoot,
    logger,
    target: { project: 'component-tests' },
    getProjectMetadata: async () => ({
      root: project.root,
      sourceRoot: project.sourceRoot,
      projectType: 'application',
    }),
  }
}

export async function angularPreset(request: BundlerRequest): Promise<Preset> {
  const { projectRoot } = request.settings
  const given = request.option.options?.projectConfig
  const { workspaceRoot, project } = given
    ? { workspaceRoot: projectRoot, project: { root: '', buildOptions: {}, ...given } }
    : readWorkspace(projectRoot)
  const manifest = locatePackage(projectRoot, '@angular-devkit/build-angular')
  const load = createRequire(manifest)
  const { generateBrowserWebpackConfigFromContext: generate } = load('./src/utils/webpack-browser-config') as Record<
    string,
    Generate
  >
  const { getCommonConfig, getStylesConfig } = load('./src/tools/webpack/configs') as Record<
    string,
    (build: object) => unknown
  >
  const { polyfills, ...buildOptions } = project.buildOptions as Dictionary
  const options = {
    assets: [],
    styles: [],
    scripts: [],
    fileReplacements: [],
    inlineStyleLanguage: 'css',
    ...buildOptions,
    ...FOR_TESTS,
    outputPath: 'dist',
    polyfills: toList(polyfills),
    tsConfig: writeTsconfig(request, workspaceRoot, project),
  }
  const context = builderContext(workspaceRoot, project, request.warn)
  const { config } = await generate(options, context, (build) => [getCommonConfig(build), getStylesConfig(build)])
  return {
    webpack: load('webpack') as Preset['webpack'],
    config: merge<WebpackConfig>(config, { resolve: { fallback: { 'zone.js': false } } }),
    entries: toList((config.entry as Record<string, string[]>).polyfills),
    globalEntries: ['styles', 'scripts'],
    folders: [],
    // The build copies the app's assets into its output.
    outputRoutes: ['/'],
  }
}
