import { computed, signal } from '@preact/signals'
import { touches, type Key } from '../../shared/timeline/changes'
import { fromStoredValue } from '../../shared/timeline/stored-value'
import type { Recording, TraceEntry } from '../../shared/timeline/trace'
import { describe, fieldsOf, sourceOf } from './describe'
import { changesOf, History } from './history'
import { isShown } from './preferences'
import { eventSearch } from './search'

const searchTexts = new WeakMap<TraceEntry, string>()

/** All of an entry but its state. */
function searchTextOf(entry: TraceEntry): string {
  if (!searchTexts.has(entry)) {
    const { state, ...sent } = fieldsOf(entry)
    const words = entry.kind === 'app' ? [entry.type, entry.store] : [describe(entry).name, describe(entry).text]
    searchTexts.set(entry, [...words, JSON.stringify(entry.details ?? sent)].join(' '))
  }
  return searchTexts.get(entry)!
}

/** What an entry holds, as values. */
export function detailsOf(entry: TraceEntry): unknown {
  if (entry.event) return fromStoredValue(entry.event.data)
  const { id, seq, time, kind, before, after, span, details, chained, ...facts } = entry as TraceEntry & {
    chained?: boolean
  }
  const all = Object.entries({ ...facts, ...(fromStoredValue(details) as object) })
  return Object.fromEntries(all.filter(([, value]) => value !== undefined))
}

/** One recording, and what the person is looking at in it. */
export class Panel {
  readonly history: History
  /** Goes up whenever the recording has grown. */
  readonly revision = signal(0)
  readonly pinned = signal<number | undefined>(undefined)
  readonly hovered = signal<number | undefined>(undefined)
  readonly side = signal<'before' | 'after'>('after')
  readonly markers = signal<number[]>([])
  readonly clearedBefore = signal(0)
  readonly watch = signal<{ store: string; path: Key[] } | undefined>(undefined)

  constructor(readonly recording: Recording) {
    this.history = new History(recording.entries)
  }

  get entries(): TraceEntry[] {
    void this.revision.value
    return this.recording.entries
  }

  /** The places of the entries that are listed. */
  readonly listed = computed(() => {
    const { entries } = this
    const pattern = eventSearch.pattern.value
    const places: number[] = []
    for (let index = this.clearedBefore.value; index < entries.length; index++) {
      const entry = entries[index]
      if (!isShown(`source:${sourceOf(entry)}`) || (entry.kind === 'app' && !isShown(`type:${entry.type}`))) continue
      if (!pattern || pattern.test(searchTextOf(entry))) places.push(index)
    }
    return places
  })

  /** The entry that the person points at, if any. */
  readonly chosen = computed(() => this.hovered.value ?? this.pinned.value)
  /** That one, or else the newest. */
  readonly current = computed(() => this.chosen.value ?? this.listed.value.at(-1))

  /** The last entry that had happened at the moment shown, so that state and DOM agree. */
  readonly moment = computed(() => {
    const index = this.chosen.value
    if (index === undefined) return this.entries.length - 1
    return this.side.value === 'after' ? index + (this.entries[index].span ?? 0) : index
  })

  pin(index: number | undefined): void {
    this.pinned.value = index
    this.hovered.value = undefined
    if (index === undefined) return
    const { name, text } = describe(this.entries[index])
    console.log('%s %s', name, text, detailsOf(this.entries[index]))
  }

  toggleMarker(): void {
    const [index, markers] = [this.pinned.value ?? this.listed.value.at(-1), this.markers.value]
    if (index === undefined) return
    this.markers.value = markers.includes(index) ? markers.filter((other) => other !== index) : [...markers, index]
  }

  /** The entries stay, since later states are built from them. */
  clear(): void {
    this.clearedBefore.value = this.entries.length
    this.watch.value = undefined
    this.pin(undefined)
  }

  isWatching(store: string, path: Key[]): boolean {
    const watch = this.watch.value
    return watch?.store === store && JSON.stringify(watch.path) === JSON.stringify(path)
  }

  toggleWatch(store: string, path: Key[]): void {
    this.watch.value = this.isWatching(store, path) ? undefined : { store, path }
  }

  changesWatched(entry: TraceEntry): boolean {
    const watch = this.watch.value
    return entry.kind === 'app' && entry.store === watch?.store && touches(changesOf(entry), watch.path)
  }
}
