import type { Lens } from '../../../shared/timeline/snapshot'
import { defineGlobal, globalOf, onDomChange } from '../wrap'
import type { AppWindow } from '../wrap'

/** What Vue makes available to every component: `$pinia`, `$store` and the like. */
export type VueGlobals = Record<string, unknown>

export interface VueContainer extends Element {
  __vue_app__?: { config: { globalProperties: VueGlobals } }
  _vnode?: unknown
  /** Vue 2 marks each component's element. */
  __vue__?: VueGlobals
}

interface Reactive {
  __v_raw?: object
  __v_isRef?: boolean
  _value?: unknown
}

function unwrap(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  const { __v_raw: raw, __v_isRef: isRef } = value as Reactive
  if (raw) return unwrap(raw)
  // Reading `value` would make whatever effect is running depend on the ref.
  return isRef ? unwrap((value as Reactive)._value) : value
}

export const VUE_LENS: Lens = {
  unwrap,
  // Vue 2 keeps each field behind a getter of its own.
  contentsOf: (value) => (Object.hasOwn(value, '__ob__') && !Array.isArray(value) ? { ...value } : undefined),
}

export const vueContainers = (document: Document): VueContainer[] => [...document.querySelectorAll('[data-v-app]')]

/** Calls `onApp` for each Vue app, at least once, and where Vue allows before its first component is set up. */
export function watchVueApps(window: AppWindow, onApp: (globals: VueGlobals) => void): () => void {
  // Vue tells every function in this list which component is current, in production builds too.
  const setters = globalOf<unknown[]>(window, '__VUE_INSTANCE_SETTERS__') ?? []
  defineGlobal(window, '__VUE_INSTANCE_SETTERS__', setters)
  setters.push((instance?: { parent: unknown; appContext: NonNullable<VueContainer['__vue_app__']> } | null) => {
    if (instance && !instance.parent) onApp(instance.appContext.config.globalProperties)
  })
  const look = (): void => {
    for (const { __vue_app__: app } of vueContainers(window.document)) if (app) onApp(app.config.globalProperties)
    for (const { __vue__: root } of window.document.querySelectorAll<VueContainer>('body > *, body > * > *'))
      if (root) onApp(root)
  }
  onDomChange(window, look, { subtree: true, attributeFilter: ['data-v-app'] })
  window.addEventListener('load', look)
  return look
}
