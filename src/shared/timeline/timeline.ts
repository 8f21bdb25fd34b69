import type { TimelineEntry } from './entry'
import { toPortable } from './portable'

type Unplaced<Entry> = Entry extends unknown ? Omit<Entry, 'seq' | 'time'> : never

/** A saga monitor reports several steps for each action, which would crowd out all else. */
const isRoutine = (entry: TimelineEntry): boolean =>
  entry.kind === 'app' && (entry.isForViewer === true || /^@saga_(?!effectRejected)/.test(entry.type))

/** What happened in one test attempt, in order. Entries are only ever appended; a pending one is completed in place. */
export class Timeline {
  /** When it began, in milliseconds since 1970. */
  readonly epoch = Date.now()
  onAppend: ((entry: TimelineEntry) => void) | undefined
  readonly #entries: TimelineEntry[] = []
  readonly #now: () => number
  readonly #start: number

  constructor(now: () => number) {
    this.#now = now
    this.#start = now()
  }

  get entries(): readonly TimelineEntry[] {
    return this.#entries
  }

  append<Entry extends TimelineEntry>(entry: Unplaced<Entry>): Entry {
    const placed = {
      ...entry,
      seq: this.#entries.length,
      time: Math.round(this.#now() - this.#start),
    } as unknown as Entry
    this.#entries.push(placed)
    this.onAppend?.(placed)
    return placed
  }

  /** Portable copies of the last entries that help to explain a failure. Later changes don't reach them. */
  tail(count: number): TimelineEntry[] {
    const kept = this.#entries.filter((entry) => !isRoutine(entry))
    return kept.slice(Math.max(0, kept.length - count)).map(toPortable)
  }
}
