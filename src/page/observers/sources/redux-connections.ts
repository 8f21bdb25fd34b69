import type { ObservedStore, Recorder } from '../store'

export interface Config {
  name?: string
}

type Listener = (message: { type: string; payload?: unknown }) => void

interface Connection {
  init(state?: unknown): void
  send(action: unknown, state: unknown): void
  subscribe(listener: Listener): (() => void) | undefined
  unsubscribe(): void
  error(message: string): void
}

interface Connections {
  connect(config?: Config): Connection
  send(action: unknown, state: unknown, config?: Config): void
}

interface History {
  computedStates?: { state: unknown }[]
  currentStateIndex: number
}

/** An action may be a name, an object, or an object wrapped by NgRx. With none, the state is the whole history. */
function take(store: ObservedStore, sent: unknown, state: unknown): void {
  if (sent === null || sent === undefined) {
    const { computedStates, currentStateIndex } = (state ?? {}) as History
    return store.baseline(computedStates ? computedStates[currentStateIndex].state : state)
  }
  const wrapper = sent as { type?: unknown; action?: { type?: unknown } }
  const isWrapped = wrapper.action !== undefined && (wrapper.type === 'PERFORM_ACTION' || wrapper.type === undefined)
  const action = isWrapped ? wrapper.action! : wrapper
  store.record(typeof action === 'string' ? action : String(action.type), action, { state })
}

/** The extension's `connect` and `send`, through which Zustand, Valtio, NgRx and others report. */
export function createConnections(recorder: Recorder, real: Partial<Connections> | undefined): Connections {
  const stores = new Map<string | undefined, ObservedStore>()

  function connect(config?: Config): Connection {
    const beyond = real?.connect?.(config)
    const listeners = new Set<Listener>()
    const tell: Listener = (message) => listeners.forEach((listener) => listener(message))
    // NgRx alone begins with no state. It hears nothing until started, and would evaluate an action given as text.
    let isNgRx = false
    const dispatch = (action: unknown): void => {
      if (isNgRx) tell({ type: 'START' })
      const before = store.eventCount
      tell({ type: 'ACTION', payload: isNgRx ? action : JSON.stringify(action) })
      if (store.eventCount === before)
        throw new Error('The store did not take the action. Zustand takes one only with its `redux` middleware.')
    }
    const store = recorder.add({ source: 'redux', name: config?.name ?? 'redux', isImmutable: true, dispatch })
    stores.set(config?.name, store)
    return {
      init(state) {
        isNgRx = state === undefined
        if (!isNgRx) store.baseline(state)
        beyond?.init(state)
      },
      send(action, state) {
        take(store, action, state)
        beyond?.send(action, state)
      },
      subscribe(listener) {
        listeners.add(listener)
        const stop = beyond?.subscribe(listener)
        return () => {
          listeners.delete(listener)
          stop?.()
        }
      },
      unsubscribe() {
        listeners.clear()
        beyond?.unsubscribe()
      },
      error: (message) => beyond?.error(message),
    }
  }

  function send(...args: Parameters<Connections['send']>): void {
    const [action, state, config] = args
    const name = config?.name
    if (!stores.has(name)) stores.set(name, recorder.add({ source: 'redux', name: name ?? 'redux', isImmutable: true }))
    take(stores.get(name)!, action, state)
    real?.send?.(...args)
  }

  return { connect, send }
}
