import type { RequestEnd } from '../../observers/requests'
import type { RequestEntry } from '../../timeline/entry'
import { perAttempt } from '../core/attempt'
import type { Attempt } from '../core/attempt'
import type { Driver } from '../core/driver'
import { Log } from '../core/log'

interface Seen {
  method: string
  url: string
}

/** Keeps one timeline entry for each request, though both the page and a route may report it. */
class RequestLog {
  /** In flight, and not yet claimed by a route. */
  readonly #unclaimed = new Set<RequestEntry>()
  readonly #attempt: Attempt

  constructor(attempt: Attempt) {
    this.#attempt = attempt
  }

  #append({ method, url }: Seen): RequestEntry {
    return this.#attempt.timeline.append<RequestEntry>({ kind: 'request', method, url })
  }

  started(driver: Driver, request: Seen & { api: string }): (end: RequestEnd) => void {
    const entry = this.#append(request)
    this.#unclaimed.add(entry)
    const log = driver.events.isHeard('log:added') ? logForListeners(driver, entry, request.api) : undefined
    return (end) => {
      this.#unclaimed.delete(Object.assign(entry, end))
      log?.end()
      driver.app.wake()
    }
  }

  /** The entry for a request that a route has matched. */
  claim(request: Seen): RequestEntry {
    const entry = [...this.#unclaimed].find(
      ({ method, url }) => method === request.method && url.split('#')[0] === request.url,
    )
    if (entry) this.#unclaimed.delete(entry)
    return entry ?? this.#append(request)
  }
}

/** Logging plugins learn of requests through `log:added`, and read these properties. */
function logForListeners(driver: Driver, entry: RequestEntry, api: string): Log {
  const { method, url } = entry
  const indicator = (): string =>
    entry.error ? 'aborted' : !entry.status ? 'pending' : entry.status < 400 ? 'successful' : 'bad'
  const attributes = {
    name: 'request',
    displayName: api,
    message: '',
    event: true,
    method,
    url,
    renderProps: () => ({
      indicator: indicator(),
      message: [method, entry.status, url].filter(Boolean).join(' '),
      wentToOrigin: !entry.stubbed,
    }),
    consoleProps: () => ({ 'Resource type': api, Method: method, URL: url, 'Response status code': entry.status }),
  }
  return new Log(driver, attributes, false)
}

export const requestLog = perAttempt((attempt) => new RequestLog(attempt))
