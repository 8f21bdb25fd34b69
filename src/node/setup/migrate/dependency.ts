import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { FollowedVersion } from '../../config/compat/followed-version'
import { UserError } from '../../../shared/protocol/user-error'
import { findUp, toPosix } from '../../system/files'
import { leylandVersion } from '../../system/own-package'
import { parseJson } from '../../system/text'
import { isDictionary, type Dictionary } from '../../system/values'
import type { PackageManager } from '../package-manager'
import { setInJson } from '../source-text'
import { readForEditing, type Change } from './change'

const LISTS = ['devDependencies', 'dependencies', 'optionalDependencies']

class Manifest {
  readonly before: string
  after: string

  constructor(readonly file: string) {
    this.before = this.after = readForEditing(file)
  }

  get(...path: string[]): unknown {
    return path.reduce((value, key) => (isDictionary(value) ? value[key] : undefined), parseJson(this.after, this.file))
  }

  set(path: string[], value: unknown): void {
    if (!isDeepStrictEqual(this.get(...path), value)) this.after = setInJson(this.after, path, value)
  }

  listOf = (name: string): string | undefined => LISTS.find((list) => this.get(list, name) !== undefined)

  specOf = (name: string): string | undefined => this.get(this.listOf(name) ?? LISTS[0], name) as string | undefined
}

const isRange = (spec: string): boolean => /^([\^~<>=v\d*x]|[a-z]+$)/.test(spec) && !/[:/]/.test(spec)

/** Where the package named `cypress` is to come from. */
function sourceFor(manifest: Manifest, from: string | undefined): string {
  const current = manifest.specOf('cypress')
  const isReplaced = current !== undefined && !isRange(current) && (/leyland/i.test(current) || manifest.get('leyland'))
  const spec = from ?? (isReplaced ? current : manifest.specOf('leyland')) ?? `^${leylandVersion}`
  if (isRange(spec)) return `npm:leyland@${spec}`
  return from && (isAbsolute(from) || from.startsWith('.'))
    ? `file:${toPosix(relative(dirname(manifest.file), resolve(from)))}`
    : spec
}

/** Plugins name a range of Cypress as a peer, which Leyland's own version is outside. */
function override(root: Manifest, { name }: PackageManager, spec: string): void {
  const reference = root.listOf('cypress') ? '$cypress' : spec
  if (name === 'npm') root.set(['overrides', 'cypress'], reference)
  else if (name !== 'pnpm') root.set(['resolutions', 'cypress'], spec)
  else {
    root.set(['pnpm', 'overrides', 'cypress'], reference)
    const path = ['pnpm', 'peerDependencyRules', 'allowAny']
    root.set(path, [...new Set([...((root.get(...path) as string[] | undefined) ?? []), 'cypress'])])
  }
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
  const holder = !own.listOf('cypress') && root.listOf('cypress') ? root : own
  const spec = sourceFor(holder, from)
  const specAtRoot = spec.replace(
    /^file:(?!\/)(.*)/,
    (_all, path: string) => `file:${toPosix(relative(manager.root, resolve(dirname(holder.file), path)))}`,
  )
  holder.set([holder.listOf('cypress') ?? LISTS[0], 'cypress'], spec)
  if (root !== holder && root.listOf('cypress')) root.set([root.listOf('cypress')!, 'cypress'], specAtRoot)
  override(root, manager, specAtRoot)
  if (followed.reason && (own.get('leyland') as Dictionary | undefined)?.cypressVersion === undefined)
    own.set(['leyland', 'cypressVersion'], followed.version)
  return [...new Set([own, root])].filter(({ before, after }) => before !== after)
}
