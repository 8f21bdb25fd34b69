import type { RequestEntry } from '../../shared/timeline/entry'
import type { Engine } from '../engine/engine'
import { Log } from '../engine/log'
import { sleep } from '../engine/timers'
import type { Exchange } from '../features/network/exchange'
import { isUnread } from '../features/network/held-bodies'
import { requestWatchers } from '../features/network/request-log'
import { traffic } from '../features/network/routes'

const MOST_WAITS_FOR_ROUTE = 100

function indicatorOf({ error, status }: RequestEntry): string {
  if (error) return 'aborted'
  if (!status) return 'pending'
  return status < 400 ? 'successful' : 'bad'
}

const shownBody = (view?: { body: unknown }): unknown => (view && isUnread(view) ? '[large body]' : view?.body)

/** Headers and bodies are known only of requests that a route has matched. */
function propertiesOf(entry: RequestEntry, api: string, exchange: Exchange | undefined): object {
  const { request, response } = exchange ?? {}
  return {
    'Resource Type': api,
    Method: entry.method,
    URL: entry.url,
    'Request went to origin?': entry.stubbed ? 'no' : 'yes',
    'Request Headers': request?.headers,
    'Request Body': shownBody(request) || undefined,
    'Response Status Code': entry.status,
    'Response Headers': response?.headers,
    'Response Body': shownBody(response),
  }
}

function logRequest(engine: Engine, entry: RequestEntry, api: string): () => Promise<void> {
  const { exchanges } = traffic(engine.attempt)
  const exchange = (): Exchange | undefined => [...exchanges.values()].find((one) => one.entry === entry)
  const { method, url } = entry
  const attributes = {
    name: 'request',
    displayName: api,
    type: 'parent',
    message: '',
    event: true,
    method,
    url,
    consoleProps: () => propertiesOf(entry, api, exchange()),
    renderProps: () => ({
      indicator: indicatorOf(entry),
      message: [method, entry.status, url].filter(Boolean).join(' '),
      wentToOrigin: !entry.stubbed,
    }),
  }
  const log = new Log(engine, attributes, false)
  return async () => {
    // The page has its response a moment before Node says how the route dealt with it.
    const isRouteBusy = (): boolean => !entry.error && exchange()?.hasEnded === false
    for (let waits = 0; waits < MOST_WAITS_FOR_ROUTE && isRouteBusy(); waits++) await sleep(1)
    log.attributes.alias = entry.alias
    if (entry.error) log.error(new Error(entry.error))
    else log.end()
  }
}

/** Logging plugins learn of the app's requests through `log:added` and `log:changed`. */
export function logRequestsForListeners(engine: Engine): void {
  const isHeard = (): boolean => engine.events.isHeard('log:added') || engine.events.isHeard('log:changed')
  requestWatchers.push((entry, api) => (isHeard() ? logRequest(engine, entry, api) : undefined))
}
