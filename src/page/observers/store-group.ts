import type { AppEntry } from '../../shared/timeline/entry'
import { ObservedStore } from './store'
import type { RecordedEvent, Recorder, StoreTraits } from './store'

export interface GroupParts extends Pick<Recorder, 'defer' | 'readLater'> {
  report(event: RecordedEvent): void
  /** In a page that lasts for many tests, the one that is running. */
  currentTest?(): object | undefined
}

export function toAppEntry({ store, type, data, moment, series }: RecordedEvent): Omit<AppEntry, 'seq' | 'time'> {
  return { kind: 'app', source: store.traits.source, store: store.traits.name, type, live: { data, moment, series } }
}

/** The stores of one page, or of the app's servers. */
export class StoreGroup implements Recorder {
  readonly defer: Recorder['defer']
  readonly readLater: Recorder['readLater']
  #stores: ObservedStore[] = []
  readonly #looks: (() => void)[] = []
  /** The test that made each store, and the name that it asked for. */
  readonly #origins = new WeakMap<ObservedStore, { test: object; name: string }>()

  constructor(private readonly parts: GroupParts) {
    this.defer = parts.defer
    this.readLater = parts.readLater
  }

  add(traits: StoreTraits): ObservedStore {
    const test = this.parts.currentTest?.()
    // A store that each test makes afresh takes the place of the last test's.
    const isReplaced = (origin?: { test: object; name: string }): boolean =>
      origin?.name === traits.name && origin.test !== test
    this.#stores = this.#stores.filter((store) => !isReplaced(this.#origins.get(store)))
    const isTaken = (name: string): boolean => this.#stores.some((store) => store.traits.name === name)
    let { name } = traits
    for (let copy = 2; isTaken(name); copy++) name = `${traits.name} ${copy}`
    const store = new ObservedStore({ ...traits, name }, this.parts.report)
    this.#stores.push(store)
    if (test) this.#origins.set(store, { test, name: traits.name })
    return store
  }

  remove(store: ObservedStore): void {
    this.#stores = this.#stores.filter((other) => other !== store)
  }

  beforeRead(look: () => void): void {
    this.#looks.push(look)
  }

  get stores(): ObservedStore[] {
    for (const look of this.#looks) look()
    return this.#stores
  }
}
