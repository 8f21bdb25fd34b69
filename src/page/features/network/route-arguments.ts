import { isPlainObject, isRegExp, mapValues } from 'lodash'
import { normalizeHeaders } from '../../../shared/protocol/http'
import type { RouteMatcher, Stub, TextMatcher } from '../../../shared/protocol/routes'
import { preview } from '../../../shared/timeline/print'
import { bytesOf } from '../../commands/bytes'
import { UsageError } from '../../engine/errors'
import { encodeBody } from './bodies'
import { isHttpMethod } from './methods'

const TEXT_FIELDS = ['url', 'method', 'hostname', 'path', 'pathname', 'resourceType']
const DICTIONARY_FIELDS = ['headers', 'query', 'auth']
const STUB_KEYS = ['body', 'fixture', 'statusCode', 'headers', 'forceNetworkError', 'throttleKbps', 'delay', 'delayMs']

const LONGEST_DELAY = 2 ** 31 - 1

const isTextMatcher = (value: unknown): value is string | RegExp => typeof value === 'string' || isRegExp(value)

function invalidMatcher(cause: string): never {
  throw new UsageError(`An invalid RouteMatcher was supplied to \`cy.intercept()\`. ${cause}`)
}

function toTextMatcher(value: unknown, field: string): TextMatcher {
  if (!isTextMatcher(value)) invalidMatcher(`\`${field}\` must be a string or a regular expression.`)
  return typeof value === 'string' ? value : { source: value.source, flags: value.flags }
}

const isRepeatedName = (name: string, index: number, names: string[]): boolean =>
  names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < index

/** Such an object was meant to narrow the route, and would otherwise become its body. `headers` alone may be a stub's. */
function looksLikeMatcher(given: unknown): boolean {
  const keys = isPlainObject(given) ? Object.keys(given as object) : []
  const fields = [...TEXT_FIELDS, ...DICTIONARY_FIELDS, 'https', 'middleware', 'port', 'times']
  return keys.every((key) => fields.includes(key)) && keys.some((key) => key !== 'headers')
}

function readMatcherField(value: unknown, field: string): unknown {
  if (TEXT_FIELDS.includes(field)) return toTextMatcher(value, field)
  const repeated = field === 'headers' && Object.keys(value ?? {}).find(isRepeatedName)
  if (repeated) invalidMatcher(`\`${repeated}\` was specified more than once in \`headers\`, whose names ignore case.`)
  if (DICTIONARY_FIELDS.includes(field))
    return mapValues(value as object, (item, key) => toTextMatcher(item, `${field}.${key}`))
  if (field === 'https' || field === 'middleware') {
    return typeof value === 'boolean' ? value : invalidMatcher(`\`${field}\` must be a boolean.`)
  }
  if (field === 'port') {
    return [value].flat().every(Number.isInteger)
      ? value
      : invalidMatcher('`port` must be a number or a list of numbers.')
  }
  if (field === 'times') {
    return Number.isInteger(value) && Number(value) > 0 ? value : invalidMatcher('`times` must be a positive integer.')
  }
  // A misspelt field would otherwise widen the route to every request.
  return invalidMatcher(`An unknown \`RouteMatcher\` property was passed: \`${field}\``)
}

function toMatcher(given: unknown): RouteMatcher {
  const fields = Object.entries(isPlainObject(given) ? (given as object) : {}).filter(
    ([, value]) => value !== undefined,
  )
  if (fields.length === 0)
    invalidMatcher('The RouteMatcher does not contain any keys. Give a URL or at least one field.')
  return Object.fromEntries(fields.map(([field, value]) => [field, readMatcherField(value, field)]))
}

export function readInterceptArguments(args: unknown[]): { matcher: RouteMatcher; handler: unknown } {
  const [first, second] = args
  let given = isTextMatcher(first) ? { url: first } : first
  let rest = args.slice(1)
  if (isHttpMethod(first) && isTextMatcher(second)) {
    given = { method: first, url: second }
    rest = args.slice(2)
  } else if (isTextMatcher(first) && args.length > 2 && isPlainObject(second)) {
    if ('url' in (second as object))
      throw new UsageError(
        'When invoking `cy.intercept()` with a `RouteMatcher` as the second parameter, `url` can only be specified as the first parameter.',
      )
    given = { ...(second as object), url: first }
    rest = args.slice(2)
  } else if (isTextMatcher(first) && looksLikeMatcher(second)) {
    throw new UsageError(
      'When invoking `cy.intercept()` with a `RouteMatcher` as the second parameter, a handler must be the third. To answer with this object, pass it as `{ body }`.',
    )
  }
  if (rest.slice(1).some((arg) => arg !== undefined)) {
    throw new UsageError(
      'The `cy.intercept()` route handler must be its last argument: it accepts no arguments after it.',
    )
  }
  return { matcher: toMatcher(given), handler: rest[0] }
}

