import { isPlainObject, sortBy } from 'lodash'
import type { Cookie, SameSite } from '../../../shared/protocol/http'
import { preview } from '../../../shared/timeline/print'
import { arrivalOf } from '../../app/arrival'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { command } from '../../commands/built-in'
import type { BuiltIn } from '../../commands/built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { Subject } from '../../engine/subject'
import { withTimeout } from '../../engine/timers'

interface CookieOptions extends CommonOptions, Partial<Omit<Cookie, 'sameSite'>> {
  sameSite?: string
}

const TWENTY_YEARS = 20 * 365 * 24 * 60 * 60
const SAME_SITE: Record<string, SameSite> = {
  no_restriction: 'no_restriction',
  none: 'no_restriction',
  lax: 'lax',
  strict: 'strict',
}

let isDebugging = false

export const Cookies = { debug: (enabled = true): void => void (isDebugging = enabled) }

function debug(change: string, { name, value }: Cookie): void {
  if (isDebugging) console.info(`Cookie ${change}: ${name}=${value}`)
}

function domainOf(context: CommandContext, options: CookieOptions | undefined): string {
  const { name } = context
  const { domain } = options ?? {}
  if (domain !== undefined && typeof domain !== 'string') {
    throw new UsageError(`\`cy.${name}()\` must be passed a valid domain name. You passed: \`${preview(domain)}\``)
  }
  return domain ?? defaultDomain(context)
}

/** Before the first visit, a `baseUrl` that the suite has set says where the app will be. */
function defaultDomain({ app, settings, attempt }: CommandContext): string {
  const ofApp = app.frame.isOpen && app.isReachable && app.frame.window.location.hostname
  if (ofApp) return ofApp
  const { baseUrl, resolved } = settings
  const isOwn = window === top && baseUrl && baseUrl !== resolved.baseUrl?.value && !arrivalOf(attempt).hasMoved
  return isOwn && URL.canParse(baseUrl) ? new URL(baseUrl).hostname : location.hostname
}

const dotted = (domain: string): string => `.${domain.replace(/^\./, '').toLowerCase()}`

/** Cookies of the domain and of those above it. */
const belongsTo = (domain: string) => (cookie: Cookie) => dotted(domain).endsWith(dotted(cookie.domain))

const isSingleHost = (domain: string): boolean => !domain.includes('.') || /^[\d.]+$/.test(domain)

/** As in Cypress, `hostOnly` is left out for a host that can have no subdomains. */
export function viewCookie({ partitionKey: _ofTheBrowser, hostOnly, ...cookie }: Cookie): Cookie {
  return hostOnly && !isSingleHost(cookie.domain) ? { ...cookie, hostOnly } : cookie
}

function inTime<Value>(
  context: CommandContext,
  options: CommonOptions | undefined,
  work: Promise<Value>,
): Promise<Value> {
  const timeout = context.timeout(options, context.settings.responseTimeout)
  return withTimeout(
    work,
    timeout,
    () => new CommandError(`\`cy.${context.name}()\` timed out waiting \`${timeout}ms\` to complete.`),
  )
}

/** After a login at another origin the app is on its way back, and its cookies are not all there until it is. */
async function whenAppIsBack(context: CommandContext, options: CookieOptions | undefined): Promise<void> {
  const { app, name, signal } = context
  // A `cy.origin` frame can't tell an app that is elsewhere from one that has no page yet.
  if (app.isReachable || window !== top) return
  try {
    await context.retry(() => app.ensureReachable(name), context.timeout(options))
    await app.whenLoaded(signal)
  } catch (error) {
    if (options?.domain === undefined) throw error
  }
}

type Scope = 'named' | 'domain' | 'all'

