import { setTimeout as sleep } from 'node:timers/promises'
import { MOST_BODY_BYTES } from '../../../shared/protocol/bodies'
import type { HttpRequest, HttpResponse } from '../../../shared/protocol/http'
import type { Remote } from '../../../shared/protocol/link'
import type { InterceptedRequest, RequestVerdict, Route, Stub } from '../../../shared/protocol/routes'
import type { DriverApi } from '../../../shared/protocol/rpc'
import type { Settings } from '../../../shared/protocol/settings'
import { ignore, logRequest } from '../../system/log'
import { opened } from './inflow'
import type { OpenResponse } from './inflow'
import type { Parcels } from './parcels'
import { matchesRoute, matchesText } from './route-matching'
import {
  allowPreflight,
  decodedStub,
  isPreflight,
  stubbedResponse,
  throttled,
  toResponse,
  withFixtureLoaded,
} from './stubs'
import { describeNetworkError } from './transport'

export type ForwardOptions = Pick<RequestVerdict, 'followRedirect'>

/** Where a routed request comes from: the browser, or `cy.visit`. */
export interface Channel {
  /** Sends the request to its server, and resolves when the response's headers have come. */
  forward(request: HttpRequest, options: ForwardOptions): Promise<OpenResponse>
  /** Gives the response to whoever asked. `beforeEnd` is called when all of it has come, and they don't yet have it all. */
  passOn(response: OpenResponse, beforeEnd?: () => Promise<unknown>): Promise<void>
  fail(error: Error): Promise<void>
}

class ForcedError extends Error {
  override message = 'forceNetworkError called'
}

const BLOCKED_PAGE = 500

/** The driver shares the app's thread, so it can't answer while a synchronous request is waiting for us. */
export function unlessPageIsBlocked<Answer>(answer: Promise<Answer>): Promise<Answer | undefined> {
  return Promise.race([
    answer.catch(ignore('asking the page about a request')),
    sleep(BLOCKED_PAGE, undefined, { ref: false }),
  ])
}

/** The Node half of `cy.intercept`: an attempt's routes, and the life of each request that matches one. */
export class Router {
  /** Each with the number of requests that it may still take. */
  readonly #routes = new Map<Route, number>()

  constructor(
    private readonly settings: Settings,
    private readonly driver: () => Remote<DriverApi>,
    private readonly parcels: Parcels,
  ) {}

  async add(route: Route): Promise<void> {
    const stub = route.stub && (await withFixtureLoaded(route.stub, this.settings))
    this.#routes.set({ ...route, stub }, route.matcher.times ?? Infinity)
  }

  /** The browser calls both `xhr`, and only the page can tell them apart. */
  get tellsFetchFromXhr(): boolean {
    const takes = ({ matcher }: Route, type: string): boolean => matchesText(matcher.resourceType, type)
    return [...this.#routes.keys()].some((route) => takes(route, 'fetch') !== takes(route, 'xhr'))
  }

  /** Middleware first, in the order given; then the others, newest first. */
  matching(request: InterceptedRequest): Route[] {
    const routes = [...this.#routes].flatMap(([route, left]) =>
      left > 0 && matchesRoute(route.matcher, request) ? route : [],
    )
    return [
      ...routes.filter(({ matcher }) => matcher.middleware),
      ...routes.filter(({ matcher }) => !matcher.middleware).reverse(),
    ]
  }

  /** The answer to a preflight for a request that a route would take, unless a route asks for preflights itself. */
  preflightAnswer(request: InterceptedRequest): HttpResponse | undefined {
    const namesOptions = ({ matcher }: Route): boolean => /options/i.test(JSON.stringify(matcher.method ?? ''))
    if (!isPreflight(request) || this.matching(request).some(namesOptions)) return undefined
    const method = String(request.headers['access-control-request-method'])
    const wouldMatch = ({ matcher }: Route): boolean =>
      matchesRoute({ ...matcher, headers: undefined, auth: undefined, resourceType: undefined }, { ...request, method })
    return [...this.#routes.keys()].some(wouldMatch) ? allowPreflight(request) : undefined
  }

  async #decide(intercepted: InterceptedRequest, routes: Route[]): Promise<RequestVerdict> {
    let decision: RequestVerdict = { request: intercepted, final: false, wantsResponse: false }
    for (const route of routes) {
      // As in Cypress, a request keeps the routes that it arrived to, though others use them up while a handler holds it.
      this.#routes.set(route, this.#routes.get(route)! - 1)
      const request = { ...decision.request, id: intercepted.id, resourceType: intercepted.resourceType }
      if (route.hasHandler) decision = await this.driver().runRequestHandler(route.id, request)
      else this.driver().routeMatched(route.id, request).catch(ignore('telling the page that a route matched'))
      if (route.stub) return { ...decision, stub: route.stub }
      if (decision.final) break
    }
    return decision
  }

  /** Loads a handler's fixture, whose absence is the test's failure and not the network's. */
  async #ready(stub: Stub): Promise<Stub> {
    if (stub.forceNetworkError) {
      await sleep(stub.delay ?? 0)
      throw new ForcedError()
    }
    return withFixtureLoaded(stub, this.settings).catch(async (error: Error) => {
      await this.driver().failTest(error.message)
      throw error
    })
  }

