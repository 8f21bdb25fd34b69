import { INTERNAL_PATH } from '../../../shared/protocol/rpc'
import type { Runtime } from '../../app/runtime'
import { CommandError } from '../../engine/errors'
import { visitOf } from './visited'

const breakoutMessage = (url: string): string =>
  `The application tried to send the top window to ${url}, which would end the test run.\n\n` +
  'It runs in a frame. Keep `modifyObstructiveCode` on, or have it navigate its own window when `window.Cypress` is set.'

/** Where a page that breaks out of frames sends the top window. Going there would only make it try again. */
function isShown({ app, engine }: Runtime, url: string): boolean {
  return url === (app.isReachable ? app.window.location.href : visitOf(engine.attempt).url)
}

/** To the app and the frames inside it, the top window is the app's own. So its frame goes where that was sent. */
export function followBreakout(runtime: Runtime, url: string): void {
  const { app, engine } = runtime
  const canFollow =
    engine.settings.testingType === 'e2e' &&
    app.frame.isOpen &&
    !new URL(url).pathname.startsWith(INTERNAL_PATH) &&
    !isShown(runtime, url)
  if (canFollow) app.load(url)
  else engine.fail(new CommandError(breakoutMessage(url)))
}

interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean }
  downloadRequest: string | null
  formData: FormData | null
}

/** Node stops these too, but its word may come after the command that follows. Only Node can send a form on. */
export function catchBreakouts(runtime: Runtime): void {
  const { navigation } = window as { navigation?: EventTarget }
  navigation?.addEventListener('navigate', (event) => {
    const { destination, downloadRequest, formData, cancelable } = event as NavigateEvent
    if (!cancelable || destination.sameDocument || downloadRequest !== null || formData) return
    if (!/^https?:/.test(destination.url)) return
    event.preventDefault()
    followBreakout(runtime, destination.url)
  })
}
