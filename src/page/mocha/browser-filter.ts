import { isMatch, isPlainObject } from 'lodash'
import type { BrowserInfo } from '../../shared/protocol/settings'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'

const isExclusion = (filter: unknown): filter is string => typeof filter === 'string' && filter.startsWith('!')

/** `Cypress.isBrowser`, and the `browser` option of a test: a name, `!name`, some properties, or a list of those. */
export function matchesBrowser(browser: BrowserInfo, filter: unknown): boolean {
  if (Array.isArray(filter)) {
    const wanted = filter.filter((item) => !isExclusion(item))
    const matches = (item: unknown): boolean => matchesBrowser(browser, item)
    return filter.filter(isExclusion).every(matches) && (wanted.length === 0 || wanted.some(matches))
  }
  if (isExclusion(filter)) return !matchesBrowser(browser, filter.slice(1))
  if (typeof filter === 'string') {
    const [name, channel] = filter.toLowerCase().split(':')
    if (name === 'electron' && browser.standsInForElectron) return true
    return browser.name === name && (!channel || browser.channel === channel)
  }
  if (isPlainObject(filter)) return isMatch(browser, filter as object)
  throw new UsageError(
    `\`Cypress.isBrowser()\` must be passed a string, object, or an array. You passed: \`${preview(filter)}\``,
  )
}
