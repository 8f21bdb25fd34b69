import { minimatch } from 'minimatch'
import type { PausedRequest, PausedResponse, Tab } from '../../browser'
import { headerText } from '../../../shared/protocol/http'
import type { Cookie, FetchedPage, HttpRequest, HttpResponse, SendOptions } from '../../../shared/protocol/http'
import type { Remote } from '../../../shared/protocol/link'
import type { InterceptedRequest, Route } from '../../../shared/protocol/routes'
import type { DriverApi } from '../../../shared/protocol/rpc'
import type { Settings } from '../../../shared/protocol/settings'
import { logRequest } from '../../system/log'
import { Client } from './client'
import type { Send } from './client'
import { CookieJar } from './cookie-jar'
import { CrossSiteFrame } from './cross-site'
import { fitForFrame, passOn, readWhole } from './delivery'
import { respondWith } from './file-origin'
import type { FileOrigin } from './file-origin'
import { requiredFragment } from './route-matching'
import { Router, unlessPageIsBlocked } from './router'
import type { Channel } from './router'
import { looksLikeHtml } from './stubs'
import type { Transport } from './transport'

const PAGE_HEADERS = { accept: 'text/html,*/*', 'accept-encoding': 'gzip, deflate, br', 'accept-language': 'en-US' }
const RESOURCE_TYPES =
  'document fetch xhr websocket stylesheet script image font cspviolationreport ping manifest'.split(' ')
const ONE_TRY = { retryOnNetworkFailure: false, retryOnStatusCodeFailure: false }

export interface NetworkParts {
  tab: Tab
  settings: Settings
  transport: Transport
  files: FileOrigin
  driver(): Remote<DriverApi>
}

let lastRequestId = 0

function identified(request: HttpRequest, type: string): InterceptedRequest {
  return { ...request, id: `request-${++lastRequestId}`, resourceType: RESOURCE_TYPES.includes(type) ? type : 'other' }
}

/** The cookies that the browser chose for a request, which knows of its credentials mode. */
function sentWith({ headers }: HttpRequest): (cookie: Cookie) => boolean {
  const pairs = headerText(headers, 'cookie').split('; ')
  return ({ name, value }) => pairs.includes(name ? `${name}=${value}` : value)
}

/** Decides what becomes of each request that the app makes and the browser has paused. */
export class TabNetwork {
  readonly client: Client
  readonly jar: CookieJar
  readonly crossSite = new CrossSiteFrame()
  /** Origins whose pages may have left something in storage. */
  readonly visitedOrigins = new Set<string>()
  #router: Router
  /** Frames that have been removed, with the routes of their time. Their last requests may still arrive. */
  readonly #removedFrames = new Map<string, Router>()
  /** The page that `cy.visit` has fetched, until the frame asks for it. */
  #fetched: { url: string; response: HttpResponse } | undefined
  readonly #authorizations = new Map<string, string>()
  #blockHosts: string[] = []

  constructor(private readonly parts: NetworkParts) {
    const { tab, transport, files, settings, driver } = parts
    this.jar = new CookieJar(tab)
    this.client = new Client(transport, files, this.jar, tab.userAgent)
    this.#router = new Router(settings, driver)
  }

