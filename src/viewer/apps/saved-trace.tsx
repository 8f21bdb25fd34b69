import type { ComponentChildren, VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { Trace } from '../../shared/protocol/trace'
import { unpackTrace } from '../model/load-trace'
import { Panel } from '../model/panel'
import { Header, StateMark } from '../parts/controls'
import { Workbench } from '../workbench'

interface Props {
  name: string
  load(): Promise<Trace>
  /** More for the header. */
  children?: ComponentChildren
}

export function TraceView({ name, load, children }: Props): VNode {
  const [loaded, setLoaded] = useState<{ trace?: Trace; panel?: Panel; fault?: string }>({})
  useEffect(() => {
    load().then(
      (trace) => setLoaded({ trace, panel: new Panel(trace) }),
      (error: Error) => setLoaded({ fault: error.message }),
    )
  }, [])
  const { trace, panel, fault } = loaded
  return (
    <>
      <Header title={trace?.title.join(' › ') || name}>
        {trace?.state && <StateMark state={trace.state} />}
        <span class="dim">{trace?.spec}</span>
        {children}
      </Header>
      {panel ? (
        <Workbench panel={panel} error={trace!.error} />
      ) : (
        <main>
          <p class="empty" role={fault ? 'alert' : undefined}>
            {fault ?? 'Opening the trace…'}
          </p>
        </main>
      )}
    </>
  )
}

export function SavedTraceApp({ name, base64 }: { name: string; base64: string }): VNode {
  return <TraceView name={name} load={() => unpackTrace(base64, name)} />
}
