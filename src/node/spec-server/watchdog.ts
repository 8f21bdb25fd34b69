import type { Tab } from '../browser'
import type { Settings } from '../../shared/protocol/settings'

const LONGEST_PAUSE = 1000

/** Notices what the driver can't, since it shares the app's thread. Returns a function that stops watching. */
export function watchTab(
  tab: Tab,
  { freezeTimeout, specTimeout }: Settings,
  abort: (cause: string) => void,
): () => void {
  const frozen = `The page has not answered for \`${freezeTimeout}ms\`. Look for an endless loop in the application or the spec, or raise \`freezeTimeout\`.`
  const pause = Math.min(LONGEST_PAUSE, (freezeTimeout || Infinity) / 4)
  let isAsking = false
  // Turns are counted, not time, so that a machine which has slept finds no fault.
  let silentTurns = 0
  const pinging = setInterval(() => {
    if (isAsking) return freezeTimeout && ++silentTurns * pause >= freezeTimeout && abort(frozen)
    isAsking = true
    silentTurns = 0
    void tab.ping().then(() => (isAsking = false))
  }, pause)
  const late = `The spec took longer than its \`specTimeout\` of \`${specTimeout}ms\`.`
  const deadline = specTimeout ? setTimeout(abort, Math.min(specTimeout, 2 ** 31 - 1), late) : undefined
  return () => {
    clearInterval(pinging)
    clearTimeout(deadline)
  }
}