  async beginAttempt(blockHosts: Settings['blockHosts'], keepCredentials: boolean): Promise<void> {
    const { settings, driver, tab } = this.parts
    this.#router = new Router(settings, driver)
    if (!keepCredentials) this.#authorizations.clear()
    this.#blockHosts = [blockHosts ?? []].flat()
    const resolvesHosts = settings.hosts !== null && !tab.pausesResponses
    if (this.#blockHosts.length > 0 || settings.clientCertificates.length > 0 || resolvesHosts)
      await tab.pauseRequestsWith('')
  }

  async addRoute(route: Route): Promise<void> {
    await Promise.all([this.#router.add(route), this.parts.tab.pauseRequestsWith(requiredFragment(route.matcher))])
  }

  frameRemoved(frameId: string): void {
    this.#removedFrames.set(frameId, this.#router)
    if (this.#removedFrames.size > 8) this.#removedFrames.delete(this.#removedFrames.keys().next().value!)
  }

  #blockingPattern(url: string): string | undefined {
    return this.#blockHosts.find((host) => minimatch(new URL(url).host, host))
  }

  #blocked(request: HttpRequest): HttpResponse | undefined {
    const pattern = this.#blockingPattern(request.url)
    if (pattern === undefined) return undefined
    logRequest(request, `blocked by ${pattern} in blockHosts`)
    return respondWith(503, { 'x-cypress-matched-blocked-host': pattern })
  }

  #authorized(request: HttpRequest): HttpRequest {
    const authorization = this.#authorizations.get(new URL(request.url).origin)
    return authorization ? { ...request, headers: { authorization, ...request.headers } } : request
  }

  /** Fetches the document for `cy.visit`, through the routes, so that its status is known before the frame loads it. */
  async fetchPage(first: HttpRequest, options: SendOptions & { authorization?: string }): Promise<FetchedPage> {
    const { origin } = new URL(first.url)
    if (options.authorization) {
      this.#authorizations.set(origin, options.authorization)
      await this.parts.tab.pauseRequestsWith(`${origin}/`)
    }
    const send: Send = (given, signal) =>
      new Promise((resolve, reject) => {
        const request = identified(this.#authorized(given), 'document')
        signal.addEventListener('abort', reject)
        this.#route(request, {
          forward: async (edited) => this.#blocked(edited) ?? (await this.client.sendOnce(edited, signal)).response,
          deliver: async (response, isEdited) => {
            if (isEdited) await this.jar.store(response.headers['set-cookie'], request.url)
            resolve({ request, response })
          },
          fail: async (error) => reject(error),
        }).catch(reject)
      })
    const hops = await this.client.fetch({ ...first, headers: { ...PAGE_HEADERS, ...first.headers } }, options, send)
    const { request, response } = hops.at(-1)!
    const { status, statusText, body } = response
    const { 'set-cookie': _stored, ...headers } = response.headers
    const contentType = headerText(headers, 'content-type')
    const isHtml = contentType ? /html/i.test(contentType) : looksLikeHtml(body)
    this.#fetched = {
      url: request.url.split('#')[0],
      response: { ...response, headers: { 'content-type': 'text/html', ...headers } },
    }
    const redirects = hops.slice(1).map((hop, index) => `${hops[index].response.status}: ${hop.request.url}`)
    const file = this.parts.files.serves(request.url) ? this.parts.files.pathOf(request.url) : undefined
    return { url: request.url, status, statusText, contentType, isHtml, redirects, file }
  }

  async #route(request: InterceptedRequest, channel: Channel): Promise<void> {
    const routes = this.#router.matching(request)
    if (routes.length > 0) return this.#router.handle(request, routes, channel)
    const fail = (error: Error): Promise<void> => {
      logRequest(request, `failed: ${error.message}`)
      return channel.fail(error)
    }
    await channel.forward(request, {}).then((response) => channel.deliver(response, false), fail)
  }

  async handle(paused: PausedRequest): Promise<void> {
    const { settings, tab } = this.parts
    const { url } = paused.request
    if (!/^https?:/.test(url)) return paused.proceed()
    if (paused.resourceType === 'document') this.visitedOrigins.add(new URL(url).origin)
    let cookieRule = this.crossSite.cookieRuleFor(paused)
    if (cookieRule) await tab.pauseRequestsWith('')
    if (paused.resourceType === 'document' && this.#fetched?.url === url) {
      const { response } = this.#fetched
      this.#fetched = undefined
      logRequest(paused.request, 'answered with the page that cy.visit() fetched')
      return paused.fulfill(fitForFrame(response, { ...paused, frameLevel: 'child' }, settings))
    }

    const request = identified(this.#authorized(paused.request), await this.#resourceTypeOf(paused))
    const formerRoutes = this.#removedFrames.get(paused.frameId)
    if (formerRoutes) {
      const wasRouted = formerRoutes.matching(request).length > 0
      logRequest(
        request,
        wasRouted ? 'aborted, as it matches a route of a frame that has gone' : 'passed on, though its frame has gone',
      )
      return wasRouted ? paused.fail('Aborted') : paused.proceed()
    }
    const preflight = this.#router.preflightAnswer(request)
    if (preflight) {
      logRequest(request, 'allowed, as the preflight of a request that a route matches')
      return paused.fulfill(preflight)
    }
    const isRouted = this.#router.matching(request).length > 0
    const reasonForNode = cookieRule ? 'the browser would withhold its cookies' : this.#whyNodeFetches(paused, isRouted)
    if (!reasonForNode && !isRouted && this.#blockingPattern(url) === undefined) {
      logRequest(request, 'passed on, as no route matches')
      return paused.proceed(request)
    }
    if (reasonForNode) logRequest(request, `taken over by Node, as ${reasonForNode}`)
    if (!tab.pausesResponses) cookieRule ??= sentWith(paused.request)
    return this.#route(request, this.#channelOf(paused, reasonForNode !== undefined, cookieRule))
  }

  /** Undefined when the browser can make the request itself. */
  #whyNodeFetches({ request: { url }, resourceType }: PausedRequest, isRouted: boolean): string | undefined {
    const { settings, files, transport, tab } = this.parts
    if (files.serves(url)) return 'it names a file of the project'
    if (transport.certificateFor(url)) return 'it needs a client certificate'
    const mustBeSeen = isRouted || resourceType === 'document' || settings.hosts !== null
    return mustBeSeen && !tab.pausesResponses ? "this browser can't hand over a response" : undefined
  }

  async #resourceTypeOf({ resourceType, request: { method, url } }: PausedRequest): Promise<string> {
    if (resourceType !== 'xhr' || !this.#router.tellsFetchFromXhr) return resourceType
    return (await unlessPageIsBlocked(this.parts.driver().requestApi({ method, url }))) ?? resourceType
  }

  #channelOf(paused: PausedRequest, needsNode: boolean, cookieRule?: (cookie: Cookie) => boolean): Channel {
    const { settings } = this.parts
    let answered: PausedResponse | undefined
    return {
      forward: async (request, { followRedirect = false, responseTimeout }) => {
        const blocked = this.#blocked(request)
        if (blocked) return blocked
        if (!needsNode && !followRedirect && responseTimeout === undefined)
          return readWhole((answered = await paused.send(request)))
        const { host: _host, cookie, ...headers } = request.headers
        const isCookieEdited = cookie !== undefined && cookie !== paused.request.headers.cookie
        const options = { ...ONE_TRY, followRedirect, timeout: responseTimeout ?? Infinity }
        const own = { ...request, headers: { ...headers, ...(isCookieEdited && { cookie }) } }
        return (
          await this.client.fetch(own, options, (hop, signal) => this.client.sendOnce(hop, signal, cookieRule))
        ).at(-1)!.response
      },
      deliver: async (response, isEdited) => {
        if (answered && !isEdited) return passOn(answered, settings)
        if (cookieRule && isEdited) await this.jar.store(response.headers['set-cookie'], paused.request.url)
        await paused.fulfill(fitForFrame(response, paused, settings))
      },
      fail: () => paused.fail('Failed'),
    }
  }
}
