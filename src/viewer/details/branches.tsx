import { signal } from '@preact/signals'
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Key } from '../../shared/timeline/changes'
import type { Panel } from '../model/panel'
import { Button, Icon } from '../parts/controls'

/** The tree that a branch is in. With a store, its paths can be watched. */
export interface Place {
  name: string
  panel: Panel
  store?: string
  pattern?: RegExp
  /** The length of the path at which the tree starts. */
  depth?: number
}

const BATCH = 100

/** What the person has opened or closed stays so from entry to entry. */
const toggled = signal<Record<string, boolean>>({})

export function useOpen({ name }: Place, path: Key[], atFirst: boolean): [isOpen: boolean, toggle: () => void] {
  const key = JSON.stringify([name, ...path])
  const isOpen = toggled.value[key] ?? atFirst
  return [isOpen, () => (toggled.value = { ...toggled.value, [key]: !isOpen })]
}

export function Twisty({ isOpen, toggle, label }: { isOpen: boolean; toggle(): void; label: string }): VNode {
  return (
    <button type="button" class="twisty" aria-expanded={isOpen} aria-label={label} onClick={toggle}>
      <Icon name={isOpen ? 'caret-down' : 'caret-right'} />
    </button>
  )
}

export function Eye({ place: { panel, store }, path }: { place: Place; path: Key[] }): VNode | null {
  if (store === undefined) return null
  return (
    <span class="eye">
      <Button
        icon="eye"
        label={`Watch ${path.join('.') || store}`}
        pressed={panel.isWatching(store, path)}
        onClick={() => panel.toggleWatch(store, path)}
      />
    </span>
  )
}

/** A long list is drawn a part at a time. */
export function Branches<Item>({ items, draw }: { items: Item[]; draw(item: Item): ComponentChildren }): VNode {
  const [most, setMost] = useState(BATCH)
  return (
    <ul class="tree">
      {items.slice(0, most).map(draw)}
      {items.length > most && (
        <li>
          <button type="button" class="link" onClick={() => setMost(most * 4)}>{`Show more of ${items.length}`}</button>
        </li>
      )}
    </ul>
  )
}
