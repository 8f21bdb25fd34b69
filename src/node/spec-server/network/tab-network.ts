import { setMaxListeners } from 'node:events'
import { minimatch } from 'minimatch'
import type { PausedRequest, Tab } from '../../browser'
import { headerText } from '../../../shared/protocol/http'
import type { Cookie, FetchedPage, HttpRequest, HttpResponse, SendOptions } from '../../../shared/protocol/http'
import type { Remote } from '../../../shared/protocol/link'
import type { InterceptedRequest, Route } from '../../../shared/protocol/routes'
import type { DriverApi } from '../../../shared/protocol/rpc'
import type { Settings } from '../../../shared/protocol/settings'
import { logRequest } from '../../system/log'
import { BrowserChannel } from './browser-channel'
import { asHeaderBytes, cookieLinesOf, cookiesToStore, withLateHeaders } from './browser-headers'
import { Client } from './client'
import type { Send } from './client'
import { CookieJar } from './cookie-jar'
import { Credentials } from './credentials'
import { CrossSiteFrame } from './cross-site'
import { FrameFitter } from './delivery'
import { DivertedRedirects } from './diverted-redirects'
import { respondWith } from './file-origin'
import type { FileOrigin } from './file-origin'
import { opened, readWhole } from './inflow'
import type { OpenResponse } from './inflow'
import { Parcels } from './parcels'
import type { Relay } from './relay'
import { Reply } from './reply'
import { requiredFragment } from './route-matching'
import { Router, unlessPageIsBlocked } from './router'
import type { Channel } from './router'
import { looksLikeHtml } from './stubs'
import type { Transport } from './transport'
import { isWatchedUpload, readUpload } from './uploads'

const PAGE_HEADERS = { accept: 'text/html,*/*', 'accept-encoding': 'gzip, deflate, br' }
const RESOURCE_TYPES =
  'document fetch xhr websocket stylesheet script image font cspviolationreport ping manifest'.split(' ')

export interface NetworkParts {
  tab: Tab
  settings: Settings
  transport: Transport
  files: FileOrigin
  relay: Relay
  driver(): Remote<DriverApi>
}

let lastRequestId = 0

function identified(request: HttpRequest, type: string): InterceptedRequest {
  return { ...request, id: `request-${++lastRequestId}`, resourceType: RESOURCE_TYPES.includes(type) ? type : 'other' }
}

type CookieRule = (cookie: Cookie) => boolean

function newLifetime(): AbortController {
  const lifetime = new AbortController()
  setMaxListeners(0, lifetime.signal)
  return lifetime
}

/** Decides what becomes of each request that the app makes and the browser has paused. */
export class TabNetwork {
  readonly client: Client
  readonly jar: CookieJar
  readonly fitter: FrameFitter
  readonly parcels: Parcels
  readonly crossSite = new CrossSiteFrame()
  /** Origins whose pages may have left something in storage. */
  readonly visitedOrigins = new Set<string>()
  #router: Router
  readonly #redirects: DivertedRedirects
  /** Frames that have been removed, with the routes of their time. Their last requests may still arrive. */
  readonly #removedFrames = new Map<string, Router>()
  /** The page that `cy.visit` has fetched, until the frame asks for it. */
  #fetched: { url: string; response: HttpResponse } | undefined
  readonly #credentials: Credentials
  #blockHosts: string[] = []
  #appFrameId: string | undefined
  /** These end what Node is fetching: for a route when its page is cleared, and anything else with the spec. */
  #page = newLifetime()
  readonly #spec = newLifetime()

  constructor(private readonly parts: NetworkParts) {
    const { tab, transport, files, settings, driver, relay } = parts
    this.jar = new CookieJar(tab)
    this.client = new Client(transport, files, this.jar, tab.userAgent)
    this.fitter = new FrameFitter(settings)
    this.#credentials = new Credentials(tab)
    this.#redirects = new DivertedRedirects(tab)
    this.parcels = new Parcels(relay)
    this.#router = new Router(settings, driver, this.parcels)
  }

  close(): void {
    this.#page.abort()
    this.#spec.abort()
    this.parcels.close()
  }

