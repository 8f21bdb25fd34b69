import { createRequire } from 'node:module'
import { join } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { findUp } from '../system/files'

const CONFIG_EXTENSIONS = ['js', 'ts', 'mjs', 'cjs', 'mts', 'cts']

/** The file of a module as it is found from `folder`, if it is installed. */
export function locateModule(folder: string, name: string): string | undefined {
  try {
    return createRequire(join(folder, 'index.js')).resolve(name)
  } catch {
    return undefined
  }
}

/** The manifest of a package that `devServer` needs from the project. */
export function locatePackage(projectRoot: string, name: string): string {
  const manifest = locateModule(projectRoot, `${name}/package.json`)
  if (manifest) return manifest
  throw new UserError(`\`component.devServer\` needs ${name}, which is not installed in ${projectRoot}. Install it.`)
}

export function ensureMajorVersion(manifest: string, lowest: number): void {
  const { name, version } = require(manifest) as { name: string; version: string }
  if (parseInt(version) >= lowest) return
  throw new UserError(`Component tests need ${name} ${lowest} or later, but the project has ${version}. Upgrade it.`)
}

/** The nearest `vite.config.*` or `webpack.config.*`. */
export function findBundlerConfig(projectRoot: string, bundler: string): string {
  const found = CONFIG_EXTENSIONS.flatMap((extension) => findUp(projectRoot, `${bundler}.config.${extension}`) ?? [])
  const depth = (file: string): number => file.split(/[\\/]/).length
  const [nearest] = found.sort((a, b) => depth(b) - depth(a))
  if (nearest) return nearest
  throw new UserError(
    `There is no ${bundler}.config.* in ${projectRoot} or above it. Add one, or set \`component.devServer.${bundler}Config\`.`,
  )
}
