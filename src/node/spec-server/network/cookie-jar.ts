import { parseSetCookie } from 'set-cookie-parser'
import type { Tab } from '../../browser'
import type { Cookie, SameSite } from '../../../shared/protocol/http'
import { ignore } from '../../system/log'
import { superDomainOf } from './sites'

const SAME_SITE: Record<string, SameSite> = { none: 'no_restriction', lax: 'lax', strict: 'strict' }

/** Undefined for a cookie that a browser would refuse from that URL. With no path it gets `/`, as in Cypress. */
export function parseCookie(line: string, address: string): Cookie | undefined {
  const [parsed] = parseSetCookie(line, { decodeValues: false, split: false })
  if (!parsed) return undefined
  const { hostname } = new URL(address)
  const domain = parsed.domain?.replace(/^\./, '').toLowerCase()
  if (domain && !`.${hostname}`.endsWith(`.${domain}`)) return undefined
  const isPublicSuffix = domain && !`.${domain}`.endsWith(`.${superDomainOf(hostname)}`)
  if (isPublicSuffix) return undefined
  const expires =
    parsed.maxAge !== undefined && !Number.isNaN(parsed.maxAge)
      ? Date.now() + parsed.maxAge * 1000
      : parsed.expires?.getTime()
  return {
    name: parsed.name,
    value: parsed.value,
    domain: domain?.includes('.') && !/^[\d.]+$/.test(domain) ? `.${domain}` : hostname,
    path: parsed.path?.startsWith('/') ? parsed.path : '/',
    secure: Boolean(parsed.secure),
    httpOnly: Boolean(parsed.httpOnly),
    expiry: expires === undefined || Number.isNaN(expires) ? undefined : expires / 1000,
    sameSite: SAME_SITE[parsed.sameSite?.toLowerCase() ?? ''],
  }
}

/** Lets requests made from Node use the browser's own cookies, so that there is only one jar. */
export class CookieJar {
  constructor(private readonly tab: Tab) {}

  async headerFor(url: string, isSent: (cookie: Cookie) => boolean = () => true): Promise<string> {
    const cookies = (await this.tab.cookies(url)).filter(isSent)
    return cookies.map(({ name, value }) => (name ? `${name}=${value}` : value)).join('; ')
  }

  async store(lines: string | string[] | undefined, url: string): Promise<void> {
    for (const line of [lines ?? []].flat()) {
      const cookie = parseCookie(line, url)
      // A browser silently drops a cookie that breaks its rules, so this is no error.
      if (cookie) await this.#storeOne(cookie, /;\s*partitioned\s*(;|$)/i.test(line)).catch(ignore('storing a cookie'))
    }
  }

  async #storeOne(cookie: Cookie, isPartitioned: boolean): Promise<void> {
    if (isPartitioned) {
      // The browser's own copy is in a partition, where this one would not replace it.
      const isSame = ({ name, domain, path }: Cookie): boolean =>
        name === cookie.name && domain === cookie.domain && path === cookie.path
      await this.tab.deleteCookies((await this.tab.cookies()).filter(isSame))
    }
    const hasExpired = cookie.expiry !== undefined && cookie.expiry * 1000 <= Date.now()
    await (hasExpired ? this.tab.deleteCookies([cookie]) : this.tab.setCookies([cookie]))
  }
}
