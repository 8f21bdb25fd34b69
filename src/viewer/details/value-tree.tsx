import type { VNode } from 'preact'
import type { Key } from '../../shared/timeline/changes'
import { preview } from '../../shared/timeline/print'
import { tagOf } from '../../shared/timeline/values'
import { Branches, Eye, Twisty, useOpen, type Place } from './branches'

function childrenOf(value: unknown): [Key, unknown][] {
  const kind = tagOf(value)
  if (kind === 'Array' || kind === 'Set') return [...(value as unknown[])].map((item, index) => [index, item])
  if (kind !== 'Map') return kind === 'Object' ? Object.entries(value as object) : []
  return [...(value as Map<unknown, unknown>)].map(([key, item]) => [
    typeof key === 'string' || typeof key === 'number' ? key : preview(key),
    item,
  ])
}

/** Whether a key or a plain value inside it matches. */
export function holdsMatch(value: unknown, pattern: RegExp): boolean {
  const children = childrenOf(value)
  if (children.length === 0) return pattern.test(typeof value === 'string' ? value : preview(value))
  return children.some(([key, item]) => pattern.test(String(key)) || holdsMatch(item, pattern))
}

export function Value({ value }: { value: unknown }): VNode {
  return <span class={`value is-${typeof value}`}>{typeof value === 'string' ? `'${value}'` : preview(value)}</span>
}

function Branch({ place, path, value }: { place: Place; path: Key[]; value: unknown }): VNode {
  const key = String(path.at(-1))
  const isMatch = place.pattern?.test(key) ?? false
  const count = childrenOf(value).length
  const [isOpen, toggle] = useOpen(
    place,
    path,
    place.pattern ? !isMatch : path.length < 2 + (place.depth ?? 0) && count <= 20,
  )
  return (
    <li>
      <div class="line">
        {count > 0 ? <Twisty isOpen={isOpen} toggle={toggle} label={key} /> : <span class="twisty" />}
        {isMatch ? <mark>{key}</mark> : <span class="key">{key}</span>}
        {isOpen && count > 0 ? (
          <span class="dim">{tagOf(value) === 'Object' ? '' : `${tagOf(value)}(${count})`}</span>
        ) : (
          <Value value={value} />
        )}
        <Eye place={place} path={path} />
      </div>
      {isOpen && count > 0 && (
        <ValueTree place={isMatch ? { ...place, pattern: undefined } : place} path={path} value={value} />
      )}
    </li>
  )
}

export function ValueTree({ place, path = [], value }: { place: Place; path?: Key[]; value: unknown }): VNode {
  const { pattern } = place
  const all = childrenOf(value)
  if (all.length === 0) return <Value value={value} />
  const items = pattern ? all.filter(([key, item]) => pattern.test(String(key)) || holdsMatch(item, pattern)) : all
  if (items.length === 0) return <p class="empty">Nothing matches.</p>
  return (
    <Branches
      items={items}
      draw={([key, item]) => <Branch key={key} place={place} path={[...path, key]} value={item} />}
    />
  )
}
