import type { Recorder } from '../store'
import { callMethod } from './call-method'
import { VUE_LENS } from './vue-apps'

interface ActionCall {
  name: string
  args: unknown[]
  after(callback: () => void): void
  onError(callback: () => void): void
}

interface PiniaStore {
  $id: string
  $onAction(listener: (call: ActionCall) => void, detached: boolean): void
  $subscribe(listener: (mutation: { type: string; payload?: unknown }) => void, options: { detached: boolean }): void
}

export interface Pinia {
  _s: Map<string, PiniaStore>
  state: object
  use(plugin: (context: { store: PiniaStore }) => void): void
}

/** An action is one event, when it ends. Changes made outside one, or well before an asynchronous one ends, are `direct`. */
function observeStore(pinia: Pinia, store: PiniaStore, recorder: Recorder): void {
  const read = (): unknown => (VUE_LENS.unwrap!(pinia.state) as Record<string, unknown>)[store.$id]
  const observed = recorder.add({
    source: 'pinia',
    name: store.$id,
    lens: VUE_LENS,
    read,
    dispatch: (action) => callMethod(store, action),
  })
  const flush = (): void => observed.record('direct', { type: 'direct' }, { state: read(), onlyIfChanged: true })
  let running = 0
  observed.baseline(read())
  store.$onAction(({ name, args, after, onError }) => {
    if (running++ === 0) flush()
    const end = (): void => {
      running--
      observed.record(name, { type: name, args }, { state: read() })
    }
    after(end)
    onError(end)
  }, true)
  store.$subscribe(
    ({ type, payload }) => {
      if (running === 0 && type === 'direct') return flush()
      if (running === 0) observed.record(type, { type, ...(payload !== undefined && { payload }) }, { state: read() })
      // Pinia is deaf for a moment after a patch, and an action may be about to end.
      recorder.defer(flush)
    },
    { detached: true },
  )
}

export function observePinia(pinia: Pinia, recorder: Recorder): void {
  for (const store of pinia._s.values()) observeStore(pinia, store, recorder)
  pinia.use(({ store }) => observeStore(pinia, store, recorder))
}
