import { pull, remove } from 'lodash'
import { observeSources } from '../../observers/sources'
import { kukerReader } from '../../observers/sources/kuker'
import { VUE_LENS } from '../../observers/sources/vue-apps'
import { ObservedStore } from '../../observers/store'
import type { RecordedEvent, Recorder, StoreTraits } from '../../observers/store'
import type { AppWindow } from '../../observers/wrap'
import { observedSources } from '../../protocol/sources'
import type { AppEntry } from '../../timeline/entry'
import { MOST_DEPTH, MOST_VALUES } from '../../timeline/snapshot'
import { notePageEvent } from '../app/page-hooks'
import { perAttempt } from '../core/attempt'
import type { Attempt } from '../core/attempt'
import type { Driver } from '../core/driver'
import { nextTask } from '../core/timers'

export const MOST_EVENTS = 250_000

const LIMITS = {
  size: `the part of a state or action beyond ${MOST_VALUES} values`,
  depth: `the part of a state or action deeper than ${MOST_DEPTH} levels`,
  count: `every app event after the first ${MOST_EVENTS}`,
}

/** The timeline's app entries, at hand without searching it, and the limits that have been passed. */
export const appEventsOf = perAttempt(() => ({
  entries: [] as AppEntry[],
  passedLimits: new Set<keyof typeof LIMITS>(),
}))

/** The stores of one page, or of the app's servers. */
class StoreGroup implements Recorder {
  readonly #stores: ObservedStore[] = []
  readonly #looks: (() => void)[] = []

  /** For a page that lasts for many component tests: the test that made each store, and the name it asked for. */
  readonly #origins = new WeakMap<ObservedStore, { attempt: Attempt; name: string }>()

  constructor(
    private readonly report: (event: RecordedEvent) => void,
    private readonly componentTest: () => Attempt | undefined = () => undefined,
  ) {}

  /** A store that each test makes afresh takes the place of the last test's. */
  #forgetEarlier({ name }: StoreTraits, attempt: Attempt): void {
    remove(
      this.#stores,
      (store) => this.#origins.get(store)?.name === name && this.#origins.get(store)?.attempt !== attempt,
    )
  }

  add(traits: StoreTraits): ObservedStore {
    const attempt = this.componentTest()
    if (attempt) this.#forgetEarlier(traits, attempt)
    const isTaken = (name: string): boolean => this.#stores.some((store) => store.traits.name === name)
    let { name } = traits
    for (let copy = 2; isTaken(name); copy++) name = `${traits.name} ${copy}`
    const store = new ObservedStore({ ...traits, name }, this.report)
    this.#stores.push(store)
    if (attempt) this.#origins.set(store, { attempt, name: traits.name })
    return store
  }

  remove(store: ObservedStore): void {
    pull(this.#stores, store)
  }

  defer(work: () => void): void {
    void nextTask().then(work)
  }

  beforeRead(look: () => void): void {
    this.#looks.push(look)
  }

  get stores(): ObservedStore[] {
    for (const look of this.#looks) look()
    return this.#stores
  }
}

/** Puts what the app's stores do on the timeline. */
export class Stores {
  #page: StoreGroup | undefined
  readonly #servers = new StoreGroup((event) => this.#record(event))
  /** Records a Kuker message from a Node process of the app. */
  readonly readServerMessage = kukerReader(this.#servers, (emitter) => `${emitter} (server)`)

  constructor(private readonly driver: Driver) {}

  /** Returns what to call once the spec's listeners have seen the window. */
  observe(window: AppWindow): () => void {
    const { driver } = this
    const componentTest = (): Attempt | undefined =>
      driver.settings.testingType === 'component' && driver.attempt.testId ? driver.attempt : undefined
    const page = (this.#page = new StoreGroup((event) => this.#page === page && this.#record(event), componentTest))
    return observeSources(window, page, observedSources(this.driver.settings.observe))
  }

  /** An event of the mounted component, which has no state of its own on the timeline. */
  recordEmitted({ source, component, type, args }: Cypress.ComponentEvent): void {
    const observed: string[] = observedSources(this.driver.settings.observe)
    // The `vue` source hears every component's events by itself.
    if (observed.length === 0 || (source === 'vue' && observed.includes(source))) return
    const lens = source === 'vue' ? VUE_LENS : undefined
    new ObservedStore({ source, name: component, lens }, (event) => this.#record(event)).record(type, {
      type,
      component,
      args,
    })
  }

  forgetPage(): void {
    this.#page = undefined
  }

  get all(): ObservedStore[] {
    return [...(this.#page?.stores ?? []), ...this.#servers.stores]
  }

  #noteLimit(limit: keyof typeof LIMITS): void {
    const { passedLimits } = appEventsOf(this.driver.attempt)
    if (!passedLimits.has(limit)) notePageEvent(this.driver, 'not recorded', LIMITS[limit])
    passedLimits.add(limit)
  }

  #record({ store, type, data, moment, dropped }: RecordedEvent): void {
    const { attempt, app } = this.driver
    const { entries } = appEventsOf(attempt)
    if (entries.length >= MOST_EVENTS) return this.#noteLimit('count')
    const { source, name } = store.traits
    entries.push(attempt.timeline.append<AppEntry>({ kind: 'app', source, store: name, type, live: { data, moment } }))
    if (dropped) this.#noteLimit(dropped)
    app.wake()
  }
}
