import { perAttempt } from '../../engine/attempt'
import type { Attempt } from '../../engine/attempt'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { CommandError, UsageError } from '../../engine/errors'
import { hasEnded } from './interception'
import type { Interception } from './interception'
import { traffic } from './routes'

export interface WaitOptions extends CommonOptions {
  requestTimeout?: number
  responseTimeout?: number
}

/** For each alias, how often it has been waited for. */
const waitCounts = perAttempt(() => new Map<string, number>())

/** Those named by handlers come first, and then each route's. A request is there once for each that names it. */
function interceptionsNamed(attempt: Attempt, name: string): Interception[] {
  const { routes, matches, named } = traffic(attempt)
  const ofHandlers = named.filter(({ alias }) => alias === name).map(({ interception }) => interception)
  const ofRoutes = [...routes].flatMap(([id, { alias }]) => (alias === name && matches.get(id)) || [])
  return [...ofHandlers, ...ofRoutes]
}

function isRouteAlias(attempt: Attempt, name: string): boolean {
  return (
    [...traffic(attempt).routes.values()].some(({ alias }) => alias === name) ||
    interceptionsNamed(attempt, name).length > 0
  )
}

/** `@name.all` and the like, unless the alias itself has that dot. */
function splitReference(attempt: Attempt, reference: string, suffixes: RegExp): { name: string; suffix?: string } {
  const whole = reference.slice(1)
  const dot = whole.lastIndexOf('.')
  const isWhole =
    dot === -1 || attempt.aliases.has(whole) || isRouteAlias(attempt, whole) || !suffixes.test(whole.slice(dot + 1))
  return isWhole ? { name: whole } : { name: whole.slice(0, dot), suffix: whole.slice(dot + 1) }
}

/** A handler may yet give a request any alias, through `req.alias`. */
const hasHandlers = (attempt: Attempt): boolean => [...traffic(attempt).routes.values()].some(({ handler }) => handler)

/** For `cy.get('@route')`: the last request, `.all` of them, or the one at a position. Undefined for other aliases. */
export function aliasedRequests(attempt: Attempt, reference: string): (() => unknown) | undefined {
  const { name, suffix } = splitReference(attempt, reference, /^(all|\d+)$/)
  const mayBeDynamic = !attempt.aliases.has(name) && hasHandlers(attempt)
  if (!isRouteAlias(attempt, name) && !mayBeDynamic) return undefined
  if (suffix === '0')
    throw new UsageError(`\`0\` is not a valid alias property. Positions count from 1: use \`@${name}.1\`.`)
  return () => {
    if (!isRouteAlias(attempt, name))
      throw new CommandError(
        `\`cy.get()\` could not find a registered alias for: \`@${name}\`. No handler has given it to a request.`,
      )
    const all = interceptionsNamed(attempt, name)
    return suffix === 'all' ? all : (all.at(suffix ? Number(suffix) - 1 : -1) ?? null)
  }
}

function ordinal(count: number): string {
  const suffixes: Record<string, string> = { one: 'st', two: 'nd', few: 'rd' }
  return `${count}${suffixes[new Intl.PluralRules('en', { type: 'ordinal' }).select(count)] ?? 'th'}`
}

/** A wait takes the oldest request, and then the oldest that has ended, which may be another one. */
function takeFirstReady(candidates: Interception[], what: 'request' | 'response'): Interception | undefined {
  const flag = `${what}Waited` as const
  const found = candidates.find((candidate) => !candidate[flag] && (what === 'request' || hasEnded(candidate)))
  if (found) found[flag] = true
  return found
}

function takeInTurn(
  candidates: Interception[],
  what: 'request' | 'response',
  position: number,
): Interception | undefined {
  const found = candidates.at(position - 1)
  return found && (what === 'request' || hasEnded(found)) ? found : undefined
}

export async function waitForRequest(
  context: CommandContext,
  reference: string,
  options: WaitOptions,
): Promise<Interception> {
  const { attempt, settings } = context
  if (!reference.startsWith('@')) {
    throw new UsageError(
      `Invalid alias: \`${reference}\`.\nYou forgot the \`@\`. It should be written as: \`@${reference}\`.`,
    )
  }
  const { name, suffix } = splitReference(attempt, reference, /^(request|response)$/)
  if (!isRouteAlias(attempt, name) && (attempt.aliases.has(name) || !hasHandlers(attempt))) {
    attempt.alias(`@${name}`, 'wait')
    throw new UsageError(
      `\`cy.wait()\` only accepts aliases for routes.\nThe alias: \`${name}\` did not match a route.`,
    )
  }
  const isInPage = (): boolean =>
    [...traffic(attempt).routes.values()].some((one) => one.alias === name && one.isInPage)
  const key = suffix === 'request' && isInPage() ? `${name}.request` : name
  const position = (waitCounts(attempt).get(key) ?? 0) + 1
  waitCounts(attempt).set(key, position)

  const take = (what: 'request' | 'response', timeout: number): Promise<Interception> =>
    context.retry(() => {
      const candidates = interceptionsNamed(attempt, name)
      const found = (isInPage() ? takeInTurn : takeFirstReady)(candidates, what, position)
      if (found) return found
      throw new CommandError(
        `\`cy.wait()\` timed out waiting \`${timeout}ms\` for the ${ordinal(position)} ${what} to the route: \`${name}\`. No ${what} ever occurred.`,
      )
    }, timeout)
  const { timeout, requestTimeout, responseTimeout } = options
  const given = { timeout: timeout || undefined }
  let interception = await take('request', requestTimeout || context.timeout(given, settings.requestTimeout))
  if (suffix !== 'request')
    interception = await take('response', responseTimeout || context.timeout(given, settings.responseTimeout))
  if (!isInPage()) interception.request.alias = name
  return interception
}