  async beginAttempt(blockHosts: Settings['blockHosts'], keepCredentials: boolean): Promise<void> {
    const { settings, driver, tab } = this.parts
    this.#router = new Router(settings, driver, this.parcels)
    if (!keepCredentials) {
      this.#credentials.forgetVisits()
      this.#page.abort()
      this.#page = newLifetime()
    }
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

  #blocked(request: HttpRequest): OpenResponse | undefined {
    const pattern = this.#blockingPattern(request.url)
    if (pattern === undefined) return undefined
    logRequest(request, `blocked by ${pattern} in blockHosts`)
    return opened(respondWith(503, { 'x-cypress-matched-blocked-host': pattern }))
  }

  /** Fetches the document for `cy.visit`, through the routes, so that its status is known before the frame loads it. */
  async fetchPage(first: HttpRequest, options: SendOptions & { authorization?: string }): Promise<FetchedPage> {
    if (options.authorization) await this.#credentials.keepFromVisit(first.url, options.authorization)
    const send: Send = async (given, signal) => {
      const request = identified(await this.client.withCookies(this.#credentials.addTo(given)), 'document')
      return new Promise((resolve, reject) => {
        signal.addEventListener('abort', reject)
        this.#route(request, {
          forward: async (edited) => this.#blocked(edited) ?? this.client.open(edited, signal),
          passOn: async (response, beforeEnd) => {
            const whole = await readWhole(response)
            await beforeEnd?.()
            await this.jar.store(cookieLinesOf(whole.headers), request.url)
            resolve({ request, response: whole })
          },
          fail: async (error) => reject(error),
        }).catch(reject)
      })
    }
    const pageHeaders = { ...PAGE_HEADERS, 'accept-language': this.parts.relay.acceptLanguage, ...first.headers }
    const hops = await this.client.fetch({ ...first, headers: pageHeaders }, options, send)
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
    try {
      await channel.passOn(await channel.forward(request, {}))
    } catch (error) {
      logRequest(request, `failed: ${(error as Error).message}`)
      await channel.fail(error as Error)
    }
  }

  async handle(paused: PausedRequest): Promise<void> {
    const { tab, relay } = this.parts
    const { url } = paused.request
    if (!/^https?:/.test(url) || relay.owns(url)) return paused.proceed()
    if (paused.resourceType === 'document') this.visitedOrigins.add(new URL(url).origin)
    if (paused.resourceType === 'document' && paused.frameLevel === 'child') {
      this.fitter.appUrl = url
      this.#appFrameId = paused.frameId
    }
    let cookieRule = this.crossSite.cookieRuleFor(paused)
    if (cookieRule) await tab.pauseRequestsWith('')
    const restored = this.#redirects.take(url)
    if (restored) cookieRule ??= () => true
    if (paused.resourceType === 'document' && this.#fetched?.url === url) {
      const { response } = this.#fetched
      this.#fetched = undefined
      logRequest(paused.request, 'answered with the page that cy.visit() fetched')
      return this.#replyTo(paused).send(this.fitter.fit(response, url, { ...paused, frameLevel: 'child' }))
    }

    if (new URL(url).username) await this.#credentials.keepFromUrl(new URL(url))
    const given = { ...paused.request, headers: { ...paused.request.headers, ...restored } }
    const request = identified(this.#credentials.addTo(given), await this.#resourceTypeOf(paused))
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
    const reasonForNode = cookieRule ? 'the browser would withhold its cookies' : this.#whyNodeFetches(paused)
    if (!reasonForNode && !isRouted && this.#blockingPattern(url) === undefined) {
      logRequest(request, 'passed on, as no route matches')
      return paused.proceed(request)
    }
    if (reasonForNode) logRequest(request, `taken over by Node, as ${reasonForNode}`)
    return this.#takeOver(paused, request, { isRouted, cookieRule, followsUpload: restored !== undefined })
  }

  /** Undefined when the browser can make the request itself, as long as no route matches it. */
  #whyNodeFetches({ request: { url }, resourceType }: PausedRequest): string | undefined {
    const { settings, files, transport, tab } = this.parts
    if (files.serves(url)) return 'it names a file of the project'
    if (transport.certificateFor(url)) return 'it needs a client certificate'
    if (this.fitter.askedAgain.delete(url)) return 'its headers must change while its body streams'
    const mustBeSeen = resourceType === 'document' || settings.hosts !== null
    return mustBeSeen && !tab.pausesResponses ? "this browser can't hand over a response" : undefined
  }

