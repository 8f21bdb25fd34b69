import { scryptSync } from 'node:crypto'
import type { BrowserInfo, Settings } from '../../shared/protocol/settings'
import { toList } from '../system/values'

export const ENV_PREFIX = 'env:'

/** These can change what a spec does, and can be set outside any file. */
const TELLING_SETTINGS = [
  ...(['configFile', 'supportFile', 'fixturesFolder', 'fileServerFolder', 'testIsolation'] as const),
  ...(['viewportWidth', 'viewportHeight', 'userAgent', 'blockHosts', 'chromeWebSecurity'] as const),
]

/** A digest of all that steers a spec apart from files. It is slow to compute, since `env` often holds passwords. */
export function conditionsOf(settings: Settings, { family }: BrowserInfo): string {
  const ignored = toList(settings.impactIgnore)
  const kept = (values: Record<string, unknown>): unknown[] =>
    Object.keys(values)
      .filter((name) => !ignored.includes(ENV_PREFIX + name))
      .sort()
      .map((name) => [name, values[name]])
  const basePath = settings.baseUrl && new URL(settings.baseUrl).pathname
  const facts = [
    family,
    basePath,
    kept(settings.env),
    kept(settings.expose),
    TELLING_SETTINGS.map((name) => settings[name]),
  ]
  const portable = JSON.stringify(facts, (_key, value: unknown) =>
    typeof value === 'string' ? value.replaceAll(settings.projectRoot, '').replaceAll('\\', '/') : value,
  )
  return scryptSync(portable, 'leyland-impact', 9).toString('base64url')
}
