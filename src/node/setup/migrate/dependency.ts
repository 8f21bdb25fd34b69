import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import type { FollowedVersion } from '../../config/compat/followed-version'
import { UserError } from '../../../shared/protocol/user-error'
import { findUp, toPosix } from '../../system/files'
import { leylandVersion } from '../../system/own-package'
import type { PackageManager } from '../package-manager'
import type { Change } from './change'
import { Manifest, type SettingsFile } from './manifest'
import { overrideForPnpm } from './pnpm'

const isRange = (spec: string): boolean => /^([\^~<>=v\d*x]|[a-z]*$)/.test(spec) && !/[:/]/.test(spec)

/** Where the package named `cypress` is to come from. */
function sourceFor(manifest: Manifest, from: string | undefined): string {
  const current = manifest.specOf('cypress')
  const isReplaced = current !== undefined && !isRange(current) && (/leyland/i.test(current) || manifest.get('leyland'))
  const spec = from ?? (isReplaced ? current : manifest.specOf('leyland')) ?? `^${leylandVersion}`
  if (isRange(spec)) return `npm:leyland@${spec || '*'}`
  return from && (isAbsolute(from) || from.startsWith('.'))
    ? `file:${toPosix(relative(dirname(manifest.file), resolve(from)))}`
    : spec
}

/** Plugins name a range of Cypress as a peer, which Leyland's own version is outside. */
function override(root: Manifest, { name }: PackageManager, spec: string): SettingsFile {
  if (name === 'pnpm') return overrideForPnpm(root, spec)
  if (name === 'npm') root.set(['overrides', 'cypress'], root.dependsOn('cypress') ? '$cypress' : spec)
  else root.set(['resolutions', 'cypress'], spec)
  return root
}

/** Installs Leyland under the name `cypress`, and notes the version that the project was written for. */
export function replaceDependency(
  projectRoot: string,
  { manager, followed, from }: { manager: PackageManager; followed: FollowedVersion; from?: string },
): Change[] {
  const file = findUp(projectRoot, 'package.json')
  if (!file)
    throw new UserError(`There is no package.json in ${projectRoot} or above it. Create one with \`npm init\`.`)
  const own = new Manifest(file)
  const root = manager.root === dirname(file) ? own : new Manifest(join(manager.root, 'package.json'))
  // In a workspace, the dependency may be the root's alone.
  const holder = !own.dependsOn('cypress') && root.dependsOn('cypress') ? root : own
  const spec = sourceFor(holder, from)
  const specAtRoot = spec.replace(
    /^file:(?!\/)(.*)/,
    (_all, path: string) => `file:${toPosix(relative(manager.root, resolve(dirname(holder.file), path)))}`,
  )
  holder.setSpec('cypress', spec)
  if (root !== holder && root.dependsOn('cypress')) root.setSpec('cypress', specAtRoot)
  const overriding = override(root, manager, specAtRoot)
  if (followed.reason && own.get('leyland', 'cypressVersion') === undefined)
    own.set(['leyland', 'cypressVersion'], followed.version)
  return [...new Set([own, root, overriding])].filter(({ before, after }) => before !== after)
}
