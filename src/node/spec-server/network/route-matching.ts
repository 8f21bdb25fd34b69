import { Minimatch } from 'minimatch'
import { headerText } from '../../../shared/protocol/http'
import type { InterceptedRequest, RouteMatcher, TextMatcher } from '../../../shared/protocol/routes'

const compiled = new Map<string, Minimatch>()

/** A field that the request lacks counts as empty. */
export function matchesText(matcher: TextMatcher | undefined, given: string | null | undefined): boolean {
  if (matcher === undefined) return true
  const text = given ?? ''
  if (typeof matcher !== 'string') return new RegExp(matcher.source, matcher.flags).test(text)
  if (matcher === text) return true
  if (!compiled.has(matcher)) compiled.set(matcher, new Minimatch(matcher, { matchBase: true }))
  return compiled.get(matcher)!.match(text)
}

/** A pattern may be of the whole URL, or of its path with or without the first slash. */
function matchesUrl(matcher: TextMatcher | undefined, url: string, path: string): boolean {
  if (matchesText(matcher, url) || matchesText(matcher, path)) return true
  return typeof matcher === 'string' && !matcher.startsWith('/') && matchesText(`/${matcher}`, path)
}

function credentialsOf(request: InterceptedRequest): Record<string, string> {
  const encoded = /^basic (.*)$/i.exec(headerText(request.headers, 'authorization'))?.[1]
  if (!encoded) return {}
  const [username, ...password] = Buffer.from(encoded, 'base64').toString().split(':')
  return { username, password: password.join(':') }
}

function matchesEach(
  matchers: Record<string, TextMatcher | undefined> | undefined,
  read: (key: string) => string | null | undefined,
): boolean {
  return Object.entries(matchers ?? {}).every(([key, matcher]) => matchesText(matcher, read(key)))
}

export function matchesRoute(matcher: RouteMatcher, request: InterceptedRequest): boolean {
  const url = new URL(request.url)
  // Unlike `search`, this keeps a `?` with nothing after it.
  const path = url.href.slice(url.href.indexOf('/', url.protocol.length + 2))
  const isHttps = url.protocol === 'https:'
  const header = (name: string): string | undefined =>
    name.toLowerCase() in request.headers ? headerText(request.headers, name.toLowerCase()) : undefined
  const method = typeof matcher.method === 'string' ? matcher.method.toUpperCase() : matcher.method
  return (
    matchesUrl(matcher.url, request.url, path) &&
    matchesText(method, request.method) &&
    matchesText(matcher.hostname, url.hostname) &&
    matchesText(matcher.path, path) &&
    matchesText(matcher.pathname, url.pathname) &&
    matchesText(matcher.resourceType, request.resourceType) &&
    matchesEach(matcher.headers, header) &&
    matchesEach(matcher.query, (key) => url.searchParams.getAll(key).join()) &&
    matchesEach(matcher.auth, (key) => credentialsOf(request)[key]) &&
    (matcher.https === undefined || matcher.https === isHttps) &&
    (matcher.port === undefined || [matcher.port].flat().includes(Number(url.port || (isHttps ? 443 : 80))))
  )
}

/** Text that every URL the route matches must contain, so that no other request need be paused. */
export function requiredFragment({ url, path, pathname, hostname }: RouteMatcher): string {
  const globs = [url, path, pathname, hostname].filter(
    (glob): glob is string => typeof glob === 'string' && !/[[{(!\\#]|\.\./.test(glob),
  )
  return globs
    .flatMap((glob) => glob.match(/[\w-]+/g) ?? [])
    .reduce((longest, word) => (word.length >= longest.length ? word : longest), '')
}
