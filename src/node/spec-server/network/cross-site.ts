import type { PausedRequest } from '../../browser'
import { headerText } from '../../../shared/protocol/http'
import type { Cookie, HttpResponse } from '../../../shared/protocol/http'
import type { CookieJar } from './cookie-jar'
import { respondWith } from './file-origin'
import { isSameSite, superDomainOf } from './sites'

/**
 * The browser treats the app as a third party while it is at, or comes from, another site than the runner page, and withholds its
 * SameSite cookies. Those requests are made from Node, with the cookies that a top-level page would send.
 */
export class CrossSiteFrame {
  runnerOrigin = ''
  /** The page that the app's frame shows or is being redirected through. */
  #appUrl: string | undefined

  /** Which cookies go with the request, when it is one that the browser would get wrong. */
  cookieRuleFor({ request, resourceType, frameLevel }: PausedRequest): ((cookie: Cookie) => boolean) | undefined {
    if (frameLevel === 'top') return undefined
    const { url } = request
    const isAtRunnerSite = isSameSite(url, this.runnerOrigin)
    if (resourceType !== 'document' || frameLevel !== 'child') {
      const isAtAppSite = this.#appUrl !== undefined && isSameSite(url, this.#appUrl)
      return isAtAppSite && !isAtRunnerSite ? () => true : undefined
    }
    // Through a chain of redirects the referrer stays the page that began it.
    const referrer = headerText(request.headers, 'referer')
    const from = URL.canParse(referrer) ? referrer : (this.#appUrl ?? url)
    this.#appUrl = url
    if (isSameSite(from, url)) return isAtRunnerSite ? undefined : () => true
    return ({ sameSite }) => sameSite !== 'strict' && (sameSite !== 'lax' || request.method === 'GET')
  }
}

const asText = (text: string): HttpResponse => respondWith(200, { 'content-type': 'text/plain; charset=utf-8' }, text)

/** Tells a page which site the host name in the query belongs to. */
export function answerSite(paused: PausedRequest): Promise<void> {
  return paused.fulfill(asText(superDomainOf(new URL(paused.request.url).search.slice(1))))
}

/** Reads or writes `document.cookie` for such a page. The query holds the page's path. */
export async function answerDocumentCookie(paused: PausedRequest, jar: CookieJar): Promise<void> {
  const { url, body, headers } = paused.request
  const { origin, search } = new URL(url)
  if (paused.frameLevel !== 'child' || headers.origin !== origin) return paused.fail('Failed')
  const page = new URL(origin)
  page.pathname = decodeURIComponent(search.slice(1))
  const line = Buffer.from(body ?? '', 'base64').toString()
  if (line && !/;\s*httponly/i.test(line)) await jar.store(line, page.href)
  const cookies = await jar.headerFor(page.href, ({ httpOnly }) => !httpOnly)
  await paused.fulfill(asText(cookies))
}
