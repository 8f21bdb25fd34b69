import type { InterceptedRequest } from '../../../shared/protocol/routes'
import type { DriverApi } from '../../../shared/protocol/rpc'
import type { RequestEntry, TimelineEntry } from '../../../shared/timeline/entry'
import { perAttempt } from '../../engine/attempt'
import type { Attempt } from '../../engine/attempt'
import type { Runtime } from '../../app/runtime'
import { Exchange } from './exchange'
import type { Handler } from './exchange'
import { requestLog } from './request-log'

export interface RouteRecord {
  handler?: Handler
  alias?: string
}

/** As much of an exchange as `cy.wait` and `cy.get` need. */
export type Matched = Pick<Exchange, 'interception' | 'routeIds' | 'runningHandlers'>

/** An attempt's routes by id, and the requests that they matched, in order. */
export const traffic = perAttempt(() => ({
  routes: new Map<number, RouteRecord>(),
  exchanges: new Map<string, Exchange>(),
  /** What routes have matched without Node's help. */
  seenInPage: [] as Matched[],
}))

let lastRouteId = 0

/** Gives the route's id. */
export function addRouteRecord(attempt: Attempt, route: RouteRecord): number {
  traffic(attempt).routes.set(++lastRouteId, route)
  return lastRouteId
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
  const ended = (): never => {
    throw new Error('The test that this request belongs to has ended.')
  }

  function match(routeId: number, request: InterceptedRequest): { route: RouteRecord; exchange: Exchange } | undefined {
    const { routes, exchanges } = traffic(runtime.engine.attempt)
    const route = routes.get(routeId)
    if (!route) return undefined
    const exchange =
      exchangeOf(request.id) ?? new Exchange(runtime.engine, request, requestLog(runtime.engine.attempt).claim(request))
    exchanges.set(request.id, exchange)
    exchange.routeIds.add(routeId)
    exchange.entry.alias ??= route.alias
    runtime.app.wake()
    return { route, exchange }
  }

  return {
    requestApi({ method, url }) {
      const isIt = (entry: TimelineEntry): entry is RequestEntry =>
        entry.kind === 'request' && entry.method === method && entry.url.split('#')[0] === url
      return runtime.engine.attempt.timeline.entries.findLast(isIt)?.api
    },
    routeMatched: (routeId, request) => void match(routeId, request),
    async runRequestHandler(routeId, request) {
      const { route, exchange } = match(routeId, request) ?? ended()
      const verdict = await exchange.runRequestHandler(route.handler!, request)
      exchange.entry.alias = exchange.interception.request.alias ?? exchange.entry.alias
      return verdict
    },
    runResponseHandlers: (id, response) => (exchangeOf(id) ?? ended()).runResponseHandlers(response),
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