async function readSelection(
  context: CommandContext,
  scope: Scope,
  args: unknown[],
): Promise<{ options?: CookieOptions; select(): Promise<Cookie[]> }> {
  const name = scope === 'named' ? args.shift() : undefined
  if (scope === 'named' && typeof name !== 'string')
    throw new UsageError(`\`cy.${context.name}()\` must be passed a string argument for name.`)
  const options = (isPlainObject(args[0]) ? args[0] : undefined) as CookieOptions | undefined
  if (scope !== 'all') await whenAppIsBack(context, options)
  const domain = domainOf(context, options)
  const distance = (cookie: Cookie): number => Math.abs(cookie.domain.replace(/^\./, '').length - domain.length)
  const select = async (): Promise<Cookie[]> => {
    const cookies = await context.host.getCookies()
    if (scope === 'all') return cookies
    const ofDomain = cookies.filter(belongsTo(domain))
    if (scope === 'domain') return ofDomain
    return ofDomain
      .filter((cookie) => cookie.name === name)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, 1)
  }
  return { options, select }
}

const getter = (scope: Scope): BuiltIn =>
  command({}, async (context, ...args: unknown[]) => {
    const { options, select } = await readSelection(context, scope, args)
    const read = async (): Promise<unknown> => {
      const cookies = sortBy(await select(), ({ expiry }) => expiry ?? Infinity).map(viewCookie)
      return scope === 'named' ? (cookies[0] ?? null) : cookies
    }
    return Subject.of(await inTime(context, options, read()), read)
  })

const clearer = (scope: Scope): BuiltIn =>
  command({}, async (context, ...args: unknown[]) => {
    const { options, select } = await readSelection(context, scope, args)
    const cookies = await inTime(context, options, select())
    await context.host.deleteCookies(cookies)
    for (const cookie of cookies) debug('removed', cookie)
    return null
  })

function readSameSite({ sameSite, secure }: CookieOptions): SameSite | undefined {
  if (sameSite === undefined) return undefined
  const known = SAME_SITE[String(sameSite).toLowerCase()]
  if (!known)
    throw new UsageError(
      `If a \`sameSite\` value is supplied to \`cy.setCookie()\`, it must be one of: no_restriction, lax, strict. You passed: \`${sameSite}\``,
    )
  if (known === 'no_restriction' && !secure) {
    throw new UsageError(
      "Only cookies with the `secure` flag set can use `sameSite: 'no_restriction'`. Pass `secure: true` as well.",
    )
  }
  return known
}

const setCookie = command({}, async (context, name: unknown, value: unknown, options: CookieOptions = {}) => {
  if (typeof name !== 'string' || typeof value !== 'string') {
    throw new UsageError('`cy.setCookie()` must be passed two string arguments for `name` and `value`.')
  }
  const { path = '/', secure = false, httpOnly = false } = options
  const prefix = /^__(Secure|Host)-/.exec(name)?.[0]
  if (prefix && (!secure || (prefix === '__Host-' && path !== '/'))) {
    throw new UsageError(
      `Cookies starting with the \`${prefix}\` prefix must be set with \`{ secure: true }\`${prefix === '__Host-' ? ' and the path `/`' : ''}.`,
    )
  }
  await whenAppIsBack(context, options)
  const given = domainOf(context, options)
  const bare = given.replace(/^\./, '')
  const isHostOnly = options.hostOnly || prefix === '__Host-' || isSingleHost(bare)
  // Rounded, so that a replayed call has the same arguments.
  const expiry = options.expiry ?? Math.ceil(Date.now() / 1e8) * 1e5 + TWENTY_YEARS
  const cookie = {
    name,
    value,
    domain: isHostOnly ? bare : `.${bare}`,
    path,
    secure,
    httpOnly,
    expiry,
    sameSite: readSameSite(options),
  }
  const { host } = context
  await inTime(context, options, host.setCookies([cookie])).catch((error: Error) => {
    throw new CommandError(
      `\`cy.setCookie()\` had an unexpected error setting the requested cookie \`${name}\`: ${error.message}`,
    )
  })
  debug('set', cookie)
  const stored = await host.getCookies()
  const found = stored.find((other) => other.name === name && other.domain === cookie.domain && other.path === path)
  return found ? viewCookie(found) : null
})

export const cookieCommands = {
  getCookie: getter('named'),
  getCookies: getter('domain'),
  getAllCookies: getter('all'),
  clearCookie: clearer('named'),
  clearCookies: clearer('domain'),
  clearAllCookies: clearer('all'),
  setCookie,
}
