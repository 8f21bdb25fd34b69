import { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals'

function toPattern(text: string): RegExp | undefined {
  if (text === '') return undefined
  try {
    return new RegExp(text, 'i')
  } catch {
    // Half a pattern, or a selector, is sought as it is.
    return new RegExp(text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&'), 'i')
  }
}

export interface Search {
  text: Signal<string>
  pattern: ReadonlySignal<RegExp | undefined>
}

function createSearch(): Search {
  const text = signal('')
  return { text, pattern: computed(() => toPattern(text.value)) }
}

export const eventSearch = createSearch()
export const stateSearch = createSearch()
