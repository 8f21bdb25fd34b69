import { isObserveSetting, SOURCES } from '../../shared/protocol/sources'
import { isDictionary, toList } from '../system/values'

export interface Check {
  /** Completes "must be …". */
  expected: string
  accepts(value: unknown): boolean
}

const check = (expected: string, accepts: Check['accepts']): Check => ({ expected, accepts })

export function anyOf(...checks: Check[]): Check {
  const expected = checks.map((one) => one.expected).join(' or ')
  return check(expected, (value) => checks.some((one) => one.accepts(value)))
}

export function oneOf(...values: unknown[]): Check {
  return check(values.map((value) => JSON.stringify(value)).join(', '), (value) => values.includes(value))
}

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0
const wholeNumberUpTo = (most: number): Check =>
  check(`a whole number from 0 to ${most}`, (value) => isCount(value) && value <= most)

export const boolean = check('a boolean', (value) => typeof value === 'boolean')
export const number = check('a number, 0 or more', (value) => typeof value === 'number' && value >= 0)
export const string = check('a string', (value) => typeof value === 'string')
export const object = check('an object', isDictionary)
export const stringOrFalse = anyOf(string, oneOf(false))
export const port = wholeNumberUpTo(65535)
export const videoCompression = anyOf(boolean, wholeNumberUpTo(51))

export const strings = check('a string or an array of strings', (value) => [value].flat().every(string.accepts))

export const url = check(
  'a full URL that starts with http:// or https://',
  (value) => typeof value === 'string' && (value === '' || (/^https?:\/\//i.test(value) && URL.canParse(value))),
)

export const route = check(
  "'' or a path that starts with /",
  (value) => typeof value === 'string' && /^(\/|$)/.test(value),
)

export const observe = check(`a boolean or a list out of ${SOURCES.join(', ')}`, isObserveSetting)

export const mask = anyOf(
  boolean,
  check('a list of keys', (value) => Array.isArray(value) && value.every(string.accepts)),
)

export const workers = check(
  "'auto' or a whole number above 0",
  (value) => value === 'auto' || (isCount(value) && value > 0),
)

const WEB_SERVER_FIELDS: Record<string, Check> = {
  command: string,
  url,
  timeout: number,
  reuseExistingServer: boolean,
  cwd: string,
  env: object,
}
export const webServer = check(
  `an object with a command, and no keys but ${Object.keys(WEB_SERVER_FIELDS).join(', ')}`,
  (value) =>
    isDictionary(value) &&
    Boolean(value.command) &&
    Object.entries(value).every(
      ([key, field]) => Object.hasOwn(WEB_SERVER_FIELDS, key) && WEB_SERVER_FIELDS[key].accepts(field),
    ),
)

export const hosts = check(
  'an object that maps host names to addresses',
  (value) => isDictionary(value) && Object.values(value).every(string.accepts),
)

const axisAlignment = oneOf('start', 'end', 'center', 'nearest')
export const scrollBehavior = anyOf(
  oneOf('top', 'bottom', 'start', 'end', 'center', 'nearest', false),
  check(
    '{ block, inline }',
    (value) =>
      isDictionary(value) &&
      Object.entries(value).every(([axis, side]) => ['block', 'inline'].includes(axis) && axisAlignment.accepts(side)),
  ),
)

const flakeStrategy = oneOf('detect-flake-and-pass-on-threshold', 'detect-flake-but-always-fail')

function isFlakeOptions(options: unknown): boolean {
  if (!isDictionary(options)) return options === undefined || options === null
  const { maxRetries = 2, passesRequired = 1 } = options
  return isCount(maxRetries) && isCount(passesRequired) && passesRequired >= 1 && passesRequired <= maxRetries
}

const RETRIES =
  'a whole number or { runMode, openMode } with whole numbers; in `experimentalOptions`, `passesRequired` goes from 1 to `maxRetries`'
export const retries = check(RETRIES, (value) => {
  if (!isDictionary(value)) return isCount(value)
  const { runMode, openMode, experimentalStrategy, experimentalOptions, ...others } = value
  if (Object.keys(others).length > 0) return false
  if (experimentalStrategy) return flakeStrategy.accepts(experimentalStrategy) && isFlakeOptions(experimentalOptions)
  return [runMode, openMode].every((count) => isCount(count ?? 0))
})

const listOf = (expected: string, accepts: (item: Record<string, unknown>) => boolean): Check =>
  check(expected, (value) => Array.isArray(value) && value.every((item) => isDictionary(item) && accepts(item)))

const certificates = listOf('', ({ cert, key, pfx }) => [cert, key].every(string.accepts) !== string.accepts(pfx))
export const clientCertificates = listOf(
  'an array of { url, ca, certs }, where each of certs has either cert and key, or pfx',
  ({ url, ca, certs }) => string.accepts(url) && toList(ca).every(string.accepts) && certificates.accepts(certs),
)

export const trustedCertificates = listOf(
  'an array of { filePath }, { pem } or { spki }, where spki is a SHA-256 hash in Base64',
  (entry) => {
    const [[key, value] = [], ...others] = Object.entries(entry)
    if (others.length > 0 || typeof value !== 'string' || value === '') return false
    return key === 'spki' ? /^[A-Za-z\d+/]{43}=$/.test(value) : key === 'filePath' || key === 'pem'
  },
)

export const browsers = listOf('an array of browsers, each with a name and a path', ({ name, path }) =>
  [name, path].every(string.accepts),
)
