import type { AppEntry, TimelineEntry } from '../../shared/timeline/entry'
import { takeSnapshot } from '../../shared/timeline/snapshot'
import { toStoredValue } from '../../shared/timeline/stored-value'
import type { Json } from '../../shared/timeline/stored-value'
import type { StoredEvent, TraceEntry } from '../../shared/timeline/trace'

/** A command may yield a framework's object, from which the whole app can be reached. */
const MOST_DETAIL_VALUES = 3000

const store = (value: unknown): Json => toStoredValue(value, { isForViewer: true })

/** A copy of a command's details as they are now. */
export const freezeDetails = (details: unknown): unknown =>
  takeSnapshot(details, { mostValues: MOST_DETAIL_VALUES }).value

/** What the tracer knows of an entry, besides what the timeline does. */
export type Extras = Pick<TraceEntry, 'before' | 'after' | 'span'> & { details?: unknown }

/** Turns entries into JSON. It must be given each store's events in order. */
export class TraceEncoder {
  /** For each store, the series of its last event. */
  readonly #series = new Map<string, object>()

  constructor(private readonly segment: string) {}

  #event({ source, store: name, live }: AppEntry): StoredEvent | undefined {
    if (!live) return undefined
    const { data, moment, series } = live
    const key = `${source} ${name}`
    const follows = this.#series.get(key) === series
    this.#series.set(key, series)
    return {
      data: store(data),
      changes: moment.changes.map(({ path, kind, before, after }) => ({
        path,
        kind,
        before: store(before),
        after: store(after),
      })),
      state: follows ? undefined : store(moment.state),
    }
  }

  encode(entry: TimelineEntry, { details, ...extras }: Extras = {}): TraceEntry {
    const plain = entry.kind === 'app' ? { ...entry, live: undefined, event: this.#event(entry) } : entry
    return {
      ...plain,
      ...extras,
      id: `${this.segment}.${entry.seq}`,
      details: details === undefined ? undefined : store(details),
    }
  }
}
