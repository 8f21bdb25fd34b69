import type { InterceptedRequest } from '../../../shared/protocol/routes'
import type { DriverApi } from '../../../shared/protocol/rpc'
import type { RequestEntry, TimelineEntry } from '../../../shared/timeline/entry'
import { perAttempt } from '../../engine/attempt'
import type { Attempt } from '../../engine/attempt'
import type { Runtime } from '../../app/runtime'
import { Exchange } from './exchange'
import type { Handler } from './handler-arguments'
import type { Interception } from './interception'
import { requestLog } from './request-log'

export interface RouteRecord {
  handler?: Handler
  alias?: string
  isStubbed?: boolean
  /** The page matches it without Node's help, and its waits take requests strictly in turn. */
  isInPage?: boolean
}

export const traffic = perAttempt(() => ({
  /** By id, oldest first. */
  routes: new Map<number, RouteRecord>(),
  exchanges: new Map<string, Exchange>(),
  /** For each route's id, the requests that it matched. */
  matches: new Map<number, Interception[]>(),
  /** Those that a handler has named through `req.alias`. */
  named: [] as { alias: string; interception: Interception }[],
}))

function addMatch(attempt: Attempt, routeId: number, interception: Interception): void {
  const { matches } = traffic(attempt)
  if (!matches.has(routeId)) matches.set(routeId, [])
  matches.get(routeId)!.push(interception)
}

/** Lets `cy.wait` and `cy.get` find what a route has matched without Node's help. */
export function addPageMatch(attempt: Attempt, routeId: number, record: object): void {
  const route = traffic(attempt).routes.get(routeId)
  if (route) route.isInPage = true
  addMatch(attempt, routeId, record as Interception)
}

let lastRouteId = 0

/** Gives the route's id. */
export function addRouteRecord(attempt: Attempt, route: RouteRecord): number {
  traffic(attempt).routes.set(++lastRouteId, route)
  return lastRouteId
}

interface Match {
  route: RouteRecord
  exchange: Exchange
  interception: Interception
}

type RouteApi = Pick<
  DriverApi,
  | 'requestApi'
  | 'routeMatched'
  | 'runRequestHandler'
  | 'runResponseHandlers'
  | 'responseReady'
  | 'requestDelivered'
  | 'requestFailed'
>

/** The driver's half of `cy.intercept`. Node matches and answers requests, and calls here for what specs see. */
export function routeApi(runtime: Runtime): RouteApi {
  const exchangeOf = (id: string): Exchange | undefined => traffic(runtime.engine.attempt).exchanges.get(id)

  function match(routeId: number, request: InterceptedRequest): Match | undefined {
    const { attempt } = runtime.engine
    const { routes, exchanges } = traffic(attempt)
    const route = routes.get(routeId)
    if (!route) return undefined
    const exchange = exchangeOf(request.id) ?? new Exchange(runtime.engine, request, requestLog(attempt).claim(request))
    exchanges.set(request.id, exchange)
    const interception = exchange.join(routeId, request, route.isStubbed ?? false)
    addMatch(attempt, routeId, interception)
    exchange.entry.alias ??= route.alias
    runtime.app.wake()
    return { route, exchange, interception }
  }

  return {
    requestApi({ method, url }) {
      const isIt = (entry: TimelineEntry): entry is RequestEntry =>
        entry.kind === 'request' && entry.method === method && entry.url.split('#')[0] === url
      return runtime.engine.attempt.timeline.entries.findLast(isIt)?.api
    },
    routeMatched: (routeId, request) => void match(routeId, request),
    async runRequestHandler(routeId, request) {
      const found = match(routeId, request)
      // The route's test has ended, and the page may have outlived it.
      if (!found) return { request, final: false, wantsResponse: false }
      const { route, exchange, interception } = found
      const { named } = traffic(runtime.engine.attempt)
      return exchange.runRequestHandler(route.handler!, request, (alias) => {
        named.push({ alias, interception })
        exchange.entry.alias = alias
      })
    },
    runResponseHandlers: async (id, response) => exchangeOf(id)?.runResponseHandlers(response) ?? response,
    responseReady: (id, response, stubbed) => exchangeOf(id)?.receive(response, stubbed),
    async requestDelivered(id) {
      await exchangeOf(id)?.complete()
      runtime.app.wake()
    },
    requestFailed(id, failure) {
      exchangeOf(id)?.fail(failure)
      runtime.app.wake()
    },
  }
}
