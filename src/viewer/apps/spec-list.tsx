import { signal } from '@preact/signals'
import type { VNode } from 'preact'
import { useEffect } from 'preact/hooks'
import type { Session } from '../model/session'
import { SearchBox, Tabs } from '../parts/controls'

const TYPES = ['End-to-end', 'Component'] as const
const search = { text: signal('') }

export function SpecList({ session }: { session: Session }): VNode {
  const { project, host } = session
  const { specs = [], testingType } = project.value ?? {}
  const words = search.text.value.toLowerCase().split(/\s+/)
  const found = specs.filter((spec) => words.every((word) => spec.toLowerCase().includes(word)))
  useEffect(() => {
    // A person who comes back from the editor may have added a spec.
    const refresh = (): void => session.send(host.findSpecs())
    refresh()
    addEventListener('focus', refresh)
    return () => removeEventListener('focus', refresh)
  }, [])
  function runFirst(event: SubmitEvent): void {
    event.preventDefault()
    if (found.length > 0) session.send(host.run(found[0]))
  }
  return (
    <>
      <div class="bar">
        <Tabs
          label="Testing type"
          names={TYPES}
          current={testingType === 'component' ? 'Component' : 'End-to-end'}
          onChoose={(name) => session.send(host.switchTo(name === 'Component' ? 'component' : 'e2e'))}
        />
      </div>
      <form class="bar" onSubmit={runFirst}>
        <SearchBox label="Search specs" search={search} />
      </form>
      <ul class="specs" aria-label="Specs">
        {found.map((spec) => (
          <li key={spec}>
            <button type="button" onClick={() => session.send(host.run(spec))}>
              <span class="dim">{spec.slice(0, spec.lastIndexOf('/') + 1)}</span>
              {spec.slice(spec.lastIndexOf('/') + 1)}
            </button>
          </li>
        ))}
      </ul>
      {project.value && found.length === 0 && (
        <p class="empty">{specs.length > 0 ? 'No spec matches.' : 'No file matches `specPattern`.'}</p>
      )}
    </>
  )
}
