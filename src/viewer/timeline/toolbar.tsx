import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { sourceOf } from '../model/describe'
import type { Panel } from '../model/panel'
import { isShown, prefer, preferences } from '../model/preferences'
import { eventSearch } from '../model/search'
import { Button, SearchBox } from '../parts/controls'

function FilterGroup({ legend, kind, names }: { legend: string; kind: string; names: string[] }): VNode {
  function show(chosen: string[], isOn: boolean): void {
    prefer({
      shown: { ...preferences.value.shown, ...Object.fromEntries(chosen.map((name) => [`${kind}:${name}`, isOn])) },
    })
  }
  return (
    <fieldset>
      <legend>
        {legend}
        <button type="button" class="link" aria-label={`All ${legend.toLowerCase()}`} onClick={() => show(names, true)}>
          All
        </button>
        <button
          type="button"
          class="link"
          aria-label={`None of the ${legend.toLowerCase()}`}
          onClick={() => show(names, false)}
        >
          None
        </button>
      </legend>
      {names.map((name) => (
        <label>
          <input
            type="checkbox"
            checked={isShown(`${kind}:${name}`)}
            onChange={({ currentTarget }) => show([name], currentTarget.checked)}
          />
          {name}
        </label>
      ))}
    </fieldset>
  )
}

function Filters({ panel: { entries } }: { panel: Panel }): VNode {
  const types = new Set(entries.flatMap((entry) => (entry.kind === 'app' ? entry.type : [])))
  return (
    <div class="filters">
      <FilterGroup legend="Sources" kind="source" names={[...new Set(entries.map(sourceOf))].sort()} />
      {types.size > 0 && <FilterGroup legend="Types" kind="type" names={[...types].sort()} />}
    </div>
  )
}

export function Toolbar({ panel }: { panel: Panel }): VNode {
  const [showsFilters, setShowsFilters] = useState(false)
  const watch = panel.watch.value
  const hiddenCount = panel.entries.length - panel.clearedBefore.value - panel.listed.value.length
  return (
    <>
      <div class="bar">
        <SearchBox label="Search events" search={eventSearch} />
        {hiddenCount > 0 && <span class="dim">{`${hiddenCount} hidden`}</span>}
        <Button icon="filter" label="Filters" pressed={showsFilters} onClick={() => setShowsFilters(!showsFilters)} />
        <Button icon="bookmark-o" label="Add a marker" onClick={() => panel.toggleMarker()} />
        <Button icon="ban" label="Clear" onClick={() => panel.clear()} />
      </div>
      {showsFilters && <Filters panel={panel} />}
      {watch && (
        <div class="bar watching">
          <span class="grow">
            Watching <code>{[watch.store, ...watch.path].join('.')}</code>
          </span>
          <Button icon="eye-slash" label="Stop watching" onClick={() => (panel.watch.value = undefined)} />
        </div>
      )}
    </>
  )
}
