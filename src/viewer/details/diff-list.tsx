import type { VNode } from 'preact'
import type { Change } from '../../shared/timeline/changes'
import { isObject } from '../../shared/timeline/values'
import { Branches, Eye, Twisty, useOpen, type Place } from './branches'
import { holdsMatch, Value, ValueTree } from './value-tree'

const SIGNS = { added: '+', removed: '−', changed: '~' }

function ChangeLine({ place, change: { path, kind, before, after } }: { place: Place; change: Change }): VNode {
  const [isOpen, toggle] = useOpen(place, path, false)
  const sides = { ...(kind !== 'added' && { before }), ...(kind !== 'removed' && { after }) }
  const label = path.join('.') || 'state'
  return (
    <li class={`change ${kind}`}>
      <div class="line">
        {isObject(before) || isObject(after) ? (
          <Twisty isOpen={isOpen} toggle={toggle} label={label} />
        ) : (
          <span class="twisty" />
        )}
        <span class="sign" role="img" aria-label={kind}>
          {SIGNS[kind]}
        </span>
        <span class="key">{label}</span>
        {'before' in sides && <Value value={before} />}
        {kind === 'changed' && <span class="dim">→</span>}
        {'after' in sides && <Value value={after} />}
        <Eye place={place} path={path} />
      </div>
      {isOpen && <ValueTree place={{ panel: place.panel, name: `${place.name} ${label}` }} value={sides} />}
    </li>
  )
}

export function DiffList({ place, changes }: { place: Place; changes: Change[] }): VNode {
  const { pattern } = place
  const shown = pattern
    ? changes.filter(({ path, before, after }) => holdsMatch([path.join('.'), before ?? '', after ?? ''], pattern))
    : changes
  if (shown.length === 0) return <p class="empty">{changes.length > 0 ? 'Nothing matches.' : 'No state changed.'}</p>
  return <Branches items={shown} draw={(change) => <ChangeLine place={place} change={change} />} />
}