interface StaticResponse {
  body?: unknown
  fixture?: unknown
  statusCode?: unknown
  headers?: Record<string, unknown>
  forceNetworkError?: boolean
  throttleKbps?: unknown
  delay?: unknown
  delayMs?: unknown
}

function validateStub({
  body,
  fixture,
  statusCode,
  headers,
  forceNetworkError,
  throttleKbps,
  delay,
}: StaticResponse): string | false {
  const isAmount = (value: unknown): boolean => value === undefined || (Number.isFinite(value) && Number(value) >= 0)
  const isText = (value: unknown): boolean => [value].flat().every((item) => typeof item === 'string')
  if (forceNetworkError && (body || statusCode || headers))
    return '`forceNetworkError`, if passed, must be the only option in the StaticResponse.'
  if (body && fixture) return '`body` and `fixture` cannot both be set, pick one.'
  if (fixture && typeof fixture !== 'string')
    return '`fixture` must be a string containing a path and, optionally, an encoding separated by a comma.'
  if (statusCode && !(Number.isInteger(statusCode) && Number(statusCode) >= 100 && Number(statusCode) <= 999)) {
    return '`statusCode` must be a number between 100 and 999 (inclusive).'
  }
  if (headers && !Object.values(headers).every(isText)) return '`headers` must be a map of strings to strings.'
  if (!isAmount(throttleKbps)) return '`throttleKbps` must be a finite, positive number.'
  if (!isAmount(delay || 0)) return '`delay` must be a finite, positive number.'
  return (
    Number(delay) > LONGEST_DELAY && `\`delay\` must be at most ${LONGEST_DELAY}ms, the longest that a timer takes.`
  )
}

function readFixture(reference: string): Stub['fixture'] {
  const [path, encoding] = reference.split(',')
  return { path, encoding: encoding === 'null' ? null : encoding }
}

/** Reads a StaticResponse, or a bare body. */
export function toStub(given: unknown, caller: string): Stub {
  const keys = isPlainObject(given) ? Object.keys(given as object) : undefined
  const isStatic = keys?.length === 0 || keys?.some((key) => STUB_KEYS.includes(key))
  const response: StaticResponse = isStatic ? { ...(given as object) } : { body: given }
  response.delay ??= response.delayMs
  const problem = validateStub(response)
  if (problem) throw new UsageError(`An invalid StaticResponse was supplied to \`${caller}()\`. ${problem}`)
  const { body, fixture, statusCode, forceNetworkError, throttleKbps, delay } = response
  const headers = normalizeHeaders(response.headers)
  const encoded = body === undefined ? undefined : encodeBody(body)
  if (encoded?.isJson) headers['content-type'] ??= 'application/json'
  const stub = {
    status: statusCode || undefined,
    headers,
    body: encoded?.base64,
    forceNetworkError,
    throttleKbps,
    delay,
  } as Stub
  return fixture ? { ...stub, fixture: readFixture(fixture as string) } : stub
}

/** Reads the arguments of `req.reply()` and `res.send()`: `([statusCode], [body], [headers])` or a StaticResponse. */
export function toStubFromShorthand(args: unknown[], caller: string): Stub {
  if (args.length === 1 && typeof args[0] !== 'number') return toStub(args[0], caller)
  const [statusCode, body, headers] = typeof args[0] === 'number' ? args : [undefined, ...args]
  return toStub({ statusCode, body, headers }, caller)
}

/** The stub of a route that was given something other than a function. */
export function toRouteStub(handler: unknown): Stub | undefined {
  if (handler === undefined) return undefined
  const isOnlyLog = isPlainObject(handler) && Object.keys(handler as object).join() === 'log'
  if (isOnlyLog) return undefined
  if (typeof handler === 'string' || bytesOf(handler) || (typeof handler === 'object' && handler !== null)) {
    return toStub(handler, 'cy.intercept')
  }
  throw new UsageError(
    `\`cy.intercept()\`'s \`handler\` argument must be a String, StaticResponse, or HttpController function. You passed: ${preview(handler)}`,
  )
}
