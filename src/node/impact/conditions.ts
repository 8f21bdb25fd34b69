import { scryptSync } from 'node:crypto'
import type { BrowserInfo, Settings } from '../../shared/protocol/settings'
import { toList } from '../system/values'
import { digestOf } from './digest'

export const ENV_PREFIX = 'env:'

/** These can change what a spec does, and can be set outside any file. */
const TELLING_SETTINGS = [
  ...(['configFile', 'supportFile', 'fixturesFolder', 'fileServerFolder', 'testIsolation'] as const),
  ...(['viewportWidth', 'viewportHeight', 'userAgent', 'blockHosts', 'chromeWebSecurity'] as const),
]

const slowDigests = new Map<string, string>()

/** `env` often holds passwords, which a quick digest would let a reader of the record guess. */
function slowDigestOf(text: string): string {
  if (!slowDigests.has(text)) slowDigests.set(text, scryptSync(text, 'leyland-impact', 9).toString('base64url'))
  return slowDigests.get(text)!
}

/** A digest of all that steers a spec apart from files. */
export function conditionsOf(settings: Settings, { family }: BrowserInfo): string {
  const ignored = toList(settings.impactIgnore)
  const kept = (given: Record<string, unknown>): unknown[] =>
    Object.keys(given)
      .filter((name) => !ignored.includes(ENV_PREFIX + name))
      .sort()
      .map((name) => [name, given[name]])
  const values = [kept(settings.env), kept(settings.expose)]
  const basePath = settings.baseUrl && new URL(settings.baseUrl).pathname
  const facts = [family, basePath, values, TELLING_SETTINGS.map((name) => settings[name])]
  const portable = JSON.stringify(facts, (_key, value: unknown) =>
    typeof value === 'string' ? value.replaceAll(settings.projectRoot, '').replaceAll('\\', '/') : value,
  )
  return values.flat().length > 0 ? slowDigestOf(portable) : digestOf(portable)
}
