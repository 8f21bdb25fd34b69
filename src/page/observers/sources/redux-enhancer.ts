import type { Recorder } from '../store'
import type { AppWindow } from '../wrap'
import { allFibers } from './react'

type Reducer = (state: unknown, action: { type?: unknown }) => unknown

interface Store {
  dispatch(action: unknown): unknown
  getState(): unknown
  replaceReducer(reducer: Reducer): unknown
}

type CreateStore = (reducer: Reducer, ...rest: unknown[]) => Store
export type Enhancer = (createStore: CreateStore) => CreateStore

/** Enhancers copy the store that they wrap, and this key with it. That shows which stores are ours, and that one is wrapped. */
const IDENTITY = Symbol('observed store')

/** The store as the app holds it: given to a React provider, or kept on the window. */
function findOutermost(window: AppWindow, identity: object): Store | undefined {
  const provided = allFibers(window.document).map(
    ({ memoizedProps }) => (memoizedProps as { store?: unknown } | null)?.store,
  )
  const globals = Object.values(Object.getOwnPropertyDescriptors(window)).map(({ value }) => value as unknown)
  return [...provided, ...globals].find((candidate) => {
    try {
      return Object.getOwnPropertyDescriptor(candidate, IDENTITY)?.value === identity
    } catch {
      return false
    }
  }) as Store | undefined
}

interface Options {
  name?: string
  /** The app's own enhancers, when it composes them through us. */
  outer: Enhancer[]
  /** The real extension's. */
  inner?: Enhancer
}

/** Records inside the reducer, beneath all middleware, so that an action that a subscriber dispatches comes second. */
export function createEnhancer(
  window: AppWindow,
  recorder: Recorder,
  { name = 'redux', outer, inner }: Options,
): Enhancer {
  return (createStore) =>
    (appReducer, ...rest) => {
      let isWrappedFurther = false
      const identity = {}
      const dispatch = (action: unknown): unknown => {
        const outermost = isWrappedFurther ? findOutermost(window, identity) : store
        if (outermost) return outermost.dispatch(action)
        throw new Error(
          "The store's middleware is out of reach. Compose its enhancers with `__REDUX_DEVTOOLS_EXTENSION_COMPOSE__`, or keep the store on `window`.",
        )
      }
      let latest: unknown
      const observed = recorder.add({ source: 'redux', name, isImmutable: true, read: () => latest, dispatch })
      const watch =
        (reducer: Reducer): Reducer =>
        (state, action) => {
          latest = reducer(state, action)
          if (/^@@(redux\/|INIT$)/.test(String(action.type))) observed.baseline(latest)
          else observed.record(String(action.type), action, { state: latest })
          return latest
        }
      const recording: CreateStore = (reducer, ...args) => {
        const base = (inner?.(createStore) ?? createStore)(watch(reducer), ...args)
        return { ...base, replaceReducer: (next) => base.replaceReducer(watch(next)) }
      }
      const store = outer.reduceRight((create, enhance) => enhance(create), recording)(appReducer, ...rest)
      if (outer.length > 0) return store
      return Object.defineProperty(store, IDENTITY, {
        enumerable: true,
        get() {
          isWrappedFurther = true
          return identity
        },
      })
    }
}
