import { effect, signal } from '@preact/signals'
import type { Preferences } from '../../shared/protocol/viewer'

const STORAGE_KEY = 'leyland-viewer-1'

export const preferences = signal<Preferences>({ shown: {} })
let save: (next: Preferences) => void = () => {}

export function keepPreferences(saved: Preferences, saveWith: typeof save): void {
  preferences.value = saved
  save = saveWith
}

/** For saved pages. A live viewer shares its storage with the app, so Node keeps its preferences. */
export function usePreferencesOfThisBrowser(): void {
  try {
    const saved = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as Partial<Preferences>
    keepPreferences({ shown: {}, ...saved }, (next) => localStorage.setItem(STORAGE_KEY, JSON.stringify(next)))
  } catch {
    // Some hosts of CI artifacts give a page no storage.
  }
}

export function prefer(changes: Partial<Preferences>): void {
  save((preferences.value = { ...preferences.value, ...changes }))
}

const HIDDEN_AT_FIRST = ['source:dom', 'type:@mobx_spyReportEnd']

export function isShown(key: string): boolean {
  return preferences.value.shown[key] ?? !HIDDEN_AT_FIRST.includes(key)
}

effect(() => void (document.documentElement.dataset.theme = preferences.value.theme ?? ''))
