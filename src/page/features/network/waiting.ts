import { perAttempt } from '../../engine/attempt'
import type { Attempt } from '../../engine/attempt'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { CommandError, UsageError } from '../../engine/errors'
import type { Interception } from './exchange'
import { traffic } from './routes'
import type { Matched } from './routes'

export interface WaitOptions extends CommonOptions {
  requestTimeout?: number
  responseTimeout?: number
}

/** For each alias, the requests that a `cy.wait` has taken. */
const takenBy = perAttempt(() => new Map<string, Set<Matched>>())

function exchangesNamed(attempt: Attempt, name: string): Matched[] {
  const { routes, exchanges, seenInPage } = traffic(attempt)
  return [...exchanges.values(), ...seenInPage].filter(
    ({ interception, routeIds }) =>
      interception.request.alias === name || [...routeIds].some((id) => routes.get(id)?.alias === name),
  )
}

function isRouteAlias(attempt: Attempt, name: string): boolean {
  return (
    [...traffic(attempt).routes.values()].some(({ alias }) => alias === name) ||
    exchangesNamed(attempt, name).length > 0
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
  const mayBeDynamic = suffix !== undefined && !attempt.aliases.has(name) && hasHandlers(attempt)
  if (!isRouteAlias(attempt, name) && !mayBeDynamic) return undefined
  if (suffix === '0')
    throw new UsageError(`\`0\` is not a valid alias property. Positions count from 1: use \`@${name}.1\`.`)
  return () => {
    const all = exchangesNamed(attempt, name).map(({ interception }) => interception)
    return suffix === 'all' ? all : (all.at(suffix ? Number(suffix) - 1 : -1) ?? null)
  }
}

function ordinal(count: number): string {
  const suffixes: Record<string, string> = { one: 'st', two: 'nd', few: 'rd' }
  return `${count}${suffixes[new Intl.PluralRules('en', { type: 'ordinal' }).select(count)] ?? 'th'}`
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
  const key = suffix === 'request' ? `${name}.request` : name
  const taken = takenBy(attempt).get(key) ?? new Set()
  takenBy(attempt).set(key, taken)

  const missing = (what: string, ms: number, position: number): Error =>
    new CommandError(
      `\`cy.wait()\` timed out waiting \`${ms}ms\` for the ${ordinal(position)} ${what} to the route: \`${name}\`. No ${what} ever occurred.`,
    )
  const requestTimeout = options.requestTimeout ?? context.timeout(options, settings.requestTimeout)
  const exchange = await context.retry(() => {
    const next = exchangesNamed(attempt, name).find(
      (candidate) => !taken.has(candidate) && candidate.runningHandlers === 0,
    )
    if (!next) throw missing('request', requestTimeout, taken.size + 1)
    taken.add(next)
    return next
  }, requestTimeout)
  const position = taken.size
  const responseTimeout = options.responseTimeout ?? context.timeout(options, settings.responseTimeout)
  await context.retry(() => {
    if (suffix !== 'request' && exchange.interception.state === 'Received')
      throw missing('response', responseTimeout, position)
  }, responseTimeout)
  return exchange.interception
}
