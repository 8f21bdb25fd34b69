import { isRegExp } from 'lodash'
import type { Cookie } from '../../../shared/protocol/http'
import { isSameSite } from '../../dom/sites'
import { LocalStorage } from '../../features/storage/web-storage'
import type { Runtime } from '../../app/runtime'
import { UsageError } from '../../engine/errors'
import type { AroundClearing } from '../../features/storage/isolation'

type Rule = string | RegExp | ((cookie: Cookie) => unknown)

const matches = (rule: Rule, cookie: Cookie): boolean =>
  typeof rule === 'function'
    ? Boolean(rule(cookie))
    : isRegExp(rule)
      ? cookie.name.search(rule) !== -1
      : rule === cookie.name

const isOfThisSite = ({ domain }: Cookie): boolean =>
  isSameSite(`${location.protocol}//${domain.replace(/^\./, '')}`, location.origin)

/** Gives its part in the clearing between tests, and the members of `Cypress.Cookies` that steer it. */
export function preserveCookies({ host, engine: { settings } }: Runtime): {
  aroundClearing: AroundClearing
  members: object
} {
  let always: Rule[] = []
  let once: Rule[] = []

  const aroundClearing: AroundClearing = async (isolate) => {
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

  const members = {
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
  return { aroundClearing, members }
}
