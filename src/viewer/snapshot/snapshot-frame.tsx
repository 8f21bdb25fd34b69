import type { VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { DomSnapshot, Recording } from '../../shared/timeline/trace'
import { Fit } from '../parts/fit'
import { BLANK_PAGE, rebuild } from './rebuild'

export function SnapshotFrame({ snapshot, recording }: { snapshot: DomSnapshot; recording: Recording }): VNode {
  const frame = useRef<HTMLIFrameElement>(null)
  useLayoutEffect(() => {
    const document = frame.current!.contentDocument!
    document.open()
    document.write(BLANK_PAGE)
    document.close()
  }, [])
  useLayoutEffect(
    () => rebuild(frame.current!.contentDocument!, snapshot, recording),
    [JSON.stringify(snapshot), recording, Object.keys(recording.assets).length],
  )
  const { width, height, point } = snapshot
  return (
    <Fit width={width} height={height} class="snapshot">
      <iframe ref={frame} sandbox="allow-same-origin" title="The page as it was" tabIndex={-1} />
      {point && <span class="point" style={{ left: Number(point.x), top: Number(point.y) }} />}
    </Fit>
  )
}
