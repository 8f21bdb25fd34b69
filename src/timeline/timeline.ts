import type { TimelineEntry } from './entry'

type Unplaced<Entry> = Entry extends unknown ? Omit<Entry, 'seq' | 'time'> : never

/** What happened in one test attempt, in order. Entries are only ever appended; a pending one is completed in place. */
export class Timeline {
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
    return placed
  }

  /** Copies of the last entries, which later changes don't reach. */
  tail(count: number): TimelineEntry[] {
    return this.#entries.slice(Math.max(0, this.#entries.length - count)).map((entry) => ({ ...entry }))
  }
}
