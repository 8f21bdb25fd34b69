import { signal } from '@preact/signals'
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Report, ReportedSpec, ReportedTest } from '../../shared/protocol/trace'
import { describe, formatTime } from '../model/describe'
import { Header, Icon, SearchBox, StateMark } from '../parts/controls'
import { ErrorView } from '../parts/error-view'

interface Placed {
  spec: ReportedSpec
  test: ReportedTest
  address: string
}

const SLOWEST_SHOWN = 5
const search = { text: signal('') }

const nameOf = ({ name, round }: ReportedSpec): string => (round ? `${name} (run ${round})` : name)
const hasFailed = ({ error, tests }: ReportedSpec): boolean =>
  Boolean(error) || tests.some(({ state }) => state === 'failed')

function TestLine({ spec, test, address, namesSpec }: Placed & { namesSpec?: boolean }): VNode {
  const { title, attempts } = test
  return (
    <div class="test-line">
      <StateMark state={test.isFlaky && test.state === 'passed' ? 'flaky' : test.state} />
      <span class="title">{title.join(' › ')}</span>
      <span class="dim grow">{namesSpec && nameOf(spec)}</span>
      {attempts.map(
        ({ trace }, index) =>
          trace && (
            <a class="button" href={`#${address}/${index}`}>
              <Icon name="list-ul" />
              <span>{attempts.length > 1 ? `Trace ${index + 1}` : 'Trace'}</span>
            </a>
          ),
      )}
      {attempts.length > 0 && (
        <span class="dim time">{formatTime(attempts.reduce((sum, { duration }) => sum + duration, 0))}</span>
      )}
    </div>
  )
}

function Failure(placed: Placed): VNode {
  const { error, screenshots = [], timeline = [] } = placed.test.attempts.findLast((attempt) => attempt.error) ?? {}
  return (
    <article class="card">
      <TestLine {...placed} namesSpec />
      <div class="explanation">
        {error && <ErrorView error={error} />}
        {screenshots.length > 0 && (
          <a href={screenshots.at(-1)}>
            <img src={screenshots.at(-1)} alt="The page when the test failed" loading="lazy" />
          </a>
        )}
      </div>
      {timeline.length > 0 && (
        <details class="tail">
          <summary>The end of the timeline</summary>
          <pre>
            {timeline.map((entry) => describe({ ...entry, id: '' })).map(({ name, text }) => `${name} ${text}\n`)}
          </pre>
          <p class="dim">Run with --trace to see the page and the state at each step.</p>
        </details>
      )}
    </article>
  )
}

function SpecBlock({ spec, tests, isOpen }: { spec: ReportedSpec; tests: Placed[]; isOpen: boolean }): VNode {
  const [wasOpened, setOpened] = useState(false)
  return (
    <details class="card" open={isOpen} onToggle={() => setOpened(true)}>
      <summary class="test-line">
        <StateMark state={hasFailed(spec) ? 'failed' : 'passed'} />
        <span class="title grow">{nameOf(spec)}</span>
        <span class="dim">{`${spec.tests.length} ${spec.tests.length === 1 ? 'test' : 'tests'}`}</span>
        <span class="dim time">{formatTime(spec.duration)}</span>
      </summary>
      {(isOpen || wasOpened) && tests.map((placed) => <TestLine {...placed} />)}
    </details>
  )
}

function Section({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  )
}

function Unrun({ specs }: { specs: Report['unrun'] }): VNode {
  return (
    <Section title="Specs that did not run">
      <article class="card">
        <p class="explanation">{specs[0].reason}</p>
        {specs.map(({ name }) => (
          <div class="test-line">
            <StateMark state="skipped" />
            <span class="title">{name}</span>
          </div>
        ))}
      </article>
    </Section>
  )
}

function Totals({ report }: { report: Report }): VNode {
  const tests = report.specs.flatMap((spec) => spec.tests)
  const brokenCount = report.specs.filter(({ error }) => error).length + report.faults.length
  const count = (state: string): number => tests.filter((test) => test.state === state).length
  const totals = {
    failed: count('failed') + brokenCount,
    passed: count('passed'),
    flaky: tests.filter(({ isFlaky }) => isFlaky).length,
    pending: count('pending'),
    skipped: count('skipped'),
  }
  return (
    <ul class="totals" aria-label="Summary">
      {Object.entries(totals).map(([state, total]) => (
        <li class="card">
          <strong class={total > 0 ? state : 'dim'}>{total}</strong> {state}
        </li>
      ))}
      {report.unrun.length > 0 && (
        <li class="card">
          <strong class="failed">{report.unrun.length}</strong> {report.unrun.length === 1 ? 'spec' : 'specs'} not run
        </li>
      )}
    </ul>
  )
}

export function Overview({ report }: { report: Report }): VNode {
  const bySpec = report.specs.map((spec, at) => ({
    spec,
    tests: spec.tests.map((test, index) => ({ spec, test, address: `${at}/${index}` })),
  }))
  const all = bySpec.flatMap(({ tests }) => tests)
  const broken = [
    ...report.faults.map((message) => ({ name: 'The run', error: { name: 'Error', message, stack: '' } })),
    ...report.specs.filter(({ error }) => error),
  ]
  const [failures, flaky] = [all.filter(({ test }) => test.state === 'failed'), all.filter(({ test }) => test.isFlaky)]
  const slowest = report.specs.toSorted((a, b) => b.duration - a.duration).slice(0, SLOWEST_SHOWN)
  const sought = search.text.value.toLowerCase()
  const isSought = ({ spec, test }: Placed): boolean =>
    [spec.name, ...test.title].join(' ').toLowerCase().includes(sought)
  return (
    <>
      <Header title={report.project}>
        <span class="dim">
          {[report.browser, new Date(report.startedAt).toLocaleString(), formatTime(report.duration)].join(' · ')}
        </span>
      </Header>
      <main class="report" tabIndex={0}>
        <Totals report={report} />
        {broken.length + failures.length > 0 && (
          <Section title="Failures">
            {broken.map(({ name, error }) => (
              <article class="card">
                <div class="test-line">
                  <StateMark state="failed" />
                  <span class="title">{name}</span>
                </div>
                <div class="explanation">
                  <ErrorView error={error!} />
                </div>
              </article>
            ))}
            {failures.map((placed) => (
              <Failure {...placed} />
            ))}
          </Section>
        )}
        {report.unrun.length > 0 && <Unrun specs={report.unrun} />}
        {flaky.length > 0 && (
          <Section title="Flaky tests">
            {flaky.map((placed) => (
              <Failure {...placed} />
            ))}
          </Section>
        )}
        <Section title="Slowest specs">
          <ol class="card slowest">
            {slowest.map((spec) => (
              <li class="test-line">
                <span class="title">{nameOf(spec)}</span>
                <span class="grow">
                  <span class="share" style={{ width: `${(100 * spec.duration) / (slowest[0].duration || 1)}%` }} />
                </span>
                <span class="dim time">{formatTime(spec.duration)}</span>
              </li>
            ))}
          </ol>
        </Section>
        <Section title="All specs">
          <SearchBox label="Search tests" search={search} />
          {bySpec
            .map(({ spec, tests }) => ({ spec, tests: tests.filter(isSought) }))
            .filter(({ tests }) => !sought || tests.length > 0)
            .map((block) => (
              <SpecBlock key={nameOf(block.spec)} {...block} isOpen={sought !== ''} />
            ))}
        </Section>
      </main>
    </>
  )
}
