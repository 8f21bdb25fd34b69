import { signal } from '@preact/signals'
import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import type { TestError } from '../../shared/protocol/results'
import { toStoredValue } from '../../shared/timeline/stored-value'
import type { TraceEntry } from '../../shared/timeline/trace'
import { changesOf } from '../model/history'
import { detailsOf, type Panel } from '../model/panel'
import { stateSearch } from '../model/search'
import { Button, SearchBox, Tabs } from '../parts/controls'
import { ErrorView, type OpenInEditor } from '../parts/error-view'
import { DiffList } from './diff-list'
import { isTagTree, TagTree } from './tag-tree'
import { ValueTree } from './value-tree'

type Tab = 'Error' | 'State' | 'Diff' | 'Event'

const chosenTab = signal<Tab | undefined>(undefined)
const chosenStore = signal<string | undefined>(undefined)
const isRaw = signal(false)

const isTree = (store: string): boolean => /^(react|vue|angular|dom)$/.test(store)

function Raw({ value }: { value: unknown }): VNode {
  return <pre class="raw">{JSON.stringify(toStoredValue(value, { isForViewer: true }), null, 2)}</pre>
}

function State({ panel, store }: { panel: Panel; store: string | undefined }): VNode {
  const moment = panel.moment.value
  const state = useMemo(() => store && panel.history.stateAt(store, moment), [panel, store, moment])
  if (store === undefined) return <p class="empty">No store has had a state by now.</p>
  if (isRaw.value) return <Raw value={state} />
  const place = { panel, store, name: `state ${store}`, pattern: stateSearch.pattern.value }
  return isTagTree(state) ? <TagTree place={place} state={state} /> : <ValueTree place={place} value={state} />
}

/** A command's are those of the events that came while it ran. */
function Diff({ panel, entry }: { panel: Panel; entry: TraceEntry }): VNode {
  const within = panel.entries.slice(entry.seq, entry.seq + (entry.span ?? 0) + 1)
  const events = within.flatMap((one) =>
    one.kind === 'app' && one.event?.changes.length && (one === entry || !isTree(one.store)) ? one : [],
  )
  if (isRaw.value) return <Raw value={events.flatMap(changesOf)} />
  if (events.length === 0) return <p class="empty">No state changed.</p>
  return (
    <>
      {events.slice(-20).map((event) => (
        <>
          {event !== entry && <h2>{`${event.type} · ${event.store}`}</h2>}
          <DiffList
            place={{ panel, store: event.store, name: 'diff', pattern: stateSearch.pattern.value }}
            changes={changesOf(event)}
          />
        </>
      ))}
    </>
  )
}

function storeToShow(panel: Panel, entry: TraceEntry | undefined): [stores: string[], shown: string | undefined] {
  const stores = panel.history.storesAt(panel.moment.value)
  const wishes = [
    chosenStore.value,
    entry?.kind === 'app' ? entry.store : undefined,
    stores.find((store) => !isTree(store)),
    stores[0],
  ]
  return [stores, wishes.find((store) => store !== undefined && stores.includes(store))]
}

/** The tab that says most about an entry, for as long as the person has chosen none. */
function naturalTab(panel: Panel, entry: TraceEntry | undefined, error: TestError | undefined): Tab {
  const hasFailed = entry !== undefined && 'state' in entry && entry.state === 'failed'
  if (error && (hasFailed || panel.chosen.value === undefined)) return 'Error'
  if (entry?.kind !== 'app') return 'Event'
  if (entry.type === 'first state' || (isTree(entry.store) && /^(render|mutation)$/.test(entry.type))) return 'State'
  return entry.event?.changes.length ? 'Diff' : 'Event'
}

export function Details({ panel, error, onOpen }: { panel: Panel; error?: TestError; onOpen?: OpenInEditor }): VNode {
  const index = panel.current.value
  const entry = index === undefined ? undefined : panel.entries[index]
  const natural = naturalTab(panel, entry, error)
  const tabs: Tab[] = [...(error ? (['Error'] as const) : []), 'State', 'Diff', 'Event']
  const tab = tabs.find((name) => name === chosenTab.value) ?? natural
  const [stores, store] = storeToShow(panel, entry)

  function content(): VNode {
    if (tab === 'Error') return <ErrorView error={error!} onOpen={onOpen} />
    if (tab === 'State') return <State panel={panel} store={store} />
    if (!entry) return <p class="empty">Choose an entry of the timeline.</p>
    if (tab === 'Diff') return <Diff panel={panel} entry={entry} />
    return isRaw.value ? (
      <Raw value={detailsOf(entry)} />
    ) : (
      <ValueTree place={{ panel, name: 'event' }} value={detailsOf(entry)} />
    )
  }

  return (
    <section class="details" aria-label="Details">
      <div class="bar">
        <Tabs label="Details" names={tabs} current={tab} onChoose={(name) => (chosenTab.value = name)} />
        <span class="grow" />
        {tab === 'State' && stores.length > 0 && (
          <select
            aria-label="Store"
            value={store}
            onChange={({ currentTarget }) => (chosenStore.value = currentTarget.value)}
          >
            {stores.map((name) => (
              <option>{name}</option>
            ))}
          </select>
        )}
        {(tab === 'State' || tab === 'Diff') && <SearchBox label="Search state" search={stateSearch} />}
        {tab !== 'Error' && (
          <Button icon="code" label="Raw JSON" pressed={isRaw.value} onClick={() => (isRaw.value = !isRaw.value)} />
        )}
      </div>
      <div class="content" role="tabpanel" aria-label={tab} tabIndex={0}>
        {content()}
      </div>
    </section>
  )
}
