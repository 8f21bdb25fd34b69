import { takeSnapshot } from '../../../shared/timeline/snapshot'
import type { Lens } from '../../../shared/timeline/snapshot'
import type { ObservedStore, Recorder } from '../store'
import { defineGlobal, globalOf } from '../wrap'
import type { AppWindow } from '../wrap'
import { callMethod } from './call-method'

const HOOK = '__MOBX_DEVTOOLS_GLOBAL_HOOK__'
const CHANGES = ['add', 'update', 'remove', 'delete', 'splice']

interface SpyEvent {
  type: string
  name?: unknown
  object?: object
  arguments?: ArrayLike<unknown>
  spyReportStart?: boolean
  spyReportEnd?: boolean
}

interface Mobx {
  spy(listener: (event: SpyEvent) => void): void
  extras: { getDebugName(value: object): string }
  $mobx: symbol
}

interface Box {
  value_: unknown
  derivation?: unknown
}

interface Administration {
  values_?: unknown[] | Map<string, Box>
  data_?: Set<unknown> | Map<unknown, Box>
}

/** Reads behind MobX's getters, which would make a running reaction depend on all that is read. */
function contentsOf(value: object, $mobx: symbol): object | undefined {
  const administration = Reflect.get(value, $mobx) as Administration | undefined
  if (!administration) return undefined
  const { values_: values } = administration
  const { data_: data } = value as Administration
  if (Array.isArray(values)) return values
  if (values)
    return Object.fromEntries([...values].flatMap(([key, box]) => (box.derivation ? [] : [[key, box.value_]])))
  return data && 'get' in data ? new Map([...data].map(([key, box]) => [key, box.value_])) : data
}

/** MobX has no root state. A store is an observable that no other holds, and an event is an outermost action. */
class MobxObserver {
  readonly #stores = new Map<object, ObservedStore>()
  readonly #seen = new WeakSet<object>()
  readonly #newcomers: object[] = []
  readonly #young = new Set<object>()
  readonly #lens: Lens
  #outermost: SpyEvent | undefined
  readonly #open: SpyEvent[] = []

  constructor(
    private readonly mobx: Mobx,
    private readonly recorder: Recorder,
  ) {
    this.#lens = { contentsOf: (value) => contentsOf(value, mobx.$mobx) }
    recorder.beforeRead(() => this.#placeNewcomers())
    mobx.spy((event) => this.#hear(event))
  }

  #hear(event: SpyEvent): void {
    if (event.spyReportEnd) {
      const ended = this.#open.pop()
      if (ended && ended === this.#outermost) this.#end(ended)
      return
    }
    if (event.spyReportStart) this.#open.push(event)
    if (event.type === 'add' && event.object && !this.#seen.has(event.object)) {
      this.#seen.add(event.object)
      this.#newcomers.push(event.object)
      if (this.#newcomers.length === 1) this.recorder.defer(() => this.#placeNewcomers())
    }
    const isBeingBuilt = event.type === 'add' && this.#newcomers.includes(event.object!)
    if (this.#outermost || !event.spyReportStart || isBeingBuilt) return
    // An action is announced before it runs, and a change once it is made.
    if (event.type === 'action') this.#placeNewcomers()
    if (event.type === 'action' || CHANGES.includes(event.type)) this.#outermost = event
  }

  #end({ type, name, object, arguments: args = [] }: SpyEvent): void {
    this.#outermost = undefined
    this.#placeNewcomers()
    const data = type === 'action' ? { type: String(name), args: Array.from(args) } : { type: 'direct' }
    const count = (): number => [...this.#stores.values()].reduce((sum, store) => sum + store.eventCount, 0)
    const before = count()
    for (const [state, store] of this.#stores) {
      // Outside an action, a young store's changes are its constructor's.
      if (type !== 'action' && this.#young.has(state)) store.baseline(state)
      else store.record(data.type, data, { state, onlyIfChanged: true })
    }
    if (count() === before && type === 'action' && object) this.#stores.get(object)?.record(data.type, data)
  }

  #heldBy(root: object): Set<object> {
    const held = new Set<object>()
    const contentsOf: Lens['contentsOf'] = (value) => {
      held.add(value)
      return this.#lens.contentsOf!(value)
    }
    takeSnapshot(root, { lens: { contentsOf } })
    return held
  }

  /** An observable is built before its holder, so for the rest of that task it may yet turn out to be held. */
  #placeNewcomers(): void {
    const loose = new Set([...this.#young, ...this.#newcomers.splice(0)])
    if (loose.size === 0) return
    const settled = [...this.#stores.keys()].filter((root) => !loose.has(root))
    for (const root of [...settled, ...[...loose].reverse()]) {
      if (!settled.includes(root) && !loose.has(root)) continue
      for (const held of this.#heldBy(root)) if (held !== root && loose.delete(held)) this.#remove(held)
    }
    for (const root of loose) if (!this.#stores.has(root)) this.#add(root)
  }

  #remove(root: object): void {
    const store = this.#stores.get(root)
    if (store) this.recorder.remove(store)
    this.#stores.delete(root)
    this.#young.delete(root)
  }

  #add(root: object): void {
    const dispatch = (action: unknown): unknown => callMethod(root, action)
    const name = this.mobx.extras.getDebugName(root).replace(/@\d+$/, '')
    const store = this.recorder.add({ source: 'mobx', name, lens: this.#lens, read: () => root, dispatch })
    store.baseline(root)
    this.#stores.set(root, store)
    this.#young.add(root)
    this.recorder.defer(() => this.#young.delete(root))
  }
}

export function observeMobx(window: AppWindow, recorder: Recorder): void {
  const real = globalOf<{ injectMobx?(mobx: Mobx): void }>(window, HOOK)
  const injectMobx = (mobx: Mobx): void => {
    // In a production build `spy` does nothing but print a warning.
    if (String(mobx.spy).includes('spyListeners')) new MobxObserver(mobx, recorder)
    real?.injectMobx?.(mobx)
  }
  defineGlobal(window, HOOK, { ...real, injectMobx })
}
