import type { RequestEnd, RequestWatch } from '../../observers/requests'
import type { RequestEntry } from '../../../shared/timeline/entry'
import { perAttempt } from '../../engine/attempt'
import type { Attempt } from '../../engine/attempt'

interface Seen {
  method: string
  url: string
  api?: RequestEntry['api']
}

/** Each is told of a request that the page starts. What it returns is called when the request ends. */
export const requestWatchers: ((entry: RequestEntry, api: string) => (() => unknown) | undefined)[] = []

/** Keeps one timeline entry for each request, though both the page and a route may report it. */
class RequestLog {
  /** In flight, and not yet claimed by a route. */
  readonly #unclaimed = new Set<RequestEntry>()
  readonly #attempt: Attempt

  constructor(attempt: Attempt) {
    this.#attempt = attempt
  }

  #append({ method, url, api }: Seen): RequestEntry {
    return this.#attempt.timeline.append<RequestEntry>({ kind: 'request', method, url, api })
  }

  started(request: Required<Seen>): RequestWatch & { entry: RequestEntry } {
    const entry = this.#append(request)
    this.#unclaimed.add(entry)
    const endings = requestWatchers.map((watch) => watch(entry, request.api))
    const { tracer } = this.#attempt
    const end = (outcome: RequestEnd): void => {
      this.#unclaimed.delete(Object.assign(entry, outcome))
      tracer?.changed(entry)
      for (const ending of endings) ending?.()
    }
    return { entry, end, describe: tracer && ((details) => tracer.describe(entry, details)) }
  }

  /** Keeps a later request to the same address from taking the entry of one whose page has gone. */
  abandon(entry: RequestEntry): void {
    this.#unclaimed.delete(entry)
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

export const requestLog = perAttempt((attempt) => new RequestLog(attempt))
