import type { ComponentChildren, VNode } from 'preact'
import { useErrorBoundary } from 'preact/hooks'
import type { TestError } from '../shared/protocol/results'
import { Details } from './details/details'
import type { Panel } from './model/panel'
import { Button, Tabs } from './parts/controls'
import type { OpenInEditor } from './parts/error-view'
import { SnapshotFrame } from './snapshot/snapshot-frame'
import { EntryList } from './timeline/entry-list'
import { Toolbar } from './timeline/toolbar'

interface Props {
  panel: Panel
  error?: TestError
  onOpen?: OpenInEditor
  /** Stands above the timeline. */
  above?: ComponentChildren
  /** Takes the timeline's place. */
  instead?: ComponentChildren
  /** Covers the page and the details, while there are none. */
  hint?: string
  /** The running app, which shows while no entry is chosen, and what stands over it. */
  live?: { app: ComponentChildren; bar: ComponentChildren }
}

const SIDES = ['Before', 'After'] as const

function Preview({ panel, live }: Pick<Props, 'panel' | 'live'>): VNode {
  const index = live ? panel.chosen.value : panel.current.value
  const entry = index === undefined ? undefined : panel.entries[index]
  const snapshot = index === undefined ? undefined : panel.history.snapshotAt(index, panel.side.value)
  return (
    <section class="preview" aria-label="The page">
      <div class="bar">
        {live && !entry ? live.bar : <span class="grow address">{snapshot?.url}</span>}
        {entry?.before && entry.after && (
          <Tabs
            label="Moment"
            names={SIDES}
            current={panel.side.value === 'before' ? 'Before' : 'After'}
            onChoose={(name) => (panel.side.value = name === 'Before' ? 'before' : 'after')}
          />
        )}
        {panel.pinned.value !== undefined && (
          <Button icon="thumb-tack" label="Unpin" showsLabel onClick={() => panel.pin(undefined)} />
        )}
      </div>
      <div class="frames">
        {live?.app}
        {snapshot && <SnapshotFrame snapshot={snapshot} recording={panel.recording} />}
        {!snapshot && (entry || !live) && <p class="empty cover">There was no page at this moment.</p>}
      </div>
    </section>
  )
}

/** A trace that is valid JSON may still be damaged inside. */
function Guarded({ children }: { children: ComponentChildren }): VNode {
  const [fault] = useErrorBoundary() as [Error | undefined, unknown]
  return (
    <>
      {fault ? (
        <p class="empty" role="alert">{`This part of the trace is damaged, and can't be shown: ${fault.message}`}</p>
      ) : (
        children
      )}
    </>
  )
}

let lastKey = 0
const keys = new WeakMap<Panel, number>()

/** The one view of a timeline: live, in a report, or beside an inspected app. */
export function Workbench({ panel, error, onOpen, above, instead, hint, live }: Props): VNode {
  if (!keys.has(panel)) keys.set(panel, ++lastKey)
  return (
    <main class="workbench">
      <div class="side">
        {instead ?? (
          <>
            {above}
            <Guarded key={keys.get(panel)}>
              <Toolbar panel={panel} />
              <EntryList panel={panel} />
            </Guarded>
          </>
        )}
      </div>
      {hint && <p class="empty hint">{hint}</p>}
      <div class="centre" hidden={Boolean(hint)}>
        <Preview panel={panel} live={live} />
        <Guarded key={keys.get(panel)}>
          <Details panel={panel} error={error} onOpen={onOpen} />
        </Guarded>
      </div>
    </main>
  )
}
