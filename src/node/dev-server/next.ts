import { createRequire } from 'node:module'
import { join } from 'node:path'
import { kindOf } from '../system/files'
import { isDictionary, toList, type Dictionary } from '../system/values'
import { ensureMajorVersion, locateModule, locatePackage } from './project-modules'
import type { BundlerRequest } from './request'
import type { Preset, WebpackConfig } from './webpack-api'

interface NextBuild {
  default(folder: string, options: object): Promise<WebpackConfig>
  loadProjectInfo(options: object): Promise<object>
}

/** These describe the app's own pages to Next's server, or make source maps of another kind. */
const SERVER_PLUGINS = /Manifest|Loadable|DropClientPage|SourceMapDevTool|DevToolsIgnore|CopyFile/
/** Next's style loader puts stylesheets before this element. */
const STYLE_ANCHOR = '__next_css__DO_NOT_USE__'
const PREVIEW = { previewModeId: '', previewModeSigningKey: '', previewModeEncryptionKey: '' }

/** Next.js takes global CSS only from `_app`. Here it comes from the support file, or any other. */
function allowGlobalCss({ module }: WebpackConfig): void {
  const rules = (module?.rules ?? []).flatMap((rule) => (isDictionary(rule) ? toList(rule.oneOf) : []))
  const isGlobalCss = (test: unknown): boolean =>
    test instanceof RegExp && ['css', 'scss'].some((end) => test.test(`a.${end}`) && !test.test(`a.module.${end}`))
  for (const rule of rules.filter(isDictionary).filter(({ test, sideEffects }) => sideEffects && isGlobalCss(test))) {
    delete rule.issuer
    delete rule.include
  }
}

async function loadNext(manifest: string, projectRoot: string): Promise<Pick<Preset, 'webpack' | 'config'>> {
  const load = createRequire(manifest)
  const nextConfig = await (load('./dist/server/config').default(
    'phase-development-server',
    projectRoot,
  ) as Promise<Dictionary>)
  const bundled = load('./dist/compiled/webpack/webpack') as { init?(): void; webpack: Preset['webpack'] }
  bundled.init?.()
  const bindings = locateModule(projectRoot, 'next/dist/build/swc/install-bindings')
  if (bindings) await load(bindings).installBindings()
  const build = load('./dist/build/webpack-config') as NextBuild
  const pagesDir = ['pages', 'src/pages'].map((name) => join(projectRoot, name)).find((path) => kindOf(path))
  const config = await build.default(projectRoot, {
    buildId: 'development',
    compilerType: 'client',
    dev: true,
    config: nextConfig,
    entrypoints: {},
    pagesDir: pagesDir ?? join(projectRoot, 'pages'),
    rewrites: { beforeFiles: [], afterFiles: [], fallback: [] },
    previewProps: PREVIEW,
    runWebpackSpan: load('./dist/trace').trace('leyland'),
    ...(await build.loadProjectInfo({ dir: projectRoot, config: nextConfig, dev: true })),
  })
  return { webpack: bundled.webpack, config }
}

export async function nextPreset({ settings: { projectRoot } }: BundlerRequest): Promise<Preset> {
  const manifest = locatePackage(projectRoot, 'next')
  ensureMajorVersion(manifest, 14)
  // Next.js chooses its .env files and its build of React by this.
  process.env.NODE_ENV = 'development'
  process.env.NEXT_TELEMETRY_DISABLED = '1'
  const { webpack, config } = await loadNext(manifest, projectRoot)
  allowGlobalCss(config)
  config.plugins = config.plugins?.filter((plugin) => !SERVER_PLUGINS.test(plugin?.constructor?.name ?? ''))
  // `next dev` may be running, and using the cache under its own name.
  if (isDictionary(config.cache)) config.cache.name = 'leyland'
  return {
    webpack,
    config,
    entries: [],
    folders: [{ folder: join(projectRoot, 'public'), route: '/' }],
    outputRoutes: ['/_next'],
    extraTags: (html) => (html.includes(STYLE_ANCHOR) ? '' : `<noscript id="${STYLE_ANCHOR}"></noscript>`),
    // `next/image` gets the picture as it is, at whatever size it asks for.
    redirect: ({ pathname, searchParams }) =>
      (/\/_next\/image\/?$/.test(pathname) && searchParams.get('url')) || undefined,
  }
}
