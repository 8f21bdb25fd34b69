import type { Recorder } from '../store'
import { defineGlobal, globalOf } from '../wrap'
import type { AppWindow } from '../wrap'
import { createConnections } from './redux-connections'
import type { Config } from './redux-connections'
import { createEnhancer } from './redux-enhancer'
import type { Enhancer } from './redux-enhancer'

const EXTENSION = '__REDUX_DEVTOOLS_EXTENSION__'
const COMPOSE = '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__'

type Extension = ((config?: Config) => Enhancer) & Partial<ReturnType<typeof createConnections>>

/**
 * Stands in for the Redux DevTools extension, in front of the real one if that is there.
 * Returns what to call once the spec has had its turn with the window.
 */
export function observeRedux(window: AppWindow, recorder: Recorder): () => void {
  const real = globalOf<Extension>(window, EXTENSION)
  const enhancerFor = (config: Config | undefined, enhancers: Enhancer[]): Enhancer =>
    createEnhancer(window, recorder, { name: config?.name, outer: enhancers, inner: real?.(config) })
  const ignore = (): void => {}
  const extension = Object.assign((config?: Config) => enhancerFor(config, []), {
    listen: ignore,
    disconnect: ignore,
    open: ignore,
    notifyErrors: ignore,
    ...real,
    ...createConnections(recorder, real),
  })
  const compose = (...args: unknown[]): unknown =>
    args.length === 1 && typeof args[0] === 'object'
      ? (...enhancers: Enhancer[]) => enhancerFor(args[0] as Config, enhancers)
      : enhancerFor(undefined, args as Enhancer[])
  defineGlobal(window, EXTENSION, extension)
  defineGlobal(window, COMPOSE, compose)

  return () => {
    // A spec's own replacement wins. An app that found our other half would never call it.
    if (globalOf(window, EXTENSION) !== extension && globalOf(window, COMPOSE) === compose)
      Reflect.deleteProperty(window, COMPOSE)
  }
}
