import type { VNode } from 'preact'
import type { Session } from '../model/session'
import { Button, Header, Notice } from '../parts/controls'
import { Workbench } from '../workbench'

/** JSON, or just an action's type. */
function readAction(text: string): unknown {
  return /^\s*[{["]/.test(text) ? JSON.parse(text) : { type: text.trim() }
}

function DispatchForm({ session }: { session: Session }): VNode | null {
  const stores = session.page.value?.stores ?? []
  if (stores.length === 0) return null
  async function dispatch(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    const fields = new FormData(event.currentTarget as HTMLFormElement)
    try {
      await session.host.dispatch(String(fields.get('store')), readAction(String(fields.get('action'))))
      session.notice.value = undefined
    } catch (error) {
      session.notice.value = `The action was not dispatched: ${(error as Error).message}`
    }
  }
  return (
    <form class="bar" onSubmit={(event) => session.send(dispatch(event))}>
      <select name="store" aria-label="Store to dispatch to">
        {stores.map((store) => (
          <option>{store}</option>
        ))}
      </select>
      <input
        name="action"
        aria-label="Action"
        placeholder='{ "type": "…" }'
        required
        autocomplete="off"
        spellcheck={false}
      />
      <button class="button">Dispatch</button>
    </form>
  )
}

export function InspectApp({ session }: { session: Session }): VNode {
  const { notice, host, page } = session
  function save(): void {
    host.saveTrace().then(
      (file) => (notice.value = `Saved ${file}`),
      (error: Error) => (notice.value = `The trace was not saved: ${error.message}`),
    )
  }
  return (
    <>
      <Header title={page.value?.url ?? 'Inspecting'}>
        <Button icon="download" label="Save trace" showsLabel onClick={save} />
      </Header>
      <Notice text={notice.value} onClose={() => (notice.value = undefined)} />
      <Workbench panel={session.panelOf('', 0)} above={<DispatchForm session={session} />} />
    </>
  )
}
