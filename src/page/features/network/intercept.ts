import { groupBy, isPlainObject } from 'lodash'
import type { TextMatcher } from '../../../shared/protocol/routes'
import { preview } from '../../../shared/timeline/print'
import { command } from '../../commands/built-in'
import { UsageError } from '../../engine/errors'
import type { CommandContext } from '../../app/command-context'
import type { BuiltIn } from '../../commands/built-in'
import type { Handler } from './handler-arguments'
import type { Interception } from './interception'
import { readInterceptArguments, toRouteStub } from './route-arguments'
import { addRouteRecord } from './routes'
import type { RouteRecord } from './routes'
import type { WaitOptions } from './waiting'
import { timeSpent } from '../../app/app-time'

const show = (matcher: TextMatcher | undefined): string | undefined =>
  typeof matcher === 'object' ? `/${matcher.source}/${matcher.flags}` : matcher

const intercept = command({}, async (context, ...args: unknown[]) => {
  const { matcher, handler } = readInterceptArguments(args)
  const hasHandler = typeof handler === 'function'
  const stub = hasHandler ? undefined : toRouteStub(handler)
  if (stub && matcher.middleware) {
    throw new UsageError(
      '`cy.intercept()` cannot take a StaticResponse with `{ middleware: true }`: its handler must be a function.',
    )
  }
  const { attempt, host } = context
  const route: RouteRecord = { handler: hasHandler ? (handler as Handler) : undefined, isStubbed: stub !== undefined }
  const id = addRouteRecord(attempt, route)
  context.command.attributes.onAlias = (name) => (route.alias = name)
  const target = show(matcher.url ?? matcher.path ?? matcher.pathname) ?? preview(matcher)
  context.log?.set({ message: [show(matcher.method), target].filter(Boolean).join(' '), instrument: 'route' })
  await host.addRoute({ id, matcher, stub, hasHandler })
  return null
})

export type WaitForRequest = (context: CommandContext, reference: string, options: WaitOptions) => Promise<Interception>

/** Keeps each route's places in the list, and fills them with its requests in the order in which they were made. */
function inOrderSent(interceptions: Interception[]): Interception[] {
  if (interceptions.some(({ routeId }) => routeId === undefined)) return interceptions
  const sorted = interceptions.toSorted((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }))
  const byRoute = groupBy(sorted, 'routeId')
  return interceptions.map(({ routeId }) => byRoute[routeId].shift()!)
}

async function wait(
  context: CommandContext,
  waitForRequest: WaitForRequest,
  target: unknown,
  options: WaitOptions = {},
): Promise<unknown> {
  if (!isPlainObject(options)) {
    throw new UsageError(
      '`cy.wait()` was passed invalid arguments. To wait for several aliases pass an array; to go on after it use `.then()`.',
    )
  }
  if (typeof target === 'number' && Number.isFinite(target)) {
    // The test may be waiting for a server, so only the spec's author can allow a skip.
    const isSkippable = context.settings.fastForward === 'waits' && target > 0
    await (isSkippable ? context.pass(target) : context.sleep(target))
    if (!isSkippable) timeSpent(context.attempt).fixedWaits += Math.max(0, target)
    // Mount adapters call `cy.wait(0)` to let their framework render.
    if (target === 0) await context.settle()
    return context.command.chain.subject
  }
  const references = [target].flat()
  if (references.length === 0 || !references.every((reference) => typeof reference === 'string')) {
    throw new UsageError(
      `\`cy.wait()\` only accepts a number, an alias of a route, or an array of aliases of routes. You passed: \`${preview(target)}\``,
    )
  }
  const interceptions = await Promise.all(references.map((reference) => waitForRequest(context, reference, options)))
  // The response has been sent, and the app has yet to act on it.
  await context.settle()
  return interceptions.length === 1 ? interceptions[0] : inOrderSent(interceptions)
}

/** A `cy.origin` frame has no routes of its own, so there `waitForRequest` asks the runner page. */
export function interceptCommands(waitForRequest: WaitForRequest): Record<'intercept' | 'wait', BuiltIn> {
  return {
    intercept,
    wait: command({ prevSubject: 'optional' }, (context, target: unknown, options?: WaitOptions) =>
      wait(context, waitForRequest, target, options),
    ),
  }
}
