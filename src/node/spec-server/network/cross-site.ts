import type { PausedRequest } from '../../browser'
import { headerText } from '../../../shared/protocol/http'
import type { Cookie, HttpResponse } from '../../../shared/protocol/http'
import type { CookieJar } from './cookie-jar'
import { respondWith } from './file-origin'
import { isSameSite, superDomainOf } from './sites'
import { isPreflight } from './stubs'

/**
 * The browser treats the app as a third party while it is at, or comes from, another site than the runner page, and withholds its
 * SameSite cookies. Those requests are made from Node, with the cookies that a top-level page would send.
 */
export class CrossSiteFrame {
  runnerOrigin = ''
  /** The page that the app's frame shows or is being redirected through. */
  #appUrl: string | undefined
  /** For each frame, the URLs that its page last asked for without credentials. */
  readonly #anonymous = new Map<string, Set<string>>()

  /** Whether the request must neither send cookies nor set any. */
  isAnonymous({ request, resourceType, frameId }: PausedRequest): boolean {
    const wasAnnounced = this.#anonymous.get(frameId)?.has(request.url) ?? false
    return isPreflight(request) || (['xhr', 'fetch'].includes(resourceType) && wasAnnounced)
  }

  /** Which cookies go with the request, when it is one that the browser would get wrong. */
  cookieRuleFor(paused: PausedRequest): ((cookie: Cookie) => boolean) | undefined {
    const { request, resourceType, frameLevel } = paused
    if (frameLevel === 'top') return undefined
    if (resourceType === 'document') this.#anonymous.delete(paused.frameId)
    const { url } = request
    const isAtRunnerSite = isSameSite(url, this.runnerOrigin)
    if (resourceType !== 'document' || frameLevel !== 'child') {
      const sendsCookies = !this.isAnonymous(paused)
      return this.#isAtAppSite(url) && !isAtRunnerSite ? () => sendsCookies : undefined
    }
    // Through a chain of redirects the referrer stays the page that began it.
    const referrer = headerText(request.headers, 'referer')
    const from = URL.canParse(referrer) ? referrer : (this.#appUrl ?? url)
    this.#appUrl = url
    if (isSameSite(from, url)) return isAtRunnerSite ? undefined : () => true
    return ({ sameSite }) => sameSite !== 'strict' && (sameSite !== 'lax' || request.method === 'GET')
  }

  #isAtAppSite(url: string): boolean {
    return this.#appUrl !== undefined && isSameSite(url, this.#appUrl)
  }

  /** Only the app's page, and frames in it at its own site, are answered, each about itself. */
  #isOwnQuestion({ request: { url, headers }, frameLevel }: PausedRequest): boolean {
    if (headers.origin !== new URL(url).origin) return false
    return frameLevel === 'child' || (frameLevel === 'nested' && this.#isAtAppSite(url))
  }

  /** The query is `omit` or `include`, and the body the URL that the page is about to ask for. */
  async noteCredentials(paused: PausedRequest): Promise<void> {
    if (!this.#isOwnQuestion(paused)) return paused.fail('Failed')
    const urls = this.#anonymous.get(paused.frameId) ?? new Set()
    this.#anonymous.set(paused.frameId, urls)
    if (paused.request.url.endsWith('?omit')) urls.add(textOf(paused))
    else urls.delete(textOf(paused))
    await paused.fulfill(asText(''))
  }

  /** Reads or writes `document.cookie` for such a page. The query holds the page's path. */
  async answerDocumentCookie(paused: PausedRequest, jar: CookieJar): Promise<void> {
    if (!this.#isOwnQuestion(paused)) return paused.fail('Failed')
    const { origin, search } = new URL(paused.request.url)
    const page = new URL(origin)
    page.pathname = decodeURIComponent(search.slice(1))
    const line = textOf(paused)
    // As in Cypress, `=value` sets nothing.
    if (line && !/^\s*=|;\s*httponly/i.test(line)) await jar.store(withSameSite(line), page.href)
    await paused.fulfill(asText(await jar.headerFor(page.href, ({ httpOnly }) => !httpOnly)))
  }
}

/** `cy.getCookie` reports such a cookie as Lax in Cypress, which is what a browser takes it for. */
const withSameSite = (line: string): string => (/;\s*samesite\s*=/i.test(line) ? line : `${line}; SameSite=Lax`)
const textOf = ({ request }: PausedRequest): string => Buffer.from(request.body ?? '', 'base64').toString()
const asText = (text: string): HttpResponse => respondWith(200, { 'content-type': 'text/plain; charset=utf-8' }, text)

/** Tells a page which site the host name in the query belongs to. */
export function answerSite(paused: PausedRequest): Promise<void> {
  return paused.fulfill(asText(superDomainOf(new URL(paused.request.url).search.slice(1))))
}
