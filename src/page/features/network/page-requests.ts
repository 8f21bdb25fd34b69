import type { Settings } from '../../../shared/protocol/settings'
import type { RequestEntry } from '../../../shared/timeline/entry'
import type { AppPlugin } from '../../app/app'
import type { Runtime } from '../../app/runtime'
import { after } from '../../engine/timers'
import { requestLog } from './request-log'
import { traffic } from './routes'

/** Cypress takes about this long to leave a page, and suites wait for the requests that get their answer meanwhile. */
const LEAVING_TIME = 200

/** Before Cypress 15.17, a request that is cancelled while its server has it never ends. */
function forgetsCancelled({ version }: Settings): boolean {
  const [major, minor] = version.split('.').map(Number)
  return major < 15 || (major === 15 && minor < 17)
}

/** Ends the exchange of a request that the app has aborted, or whose page has gone. */
function cancelExchange({ engine, app }: Runtime, entry: RequestEntry, how: 'aborted' | 'left'): void {
  const { exchanges } = traffic(engine.attempt)
  const cancel = (): void => {
    const exchange = [...exchanges.values()].find((one) => one.entry === entry)
    const isForgotten = exchange?.isWithServer === true && forgetsCancelled(engine.settings)
    // The server's answer to a page that has gone can still end a wait.
    if (isForgotten && how === 'left') return
    exchange?.cancel({ isForgotten })
    app.wake()
  }
  if (how === 'left') after(LEAVING_TIME, cancel)
  else cancel()
}

/** Puts the app's requests on the timeline, and tells routes of those that the app gives up. */
export function pageRequestsPlugin(runtime: Runtime): AppPlugin {
  const inFlight = new Set<RequestEntry>()
  const leave = (): void => {
    for (const entry of inFlight) {
      requestLog(runtime.engine.attempt).abandon(entry)
      cancelExchange(runtime, entry, 'left')
    }
    inFlight.clear()
  }
  return {
    pageStarted() {
      leave()
      return () => {}
    },
    pageGone: leave,
    requestStarted(request) {
      const { entry, end, describe } = requestLog(runtime.engine.attempt).started(request)
      if (!request.keepalive) inFlight.add(entry)
      return {
        describe,
        end(outcome) {
          end(outcome)
          if (!inFlight.delete(entry) || !('error' in outcome)) return
          cancelExchange(runtime, entry, runtime.app.isLoading || !runtime.app.frame.isOpen ? 'left' : 'aborted')
        },
      }
    },
  }
}
