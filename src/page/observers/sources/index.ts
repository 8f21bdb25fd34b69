import type { Recorder } from '../store'
import type { AppWindow } from '../wrap'
import { observeAngular } from './angular'
import { observeDom } from './dom'
import { observeKuker } from './kuker'
import { observeMobx } from './mobx'
import { observePinia } from './pinia'
import type { Pinia } from './pinia'
import { observeReact } from './react'
import { observeRedux } from './redux'
import { observeVue } from './vue'
import { watchVueApps } from './vue-apps'
import { observeVuex } from './vuex'
import type { VuexStore } from './vuex'

function observeVueStores(window: AppWindow, recorder: Recorder, sources: readonly string[]): void {
  const seen = new WeakSet<object>()
  const isNew = (store: unknown, member: string): boolean =>
    typeof store === 'object' && store !== null && member in store && !seen.has(store) && Boolean(seen.add(store))
  const look = watchVueApps(window, ({ $pinia, $store }) => {
    if (sources.includes('pinia') && isNew($pinia, '_s')) observePinia($pinia as Pinia, recorder)
    if (sources.includes('vuex') && isNew($store, '_mutations')) observeVuex($store as VuexStore, recorder)
  })
  recorder.beforeRead(look)
}

const OBSERVERS = {
  kuker: observeKuker,
  mobx: observeMobx,
  react: observeReact,
  vue: observeVue,
  angular: observeAngular,
  dom: observeDom,
}

/** Installs the sources in a page before its scripts run. Returns what to call after the spec has had its turn. */
export function observeSources(window: AppWindow, recorder: Recorder, sources: readonly string[]): () => void {
  for (const [source, observe] of Object.entries(OBSERVERS)) if (sources.includes(source)) observe(window, recorder)
  if (sources.includes('pinia') || sources.includes('vuex')) observeVueStores(window, recorder, sources)
  return sources.includes('redux') ? observeRedux(window, recorder) : () => {}
}
