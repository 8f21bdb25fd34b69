import { isObserveSetting, SOURCES } from '../../shared/protocol/sources'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'

/** Options that Node or the browser has acted on before the spec began. */
const READ_ONLY = new Set(
  (
    'chromeWebSecurity clientCertificates downloadsFolder emitterPort kukerServer excludeSpecPattern experimentalCspAllowList fileServerFolder ' +
    'fixturesFolder hosts modifyObstructiveCode port projectId reporter reporterOptions screenshotsFolder specPattern ' +
    'freezeTimeout specTimeout workers mask trace tracesFolder supportFile testIsolation trashAssetsBeforeRuns userAgent video videoCompression videosFolder watchForFileChanges'
  ).split(' '),
)

const isNumber = (value: unknown): boolean => typeof value === 'number' && !Number.isNaN(value)
const NUMBERS = /^(\w+Timeout|viewport(Width|Height)|animationDistanceThreshold|slowTestThreshold|keystrokeDelay)$/
const BOOLEANS = /^(waitForAnimations|includeShadowDom|screenshotOnRunFailure)$/

function expectedOf(key: string, value: unknown): string | false {
  if (NUMBERS.test(key))
    return !isNumber(value) && !(value === null && /testTimeout|keystrokeDelay/.test(key)) && 'a number'
  if (BOOLEANS.test(key)) return typeof value !== 'boolean' && 'a boolean'
  if (key === 'baseUrl') return value !== null && !/^https?:\/\//.test(String(value)) && 'a fully qualified URL'
  if (key === 'pace') return value !== 'fast' && value !== 'cypress' && '`fast` or `cypress`'
  if (key === 'fastForward') return typeof value !== 'boolean' && value !== 'waits' && 'a boolean or `waits`'
  if (key === 'observe') return !isObserveSetting(value) && `a boolean or a list out of ${SOURCES.join(', ')}`
  if (key === 'retries')
    return value !== null && !isNumber(value) && typeof value !== 'object' && 'a number or an object'
  return false
}

/** Checks a change made by a test's configuration or by `Cypress.config()`. */
export function ensureChangeable(key: string, value: unknown): void {
  if (READ_ONLY.has(key)) {
    throw new UsageError(
      `The \`${key}\` configuration can never be overridden while a spec runs: it is read-only. Set it in the config file.`,
    )
  }
  const expected = value !== undefined && expectedOf(key, value)
  if (expected)
    throw new UsageError(`Expected \`${key}\` to be ${expected}. Instead the value was: \`${preview(value)}\``)
}

export function refuseEnv(): never {
  throw new UsageError(
    '`Cypress.env()` and `env` in the configuration of a test do not work while `allowCypressEnv` is `false`. Use `cy.env()` or `Cypress.expose()`.',
  )
}
