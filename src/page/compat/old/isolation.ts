import { isRegExp } from 'lodash'
import type { Cookie } from '../../../shared/protocol/http'
import { siteOf } from '../../../shared/protocol/sites'
import { LocalStorage } from '../../features/storage/web-storage'
import type { Driver } from '../../engine/driver'
import { UsageError } from '../../engine/errors'

type Rule = string | RegExp | ((cookie: Cookie) => unknown)

const matches = (rule: Rule, cookie: Cookie): boolean =>
  typeof rule === 'function'
    ? Boolean(rule(cookie))
    : isRegExp(rule)
      ? cookie.name.search(rule) !== -1
      : rule === cookie.name

const isOfThisSite = ({ domain }: Cookie): boolean =>
  siteOf(`${location.protocol}//${domain.replace(/^\./, '')}`) === siteOf(location.origin)

/** Takes part in the clearing between tests, and gives the members of `Cypress.Cookies` that steer it. */
export function preserveCookies(driver: Driver): object {
  let always: Rule[] = []
  let once: Rule[] = []

  driver.aroundIsolation = async (isolate) => {
    const { host, settings } = driver
    const rules = [...always, ...once]
    once = []
    if (rules.length === 0 && !settings.hasOldIsolation) return isolate()
    const cookies = await host.getCookies()
    const kept = cookies.filter((cookie) => rules.some((rule) => matches(rule, cookie)))
    await isolate()
    if (settings.testIsolation) return host.setCookies(kept)
    if (!settings.hasOldIsolation) return
    await host.deleteCookies(cookies.filter((cookie) => isOfThisSite(cookie) && !kept.includes(cookie)))
    LocalStorage.clear()
  }

  return {
    preserveOnce: (...names: string[]) => void once.push(...names),
    defaults({ preserve, whitelist }: { preserve?: Rule | Rule[]; whitelist?: Rule | Rule[] } = {}) {
      const given = preserve === undefined ? whitelist : preserve
      const rules = [given ?? []].flat()
      if (!rules.every((rule) => typeof rule === 'string' || typeof rule === 'function' || isRegExp(rule))) {
        throw new UsageError(
          '`preserve` in `Cypress.Cookies.defaults()` must be a name, a list of names, a RegExp or a function.',
        )
      }
      if (given !== undefined) always = rules
      return { preserve: given ?? null }
    },
  }
}