  /** A handler limits the wait for the server, to the test's `responseTimeout` unless it sets another. */
  async #forward(
    { request, followRedirect, responseTimeout }: RequestVerdict,
    channel: Channel,
  ): Promise<OpenResponse> {
    const answer = channel.forward(request, { followRedirect })
    if (!responseTimeout) return answer
    let timer: NodeJS.Timeout | undefined
    const late = new Promise<never>((_resolve, reject) => {
      const error = new Error(`The server did not answer within ${responseTimeout}ms.`)
      const timeout = Math.min(responseTimeout, 2 ** 31 - 1)
      timer = setTimeout(reject, timeout, Object.assign(error, { code: 'ESOCKETTIMEDOUT' })).unref()
    })
    return Promise.race([answer, late]).finally(() => clearTimeout(timer))
  }

  async handle(intercepted: InterceptedRequest, routes: Route[], channel: Channel): Promise<void> {
    const driver = this.driver()
    try {
      const decision = await this.#decide(intercepted, routes)
      const stub = decision.stub && (await this.#ready(decision.stub))
      logRequest(intercepted, stub ? 'stubbed by a route' : 'matched a route, and goes on to its server')
      let response = await (stub
        ? decodedStub(stubbedResponse(stub, decision.request))
        : this.#forward(decision, channel))
      let { delay = 0, throttleKbps } = stub ?? {}
      if (decision.wantsResponse) {
        await response.body.endsWithin(MOST_BODY_BYTES)
        const edits = await this.#ready(
          await driver.runResponseHandlers(intercepted.id, await this.parcels.show(response)),
        )
        if (!edits.heldBody) response.body.stop()
        response = edits.heldBody ? { ...toResponse(edits), body: response.body } : opened(toResponse(edits))
        logRequest(intercepted, "its response went through a route's handler")
        delay += edits.delay ?? 0
        throttleKbps = edits.throttleKbps ?? throttleKbps
      }
      if (delay > 0) await sleep(delay, undefined, { ref: false })
      // The driver hears first, so that no spec sees the page react to a request that it has no record of.
      await channel.passOn(throttled(response, throttleKbps), async () =>
        unlessPageIsBlocked(driver.responseReady(intercepted.id, await this.parcels.show(response), Boolean(stub))),
      )
      driver.requestDelivered(intercepted.id).catch(ignore('telling the page that a response was delivered'))
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      const failure = { error: describeNetworkError(error as Error), code, forced: error instanceof ForcedError }
      logRequest(intercepted, `failed: ${failure.error}`)
      await unlessPageIsBlocked(driver.requestFailed(intercepted.id, failure))
      await channel.fail(error as Error)
    }
  }
}