  async #resourceTypeOf({ resourceType, request: { method, url } }: PausedRequest): Promise<string> {
    if (resourceType !== 'xhr' || !this.#router.tellsFetchFromXhr) return resourceType
    return (await unlessPageIsBlocked(this.parts.driver().requestApi({ method, url }))) ?? resourceType
  }

  #replyTo(paused: PausedRequest, cookieRule?: CookieRule): Reply {
    const { tab, relay } = this.parts
    const setsCookies = !cookieRule || !this.crossSite.isAnonymous(paused)
    return new Reply(paused, tab.pausesResponses ? relay : undefined, {
      trustsBrowser: !cookieRule && tab.pausesResponses,
      store: (headers) => this.jar.store(setsCookies ? cookiesToStore(paused, headers) : [], paused.request.url),
    })
  }

  /** The request as its server would get it from a browser. */
  async #completed(request: HttpRequest, paused: PausedRequest, cookieRule?: CookieRule): Promise<HttpRequest> {
    const { cookie, ...headers } = request.headers
    const withCookies = cookieRule
      ? await this.client.withCookies({ ...request, headers }, cookieRule)
      : { ...request, headers: { ...headers, ...(cookie && { cookie: asHeaderBytes(String(cookie)) }) } }
    const { acceptLanguage } = this.parts.relay
    return withLateHeaders(withCookies, { resourceType: paused.resourceType, url: this.fitter.appUrl, acceptLanguage })
  }

  /** Chromium counts the requests of the spec's frame as the top page's, and Firefox as that frame's. */
  #isFromSpec({ frameLevel, frameId }: PausedRequest): boolean {
    return frameLevel === 'top' || (frameLevel === 'child' && frameId !== this.#appFrameId)
  }

  /** Node answers the request: from a route, or with what it fetches in the browser's place. */
  async #takeOver(
    paused: PausedRequest,
    given: InterceptedRequest,
    { isRouted, cookieRule, followsUpload }: { isRouted: boolean; cookieRule?: CookieRule; followsUpload: boolean },
  ): Promise<void> {
    const { tab } = this.parts
    // The spec's own requests outlive their test, and one that failed would fail the next.
    const { signal } = isRouted && !this.#isFromSpec(paused) ? this.#page : this.#spec
    const reply = this.#replyTo(paused, cookieRule)
    const mustBeSent = tab.pausesResponses && (tab.isNetworkEmulated || paused.lacksBody || isWatchedUpload(paused))
    const upload = mustBeSent ? await reply.receiveUpload() : undefined
    const body = upload && (await readUpload(upload, paused, isRouted ? this.parcels : undefined))
    if (mustBeSent && !body) return logRequest(given, 'never sent: the page cancelled it, or is offline')
    const completed = await this.#completed(given, paused, cookieRule)
    const request = { ...given, ...body, headers: { ...completed.headers, ...body?.headers } }

    const forward: Channel['forward'] = async (edited, { followRedirect }) => {
      const { host, ...headers } = edited.headers
      // A handler that changes the URL means its host too, unless it names another.
      const own = host === request.headers.host ? { ...edited, headers } : edited
      const bytes = edited.heldBody && upload
      return (
        this.#blocked(own) ??
        (followRedirect
          ? this.client.openFollowing(own, signal, bytes)
          : this.client.openAsBrowser({ ...request, ...own }, signal, bytes))
      )
    }
    const channel = new BrowserChannel(paused, reply, this.fitter, forward)
    if (reply.isDiverted || followsUpload) channel.onResponse = (response) => this.#redirects.note(given, response)
    return this.#route(request, channel)
  }
}
