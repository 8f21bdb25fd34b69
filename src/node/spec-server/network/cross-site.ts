import type { PausedRequest } from '../../browser'
import { headerText } from '../../../shared/protocol/http'
import type { Cookie } from '../../../shared/protocol/http'
import { siteOf } from '../../../shared/protocol/sites'
import type { CookieJar } from './cookie-jar'
import { respondWith } from './file-origin'

/**
 * The browser treats the app as a third party while it is at, or comes from, another site than the runner page, and withholds its
 * SameSite cookies. Those requests are made from Node, with the cookies that a top-level page would send.
 */
export class CrossSiteFrame {
  runnerSite = ''
  /** The site of the page that the app's frame shows or is being redirected through. */
  #appSite = ''

  /** Which cookies go with the request, when it is one that the browser would get wrong. */
  cookieRuleFor({ request, resourceType, frameLevel }: PausedRequest): ((cookie: Cookie) => boolean) | undefined {
    if (frameLevel !== 'child') return undefined
    const site = siteOf(request.url)
    if (resourceType !== 'document') return site !== this.runnerSite && site === this.#appSite ? () => true : undefined
    // Through a chain of redirects the referrer stays the page that began it.
    const referrer = headerText(request.headers, 'referer')
    const from = URL.canParse(referrer) ? siteOf(referrer) : this.#appSite || site
    this.#appSite = site
    if (from === site) return site === this.runnerSite ? undefined : () => true
    return ({ sameSite }) => sameSite !== 'strict' && (sameSite !== 'lax' || request.method === 'GET')
  }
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
  await paused.fulfill(respondWith(200, { 'content-type': 'text/plain; charset=utf-8' }, cookies))
}
