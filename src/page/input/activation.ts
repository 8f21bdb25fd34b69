import type { CommandContext } from '../app/command-context'
import { now, unlessAborted } from '../engine/timers'
import { ignore } from '../engine/ignored'

/** Activation lasts five seconds. An older one might run out while the app is still at work. */
const RENEW_AFTER = 2000

let lastGiven = -Infinity

/**
 * Gives the page what a user's click or key gives it: the right to go full screen, play sound or share. Simulated
 * events don't, so Node has to, but only when the page lacks it.
 */
export async function activate(context: CommandContext, element: Element): Promise<void> {
  // Firefox takes back an activation that its protocol has given.
  if (context.boot.browser.family === 'firefox') return
  const view = element.ownerDocument.defaultView
  // Node activates the top page, and from there it spreads only to frames of the same origin.
  if (view?.top !== window) return
  if (view.navigator.userActivation.isActive && now() - lastGiven < RENEW_AFTER) return
  lastGiven = now()
  // The action itself can do without.
  const given = context.host.sendInput([{ type: 'activate' }]).catch(ignore('activating the page'))
  await unlessAborted(given, context.signal)
}
