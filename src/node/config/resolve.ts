import { basename, dirname, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { BrowserInfo, Settings, TestingType } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { isDictionary, type Dictionary } from '../system/values'
import { defaultOptions, OPTION_NAMES } from './options'
import { findSupportFile } from './project-files'

/** Values from one place. `from` is the word that Cypress uses for that place in `config.resolved`. */
export interface Layer {
  from: 'default' | 'config' | 'envFile' | 'env' | 'cli' | 'plugin'
  values: Dictionary
}

export interface ProjectFacts {
  projectRoot: string
  configFile: string
  version: string
  testingType: TestingType
  additionalIgnorePattern: unknown
  isInteractive?: boolean
  browsers: BrowserInfo[]
}

const PATHS = [
  'downloadsFolder',
  'fileServerFolder',
  'fixturesFolder',
  'screenshotsFolder',
  'partsFolder',
  'timingsFile',
  'impactFile',
  'tracesFolder',
  'videosFolder',
]

/** Lifts one testing type's block over the options beside it, and drops the other's. */
export function flattenFor(testingType: TestingType, { e2e, component, ...shared }: Dictionary): Dictionary {
  const own = testingType === 'e2e' ? e2e : component
  return { ...shared, ...(isDictionary(own) ? own : {}) }
}

/** The keys that `setupNodeEvents` changed. */
export function changesBetween(before: Dictionary, after: Dictionary): Dictionary {
  const changed = Object.entries(after).filter(([name, value]) => !isDeepStrictEqual(before[name], value))
  return Object.fromEntries(changed)
}

function mergeDeep(base: unknown, override: unknown): unknown {
  if (!isDictionary(base) || !isDictionary(override)) return override
  const merged = Object.entries(override).map(([name, value]) => [name, mergeDeep(base[name], value)])
  return { ...base, ...Object.fromEntries(merged) }
}

function mergeLayers(layers: Layer[]): Dictionary {
  const merged: Dictionary = {}
  for (const { from, values } of layers) {
    for (const [name, value] of Object.entries(values)) {
      const addsKeys = ['env', 'expose', 'retries'].includes(name) && isDictionary(merged[name]) && isDictionary(value)
      if (from === 'plugin') merged[name] = mergeDeep(merged[name], value)
      else merged[name] = addsKeys ? { ...(merged[name] as Dictionary), ...value } : value
    }
  }
  return merged
}

/** Where each value came from, in the shape of `config.resolved`. */
function provenance(layers: Layer[], merged: Dictionary): Dictionary {
  const describe = (names: string[], within: (values: Dictionary) => unknown): Dictionary => {
    const valueIn = (values: Dictionary, name: string): unknown => (within(values) as Dictionary | undefined)?.[name]
    const entries = names.map((name) => {
      const from = layers.findLast(({ values }) => valueIn(values, name) !== undefined)?.from
      return [name, { value: valueIn(merged, name), from }]
    })
    return Object.fromEntries(entries)
  }
  return {
    ...describe(OPTION_NAMES, (values) => values),
    env: describe(Object.keys(merged.env as Dictionary), (values) => values.env),
  }
}

/** Later layers win. `missingSupport` is returned, not thrown, because `setupNodeEvents` may yet mend it. */
export function resolveSettings(
  given: Layer[],
  facts: ProjectFacts,
): { settings: Settings; missingSupport?: UserError } {
  const {
    projectRoot,
    configFile,
    version,
    browsers,
    testingType,
    additionalIgnorePattern,
    isInteractive = false,
  } = facts
  const layers: Layer[] = [{ from: 'default', values: defaultOptions(testingType, isInteractive) }, ...given]
  const merged = mergeLayers(layers)
  const folders = PATHS.filter((name) => typeof merged[name] === 'string').map((name) => [
    name,
    resolve(projectRoot, merged[name] as string),
  ])
  const support =
    typeof merged.supportFile === 'string' && findSupportFile(projectRoot, merged.supportFile, testingType)
  const missingSupport = support instanceof UserError ? support : undefined
  const settings = {
    browsers,
    additionalIgnorePattern,
    ...merged,
    ...Object.fromEntries(folders),
    baseUrl: merged.baseUrl ? String(merged.baseUrl).replace(/\/{2,}$/, '/') : null,
    devServerPublicPathRoute: String(merged.devServerPublicPathRoute).replace(/\/$/, ''),
    supportFile: missingSupport ? merged.supportFile : support,
    supportFolder: typeof support === 'string' && dirname(support),
    resolved: provenance(layers, merged),
    projectRoot,
    projectName: basename(projectRoot),
    configFile,
    version,
    testingType,
    isTextTerminal: !isInteractive,
    isInteractive,
    namespace: '__cypress',
    platform: process.platform,
    arch: process.arch,
    resolvedNodePath: process.execPath,
    resolvedNodeVersion: process.versions.node,
  } as Settings
  return { settings, missingSupport }
}
