import { dirname } from 'node:path'
import { UserError } from '../../../shared/protocol/user-error'
import { DEFAULT_CYPRESS_VERSION } from '../../system/cypress-manifest'
import { findUp } from '../../system/files'
import { isDictionary, type Dictionary } from '../../system/values'
import { nearestManifest } from '../project-files'
import { isOldConfig } from './old-config'

/** The Cypress version whose behaviour a project gets. */
export interface FollowedVersion {
  version: string
  /** Completes "Following Cypress x, …". Absent when nothing names a version. */
  reason?: string
}

const LAST_WITH_CYPRESS_JSON = '9.7.0'

/** The first value that `read` finds in a package.json, going up from `folder`. */
function inManifests(folder: string, read: (manifest: Dictionary) => unknown): unknown {
  const file = findUp(folder, 'package.json')
  if (!file) return undefined
  const above = dirname(dirname(file))
  return read(nearestManifest(folder)) ?? (above === dirname(file) ? undefined : inManifests(above, read))
}

const rangeIn = ({ dependencies, devDependencies, optionalDependencies }: Dictionary): unknown =>
  [devDependencies, dependencies, optionalDependencies].filter(isDictionary).find((list) => list.cypress)?.cypress

function pinnedVersion(projectRoot: string): string | undefined {
  const pinned = inManifests(projectRoot, ({ leyland }) => (isDictionary(leyland) ? leyland.cypressVersion : undefined))
  if (pinned === undefined) return undefined
  const [, major, minor = 0, patch = 0] = /^([1-9]\d*)(?:\.(\d+))?(?:\.(\d+))?$/.exec(String(pinned)) ?? []
  if (major) return `${major}.${minor}.${patch}`
  throw new UserError(
    `\`leyland.cypressVersion\` in package.json must be a version such as "9.7.0", but it is ${JSON.stringify(pinned)}.`,
  )
}

function declaredVersion(projectRoot: string): string | undefined {
  const range = /^([~^=v]?)(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(String(inManifests(projectRoot, rangeIn)))
  if (!range || range[2] === '0') return undefined
  const [, operator, major, minor, patch] = range
  const installed = nearestManifest(projectRoot, 'node_modules/cypress/package.json')
  if (installed.name === 'cypress' && String(installed.version).startsWith(`${major}.`))
    return String(installed.version)
  const allowsDefault = (operator === '^' || minor === undefined) && DEFAULT_CYPRESS_VERSION.startsWith(`${major}.`)
  return allowsDefault ? DEFAULT_CYPRESS_VERSION : `${major}.${minor ?? 0}.${patch ?? 0}`
}

export function followedVersion(projectRoot: string, configFile = ''): FollowedVersion {
  const pinned = pinnedVersion(projectRoot)
  if (pinned) return { version: pinned, reason: 'as `leyland.cypressVersion` in package.json says' }
  const declared = declaredVersion(projectRoot)
  if (isOldConfig(configFile) && !(parseInt(declared ?? '') < 10))
    return { version: LAST_WITH_CYPRESS_JSON, reason: 'the last that read cypress.json' }
  return declared ? { version: declared, reason: 'which package.json asks for' } : { version: DEFAULT_CYPRESS_VERSION }
}
