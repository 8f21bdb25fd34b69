import { createHash } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { merge } from 'webpack-merge'
import { kindOf } from '../system/files'
import { isDictionary, toList } from '../system/values'
import { ADAPTER_REQUEST, cacheFolderOf, placeAdapters } from './adapters'
import { kickstart, literal } from './page'
import { ensureMajorVersion, findBundlerConfig, locatePackage } from './project-modules'
import type { BundlerRequest } from './request'
import type { Compiler, Preset, WebpackConfig } from './webpack-api'

export const ENTRY = 'main'
/** These make or need the app's own page. */
const PAGE_PLUGINS = /^(HtmlWebpackPlugin|PreloadPlugin|HtmlPwaPlugin|InterpolateHtmlPlugin|SourceMapDevToolPlugin)$/
const UNSUPPORTED_SERVER_OPTIONS = ['proxy', 'setupMiddlewares', 'headers']

/** A stylesheet whose `@import` of a web font fails still applies in the app. Here it would fail its whole chunk. */
const TOLERATE_FAILED_IMPORTS = `document.addEventListener('error', (event) => {
  const { href, sheet } = event.target
  if (!sheet || new URL(href).origin !== location.origin || sheet.cssRules.length === 0) return
  event.stopImmediatePropagation()
  event.target.dispatchEvent(new Event('load'))
}, true);`

export const chunkNameOf = (file: string): string => `spec-${hashOf(file)}`
const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12)

async function evaluate(given: unknown): Promise<WebpackConfig> {
  let config = await given
  while (isDictionary(config) && 'default' in config) config = await config.default
  if (typeof config === 'function') return evaluate(config({ WEBPACK_SERVE: true }, { mode: 'development' }))
  return Array.isArray(config) ? evaluate(config[0]) : ((config ?? {}) as WebpackConfig)
}

async function importConfigFile(file: string): Promise<unknown> {
  try {
    return require(file)
  } catch (error) {
    if (!/^ERR_REQUIRE_/.test(String((error as NodeJS.ErrnoException).code))) throw error
    return import(pathToFileURL(file).href)
  }
}

function staticFolders({ devServer }: WebpackConfig, projectRoot: string): Preset['folders'] {
  const entries = toList<unknown>(devServer?.static ?? true).filter(Boolean)
  return entries.flatMap((entry) => {
    const { directory = 'public', publicPath = '/' } = isDictionary(entry) ? entry : {}
    const folder = resolve(projectRoot, typeof entry === 'string' ? entry : String(directory))
    return toList(publicPath as string).map((route) => ({ folder, route }))
  })
}

async function plainPreset({ option, settings: { projectRoot }, warn }: BundlerRequest): Promise<Preset> {
  const manifest = locatePackage(projectRoot, 'webpack')
  ensureMajorVersion(manifest, 5)
  const config = await evaluate(option.webpackConfig ?? importConfigFile(findBundlerConfig(projectRoot, 'webpack')))
  for (const name of UNSUPPORTED_SERVER_OPTIONS.filter((key) => config.devServer?.[key])) {
    warn(
      `webpack's \`devServer.${name}\` has no effect in component tests. Use cy.intercept(), or a \`devServer\` function.`,
    )
  }
  const webpack = require(dirname(manifest)) as Preset['webpack']
  return { webpack, config, entries: [], folders: staticFolders(config, projectRoot), outputRoutes: [] }
}

/** The frameworks that bring a webpack config of their own. */
const PRESETS: Record<string, (request: BundlerRequest) => Promise<Preset>> = {
  next: async (request) => (await import('./next')).nextPreset(request),
  angular: async (request) => (await import('./angular')).angularPreset(request),
  'create-react-app': async (request) => (await import('./create-react-app')).createReactAppPreset(request),
}

export async function presetFor(request: BundlerRequest): Promise<Preset> {
  const { framework = 'react', webpackConfig } = request.option
  if (!(framework in PRESETS)) return plainPreset(request)
  const preset = await PRESETS[framework](request)
  return { ...preset, config: merge<WebpackConfig>(preset.config, await evaluate(webpackConfig)) }
}

/** One build holds every spec, each in a chunk that only its own page loads. */
function writeEntry({ settings: { projectRoot, supportFile }, specs }: BundlerRequest): string {
  const load = (file: string): string => `() => import(/* webpackChunkName: "${chunkNameOf(file)}" */ ${literal(file)})`
  const loaders = specs.map(({ absolute }) => `${literal(absolute)}: ${load(absolute)}`)
  const spec = `{\n${loaders.join(',\n')}\n}[parent.Cypress.spec.absolute]`
  const source = TOLERATE_FAILED_IMPORTS + kickstart(`[${supportFile ? `${load(supportFile)}, ` : ''}${spec}]`)
  const file = join(cacheFolderOf(projectRoot), `entry-${hashOf(source)}.js`)
  if (!kindOf(file)) writeFileSync(file, source)
  return file
}

function leylandPlugin(adapters: string): { apply(compiler: Compiler): void } {
  return {
    apply(compiler) {
      const maps = { filename: '[file].map', exclude: /^vendors-/, test: /\.js$/ }
      new compiler.webpack.SourceMapDevToolPlugin(maps).apply(compiler)
      compiler.hooks.normalModuleFactory.tap('leyland', ({ hooks }) =>
        hooks.beforeResolve.tap('leyland', (data) => {
          const [, adapter] = ADAPTER_REQUEST.exec(data.request) ?? []
          if (adapter) data.request = join(adapters, `${adapter}.js`)
        }),
      )
    },
  }
}

export function configForTests(request: BundlerRequest, { config, entries }: Preset, folder: string): WebpackConfig {
  const { projectRoot, devServerPublicPathRoute } = request.settings
  const { devServer, watch, output = {}, optimization, plugins = [], ...rest } = config
  const { library, libraryTarget, clean, module, chunkFormat, chunkLoading, ...keptOutput } = output
  return {
    context: projectRoot,
    ...rest,
    mode: 'development',
    devtool: false,
    bail: false,
    entry: { [ENTRY]: [...entries, writeEntry(request)] },
    output: {
      ...keptOutput,
      path: folder,
      publicPath: `${devServerPublicPathRoute}/`,
      filename: '[name].js',
      chunkFilename: '[id].js',
    },
    optimization: {
      ...optimization,
      minimize: false,
      concatenateModules: false,
      runtimeChunk: false,
      chunkIds: 'named',
      // One broken spec must not stop the others.
      emitOnErrors: true,
      // A support file's imports matter whatever the package says of its side effects.
      sideEffects: false,
      splitChunks: { chunks: 'async' },
    },
    plugins: [
      ...plugins.filter((plugin) => plugin && !PAGE_PLUGINS.test(plugin.constructor?.name)),
      leylandPlugin(placeAdapters(projectRoot)),
    ],
  }
}
