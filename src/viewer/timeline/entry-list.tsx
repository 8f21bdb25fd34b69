import type { VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { describe, formatTime } from '../model/describe'
import type { Panel } from '../model/panel'
import { Icon } from '../parts/controls'
import { ROW_HEIGHT, useVirtualRows } from './virtual-rows'

const INDENT = 12
const PAGE = 15

function Row({ panel, position }: { panel: Panel; position: number }): VNode {
  const listed = panel.listed.value
  const index = listed[position]
  const entry = panel.entries[index]
  const { icon, color, name, text, tone = '' } = describe(entry)
  const sincePrevious = entry.time - (position > 0 ? panel.entries[listed[position - 1]].time : 0)
  const [isMarked, isWatched] = [panel.markers.value.includes(index), panel.changesWatched(entry)]
  return (
    <div
      id={`entry-${index}`}
      role="option"
      aria-selected={panel.pinned.value === index}
      aria-posinset={position + 1}
      aria-setsize={listed.length}
      class={`row of-${entry.kind} tone-${tone} ${isMarked ? 'marked' : ''} ${isWatched ? 'watched' : ''}`}
      style={{
        top: position * ROW_HEIGHT,
        height: ROW_HEIGHT,
        paddingLeft: 6 + panel.history.depthOf(index) * INDENT,
        borderLeftColor: color,
      }}
      onClick={() => panel.pin(panel.pinned.value === index ? undefined : index)}
      onMouseMove={() => (panel.hovered.value = index)}
    >
      <Icon name={icon} color={color} />
      <span class="name">{name}</span>
      <span class="text">{text}</span>
      {isMarked && <span class="fa fa-bookmark" role="img" aria-label="marker" />}
      {isWatched && <span class="fa fa-eye" role="img" aria-label="changed the watched path" />}
      {entry.event && entry.event.changes.length > 0 && (
        <span class="changed" role="img" aria-label="changed state" title="Changed state" />
      )}
      {entry.kind === 'app' && <span class="store">{entry.store}</span>}
      <span class="since">{`+${formatTime(Math.max(0, sincePrevious))}`}</span>
    </div>
  )
}

/** Follows the newest entry until one is pinned or the person scrolls up. */
export function EntryList({ panel }: { panel: Panel }): VNode {
  const scroller = useRef<HTMLDivElement>(null)
  const isFollowing = useRef(true)
  const [listed, pinned] = [panel.listed.value, panel.pinned.value]
  const rows = useVirtualRows(scroller, listed.length)
  const position = pinned === undefined ? -1 : listed.indexOf(pinned)

  useLayoutEffect(() => {
    if (pinned === undefined && isFollowing.current) scroller.current!.scrollTop = listed.length * ROW_HEIGHT
  }, [listed.length])
  useLayoutEffect(() => {
    const list = scroller.current!
    const top = position * ROW_HEIGHT
    if (position >= 0) list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight))
  }, [position])

  function onKeyDown(event: KeyboardEvent): void {
    const from = position >= 0 ? position : event.key === 'ArrowDown' ? -1 : listed.length
    const moves: Record<string, number> = {
      ArrowDown: from + 1,
      ArrowUp: from - 1,
      PageDown: from + PAGE,
      PageUp: from - PAGE,
      Home: 0,
      End: Infinity,
    }
    if (event.key in moves) panel.pin(listed[Math.max(0, Math.min(moves[event.key], listed.length - 1))])
    else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight')
      panel.side.value = event.key === 'ArrowLeft' ? 'before' : 'after'
    else if (event.key === 'Escape') panel.pin(undefined)
    else if (event.key === 'm') panel.toggleMarker()
    else return
    event.preventDefault()
  }

  const items = rows.getVirtualItems()
  return (
    <div
      ref={scroller}
      class="entries"
      role={listed.length > 0 ? 'listbox' : 'group'}
      aria-label="Timeline"
      aria-activedescendant={items.some(({ index }) => index === position) ? `entry-${pinned}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onMouseLeave={() => (panel.hovered.value = undefined)}
      onScroll={({ currentTarget: list }) =>
        (isFollowing.current = list.scrollHeight - list.scrollTop - list.clientHeight < 2 * ROW_HEIGHT)
      }
    >
      <div style={{ height: listed.length * ROW_HEIGHT }}>
        {items.map(({ index }) => (
          <Row key={listed[index]} panel={panel} position={index} />
        ))}
      </div>
      {listed.length === 0 && (
        <p class="empty">
          {panel.entries.length > panel.clearedBefore.value ? 'Nothing matches.' : 'Nothing has happened yet.'}
        </p>
      )}
    </div>
  )
}
