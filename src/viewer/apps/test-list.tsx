import type { VNode } from 'preact'
import { useEffect, useRef } from 'preact/hooks'
import type { PlannedSuite } from '../../shared/protocol/results'
import { formatTime } from '../model/describe'
import type { Session } from '../model/session'
import { Button, StateMark } from '../parts/controls'

interface Props {
  session: Session
  current: string | undefined
  onChoose(id: string): void
}

function SuiteList({ suite, ...props }: Props & { suite: PlannedSuite }): VNode {
  const { session, current, onChoose } = props
  return (
    <ul>
      {suite.tests.map(({ id, title, titlePath }) => {
        const { state = 'waiting', attempts = [] } = session.tests.value[id] ?? {}
        return (
          <li key={id} class="test">
            <button type="button" class="grow" aria-current={id === current} onClick={() => onChoose(id)}>
              <StateMark state={state} />
              <span class="grow">{title}</span>
              {attempts.length > 0 && <span class="dim">{formatTime(attempts.at(-1)!.duration)}</span>}
            </button>
            <Button
              icon="play"
              label={`Run only ${title}`}
              onClick={() => session.send(session.host.run(session.spec.value!.spec, titlePath))}
            />
          </li>
        )
      })}
      {suite.suites.filter(hasTests).map((child) => (
        <li key={child.id}>
          <div class="suite">{child.title}</div>
          <SuiteList {...props} suite={child} />
        </li>
      ))}
    </ul>
  )
}

const hasTests = ({ tests, suites }: PlannedSuite): boolean => tests.length > 0 || suites.some(hasTests)

export function TestList(props: Props): VNode {
  const list = useRef<HTMLElement>(null)
  const plan = props.session.plan.value
  useEffect(
    () => list.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
    [props.current],
  )
  return (
    <nav ref={list} class="tests" aria-label="Tests">
      {plan && <SuiteList {...props} suite={plan} />}
      {plan && !hasTests(plan) && <p class="empty">There is no test to run.</p>}
    </nav>
  )
}
