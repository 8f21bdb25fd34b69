import { Moment } from '../../shared/timeline/moment'
import { takeSnapshot } from '../../shared/timeline/snapshot'
import type { Lens, Snapshot } from '../../shared/timeline/snapshot'

/** Up to this many values, even state that should never change in place is read whole after each event. */
const MOST_VALUES_READ_WHOLE = 20_000

export interface StoreTraits {
  source: string
  name: string
  /** The state now. Without it, the state is the last that the store reported. */
  read?(): unknown
  lens?: Lens
  /** The library's contract is that changed state is a new object. */
  isImmutable?: boolean
  /** A tree of components or elements, which `cy.appState` gives only when asked by name. */
  isTree?: boolean
  dispatch?(action: unknown): unknown
}

export interface RecordedEvent {
  store: ObservedStore
  type: string
  data: unknown
  moment: Moment
  series: object
  /** A store's first state, which only a viewer shows. */
  isBaseline?: boolean
  dropped?: Snapshot['dropped']
}

/** What the observers of a page report to. */
export interface Recorder {
  add(traits: StoreTraits): ObservedStore
  remove(store: ObservedStore): void
  /** Runs `work` after the current task, on a timer that the app's clock can't hold up. */
  defer(work: () => void): void
  /** Given when trees are read only for a viewer, which can do with fewer of them. */
  readLater?(read: () => void): void
  /** Runs `look` before each command reads the stores, for sources that give no sign of a new one. */
  beforeRead(look: () => void): void
}

/** One store of the app, and its state as last recorded. */
export class ObservedStore {
  hasState = false
  eventCount = 0
  #state: unknown
  #moment = Moment.first(undefined)
  #series = {}
  #known: WeakMap<object, unknown> | undefined

  constructor(
    readonly traits: StoreTraits,
    private readonly report: (event: RecordedEvent) => void,
  ) {}

  #snapshot(state: unknown): Snapshot {
    const { lens, isImmutable } = this.traits
    const snapshot = takeSnapshot(state, { previous: this.#state, lens, known: this.#known })
    if (isImmutable && snapshot.cost > MOST_VALUES_READ_WHOLE) this.#known ??= new WeakMap()
    this.hasState = true
    return snapshot
  }

  get state(): unknown {
    const { read, lens } = this.traits
    return read ? takeSnapshot(read(), { previous: this.#state, lens }).value : this.#state
  }

  /** Sets the state that the next event is compared with, without being an event. */
  baseline(state: unknown): void {
    this.#state = this.#snapshot(state).value
    this.#moment = Moment.first(this.#state)
    this.#series = {}
    this.report({
      store: this,
      type: 'first state',
      data: undefined,
      moment: this.#moment,
      series: this.#series,
      isBaseline: true,
    })
  }

  /** Records an event. Without `after`, the state is as it was. */
  record(type: string, data: unknown, after?: { state: unknown; onlyIfChanged?: boolean }): void {
    const state = after ? this.#snapshot(after.state) : { value: this.#state, dropped: undefined }
    const moment = this.#moment.next(this.#state, state.value)
    this.#state = state.value
    if (after?.onlyIfChanged && moment.changes.length === 0) return
    this.#moment = moment
    this.eventCount++
    const sent = takeSnapshot(data, { lens: this.traits.lens })
    this.report({
      store: this,
      type,
      data: sent.value,
      moment,
      series: this.#series,
      dropped: state.dropped ?? sent.dropped,
    })
  }
}
