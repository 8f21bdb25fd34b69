import type { PausedRequest } from '../../browser'
import type { Cookie } from '../../protocol/http'
import { siteOf } from '../../protocol/sites'

/**
 * The browser treats the app as a third party while it is at another site than the runner page, and withholds its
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
    const from = this.#appSite
    if (resourceType === 'document') this.#appSite = site
    if (site === this.runnerSite || site !== this.#appSite) return undefined
    if (from === site) return () => true
    return ({ sameSite }) => sameSite !== 'strict' && (sameSite !== 'lax' || request.method === 'GET')
  }
}
