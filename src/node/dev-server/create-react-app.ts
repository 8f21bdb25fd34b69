import { createRequire } from 'node:module'
import { join } from 'node:path'
import { isDictionary, toList } from '../system/values'
import { ensureMajorVersion, locatePackage } from './project-modules'
import type { BundlerRequest } from './request'
import type { Preset, WebpackConfig } from './webpack-api'

/** These check or describe the app, or need its dev server. */
const APP_PLUGINS = /ESLint|ForkTsChecker|Manifest|InlineChunkHtml/

/** The app's code must lie in `src`. Specs and support files may lie anywhere in the project. */
function allowWholeProject({ module, resolve }: WebpackConfig, projectRoot: string): void {
  const rules = (module?.rules ?? []).flatMap((rule) => (isDictionary(rule) ? toList(rule.oneOf) : []))
  for (const rule of rules.filter(isDictionary)) {
    if (!rule.include || !String(rule.loader).includes('babel-loader')) continue
    rule.include = [rule.include, projectRoot].flat()
    rule.exclude = /node_modules/
  }
  if (isDictionary(resolve))
    resolve.plugins = toList(resolve.plugins).filter((plugin) => plugin?.constructor.name !== 'ModuleScopePlugin')
}

export function createReactAppPreset({ settings: { projectRoot } }: BundlerRequest): Preset {
  const manifest = locatePackage(projectRoot, 'react-scripts')
  ensureMajorVersion(manifest, 5)
  // Its config and its Babel preset read these.
  Object.assign(process.env, { NODE_ENV: 'development', BABEL_ENV: 'development', FAST_REFRESH: 'false' })
  const load = createRequire(manifest)
  const config = load('./config/webpack.config')('development') as WebpackConfig
  allowWholeProject(config, projectRoot)
  config.plugins = config.plugins?.filter((plugin) => !APP_PLUGINS.test(plugin?.constructor?.name ?? ''))
  // The app's own dev server may be running, and using the cache under its own name.
  if (isDictionary(config.cache)) config.cache.name = 'leyland'
  return {
    webpack: load('webpack') as Preset['webpack'],
    config,
    entries: [],
    folders: [{ folder: join(projectRoot, 'public'), route: '/' }],
    outputRoutes: [],
  }
}
