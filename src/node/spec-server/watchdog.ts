import type { Tab } from '../browser'
import type { Settings } from '../../shared/protocol/settings'
import { ignore } from '../system/log'

const LONGEST_PAUSE = 1000

/**
 * Notices a frozen page or an overdue spec. The driver can't, since it shares the app's thread.
 * Returns a function that stops watching.
 */
export function watchTab(
  tab: Tab,
  { freezeTimeout, specTimeout }: Settings,
  abort: (cause: string) => void,
): () => void {
  const frozen = `The page has not answered for \`${freezeTimeout}ms\`. Look for an endless loop in the application or the spec, or raise \`freezeTimeout\`.`
  const pause = Math.min(LONGEST_PAUSE, (freezeTimeout || Infinity) / 4)
  let isAsking = false
  // Counting turns instead of time keeps a machine that has been asleep from reporting a freeze.
  let silentTurns = 0
  const pinging = setInterval(() => {
    if (isAsking) return freezeTimeout && ++silentTurns * pause >= freezeTimeout && abort(frozen)
    isAsking = true
    silentTurns = 0
    tab.ping().then(() => (isAsking = false), ignore('watching the tab'))
  }, pause)
  const late = `The spec took longer than its \`specTimeout\` of \`${specTimeout}ms\`.`
  const deadline = specTimeout ? setTimeout(abort, Math.min(specTimeout, 2 ** 31 - 1), late) : undefined
  return () => {
    clearInterval(pinging)
    clearTimeout(deadline)
  }
}
