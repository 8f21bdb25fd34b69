import type { Recorder } from '../store'
import { VUE_LENS } from './vue-apps'

interface Sent {
  type: string
  payload?: unknown
}

export interface VuexStore {
  state: unknown
  _actions: Record<string, unknown>
  _mutations: Record<string, unknown>
  commit(type: string, payload: unknown): unknown
  dispatch(type: string, payload: unknown): unknown
  subscribe(listener: (mutation: Sent) => void, options: { prepend: boolean }): void
  subscribeAction(listener: (action: Sent) => void): void
}

function send(store: VuexStore, action: unknown): unknown {
  const sent = (typeof action === 'string' ? { type: action } : action) as Sent
  // Vuex's own object style hands over the whole object.
  const payload = 'payload' in sent || Object.keys(sent).length === 1 ? sent.payload : sent
  if (sent.type in store._actions) return store.dispatch(sent.type, payload)
  if (sent.type in store._mutations) return store.commit(sent.type, payload)
  throw new Error(`The store has no action or mutation \`${sent.type}\`.`)
}

export function observeVuex(store: VuexStore, recorder: Recorder): void {
  const read = (): unknown => store.state
  const observed = recorder.add({
    source: 'vuex',
    name: 'vuex',
    lens: VUE_LENS,
    read,
    dispatch: (action) => send(store, action),
  })
  observed.baseline(read())
  // First, so that a mutation that a plugin commits in answer comes second.
  store.subscribe((mutation) => observed.record(mutation.type, mutation, { state: read() }), { prepend: true })
  // An action often has its mutation's name, and must not count as a second one.
  store.subscribeAction((action) =>
    observed.record(action.type in store._mutations ? `action:${action.type}` : action.type, action),
  )
}
