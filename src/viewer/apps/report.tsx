import { signal } from '@preact/signals'
import type { VNode } from 'preact'
import type { Report } from '../../shared/protocol/trace'
import { loadReportedTrace } from '../model/load-trace'
import { Icon } from '../parts/controls'
import { Overview } from './report-overview'
import { TraceView } from './saved-trace'

const hash = signal(location.hash)
addEventListener('hashchange', () => (hash.value = location.hash))

/** The address `#2/5/0` is the trace of the third spec's sixth test, on its first attempt. */
export function ReportApp({ report }: { report: Report }): VNode {
  const [spec, test, attempt] = hash.value
    .slice(1)
    .split('/')
    .map((part) => Number(part || NaN))
  const found = report.specs[spec]?.tests[test]
  const trace = found?.attempts[attempt]?.trace
  if (!trace) return <Overview report={report} />
  return (
    <TraceView key={trace} name={found.title.join(' › ')} load={() => loadReportedTrace(trace)}>
      {found.attempts.length > 1 && <span class="dim">{`attempt ${attempt + 1} of ${found.attempts.length}`}</span>}
      <a class="button" href="#">
        <Icon name="arrow-left" />
        <span>Report</span>
      </a>
    </TraceView>
  )
}
