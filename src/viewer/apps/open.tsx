import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Session } from '../model/session'
import { Button, Header, Notice, StateMark, Tabs } from '../parts/controls'
import { Workbench } from '../workbench'
import { LiveApp, LiveBar } from './live-app'
import { SpecList } from './spec-list'
import { TestList } from './test-list'

function RunControls({ session }: { session: Session }): VNode {
  const { spec, stage, ending, tests, host } = session
  const { spec: name, only } = spec.value!
  const [controls, pausedBefore] = [stage.controls.value, stage.pausedBefore.value]
  const states = Object.values(tests.value).map(({ state }) => state)
  return (
    <>
      {(['passed', 'failed'] as const).map((state) => (
        <span class={`count of-${state}`}>
          <StateMark state={state} />
          {states.filter((one) => one === state).length + Number(state === 'failed' && Boolean(ending.value?.error))}
        </span>
      ))}
      {pausedBefore !== undefined && (
        <>
          <span class="paused" role="status">
            {pausedBefore ? `Paused before ${pausedBefore}` : 'Paused'}
          </span>
          <Button icon="step-forward" label="Step" showsLabel onClick={() => controls!.resume(true)} />
          <Button icon="play" label="Resume" showsLabel onClick={() => controls!.resume(false)} />
        </>
      )}
      {controls && !ending.value && <Button icon="stop" label="Stop" showsLabel onClick={() => controls.stop()} />}
      {only && <Button icon="list" label="Run all tests" showsLabel onClick={() => session.send(host.run(name))} />}
      <Button icon="repeat" label="Run again" showsLabel onClick={() => session.send(host.run(name, only))} />
    </>
  )
}

export function OpenApp({ session }: { session: Session }): VNode {
  const { project, spec, tests, ending, notice, stage, host } = session
  const [chosen, choose] = useState<{ id: string; attempt?: number } | undefined>(undefined)
  const [showsSpecs, setShowsSpecs] = useState(false)
  // Once the spec has ended, its first failure matters most.
  const firstFailure = ending.value && Object.keys(tests.value).find((id) => tests.value[id].state === 'failed')
  const id = chosen?.id ?? firstFailure ?? session.latestTest.value ?? ''
  const { state, attempts = [] } = tests.value[id] ?? {}
  const attemptNames = Array.from(
    { length: attempts.length + Number(state === 'running') },
    (_, index) => `Attempt ${index + 1}`,
  )
  const attempt = chosen?.attempt ?? Math.max(0, attemptNames.length - 1)
  const panel = session.panelOf(id, attempt)
  void panel.revision.value
  const above = (
    <>
      <TestList session={session} current={id} onChoose={(next) => choose({ id: next })} />
      {attemptNames.length > 1 && (
        <div class="bar">
          <Tabs
            label="Attempts"
            names={attemptNames}
            current={attemptNames[attempt]}
            onChoose={(name) => choose({ id, attempt: attemptNames.indexOf(name) })}
          />
        </div>
      )}
    </>
  )
  return (
    <>
      <Header title={spec.value?.spec ?? project.value?.name ?? 'Opening'}>
        {spec.value && <RunControls session={session} />}
        {spec.value && (
          <Button
            icon="folder-open-o"
            label="Specs"
            showsLabel
            pressed={showsSpecs}
            onClick={() => setShowsSpecs(!showsSpecs)}
          />
        )}
      </Header>
      <Notice text={notice.value} onClose={() => (notice.value = undefined)} />
      <Workbench
        panel={panel}
        error={attempts[attempt]?.error ?? ending.value?.error}
        onOpen={({ file, line, column }) => session.send(host.openInEditor({ file, line, column }))}
        above={above}
        hint={project.value && !spec.value ? 'Choose a spec to run it. It runs again whenever you save.' : undefined}
        instead={project.value && (showsSpecs || !spec.value) ? <SpecList session={session} /> : undefined}
        live={{ app: <LiveApp stage={stage} />, bar: <LiveBar stage={stage} address={stage.appDocument?.URL} /> }}
      />
    </>
  )
}
