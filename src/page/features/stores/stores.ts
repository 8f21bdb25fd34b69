import { difference } from 'lodash'
import { observeSources } from '../../observers/sources'
import { kukerReader } from '../../observers/sources/kuker'
import { VUE_LENS } from '../../observers/sources/vue-apps'
import { ObservedStore } from '../../observers/store'
import type { RecordedEvent } from '../../observers/store'
import { StoreGroup, toAppEntry } from '../../observers/store-group'
import type { AppWindow } from '../../observers/wrap'
import { observedSources, TREE_SOURCES } from '../../../shared/protocol/sources'
import type { AppEntry } from '../../../shared/timeline/entry'
import { MOST_DEPTH, MOST_VALUES } from '../../../shared/timeline/snapshot'
import type { AppPlugin } from '../../app/app'
import { notePageEvent } from '../../app/page-hooks'
import { perAttempt } from '../../engine/attempt'
import type { Runtime } from '../../app/runtime'
import { inNextTask } from '../../engine/timers'
import { mayTrace } from '../../app/tracing'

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

/** Puts what the app's stores do on the timeline. */
export class Stores implements AppPlugin {
  #page: StoreGroup | undefined
  readonly #servers = new StoreGroup({ defer: inNextTask, report: (event) => this.#record(event) })
  /** Records a Kuker message from a Node process of the app. */
  readonly readServerMessage = kukerReader(this.#servers, (emitter) => `${emitter} (server)`)

  constructor(private readonly runtime: Runtime) {}

  pageStarted(window: AppWindow): () => void {
    const { engine } = this.runtime
    const sources = observedSources(engine.settings.observe)
    const page: StoreGroup = (this.#page = new StoreGroup({
      defer: inNextTask,
      report: (event) => this.#page === page && this.#record(event),
      currentTest: () =>
        engine.settings.testingType === 'component' && engine.attempt.testId ? engine.attempt : undefined,
    }))
    if (mayTrace(engine.settings) && sources.length > 0) {
      const trees = new StoreGroup({
        defer: inNextTask,
        report: (event) => this.#page === page && this.#recordForViewer(event),
        readLater: (read) => engine.attempt.tracer?.readLater(read),
      })
      observeSources(window, trees, difference<string>(TREE_SOURCES, sources))
    }
    return observeSources(window, page, sources)
  }

  /** An event of the mounted component, which has no state of its own on the timeline. */
  recordEmitted({ source, component, type, args }: Cypress.ComponentEvent): void {
    const observed: string[] = observedSources(this.runtime.engine.settings.observe)
    // The `vue` source hears every component's events by itself.
    if (observed.length === 0 || (source === 'vue' && observed.includes(source))) return
    const lens = source === 'vue' ? VUE_LENS : undefined
    new ObservedStore({ source, name: component, lens }, (event) => this.#record(event)).record(type, {
      type,
      component,
      args,
    })
  }

  pageGone(): void {
    this.#page = undefined
  }

  get all(): ObservedStore[] {
    return [...(this.#page?.stores ?? []), ...this.#servers.stores]
  }

  #noteLimit(limit: keyof typeof LIMITS): void {
    const { passedLimits } = appEventsOf(this.runtime.engine.attempt)
    if (!passedLimits.has(limit)) notePageEvent(this.runtime.engine, 'not recorded', LIMITS[limit])
    passedLimits.add(limit)
  }

  #recordForViewer(event: RecordedEvent): void {
    const { tracer, timeline } = this.runtime.engine.attempt
    if (tracer) timeline.append<AppEntry>({ ...toAppEntry(event), isForViewer: true })
  }

  #record(event: RecordedEvent): void {
    if (event.isBaseline) return this.#recordForViewer(event)
    const { app, engine } = this.runtime
    const { attempt } = engine
    const { entries } = appEventsOf(attempt)
    if (entries.length >= MOST_EVENTS) return this.#noteLimit('count')
    entries.push(attempt.timeline.append<AppEntry>(toAppEntry(event)))
    if (event.dropped) this.#noteLimit(event.dropped)
    app.wake()
  }
}
