import type { ComponentChildren, VNode } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'

interface Props {
  width: number
  height: number
  class: string
  children: ComponentChildren
}

const MARGIN = 12

/** Gives its children their own size, and scales them down to the room there is. */
export function Fit({ width, height, class: kind, children }: Props): VNode {
  const outer = useRef<HTMLDivElement>(null)
  const [room, setRoom] = useState({ width: 0, height: 0 })
  useLayoutEffect(() => {
    const measure = (): void => setRoom({ width: outer.current!.clientWidth, height: outer.current!.clientHeight })
    // Measuring a frame later keeps the browser from reporting a resize loop, which would fail a running test.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => outer.current && measure()))
    observer.observe(outer.current!)
    measure()
    return () => observer.disconnect()
  }, [])
  const scale = Math.max(0.05, Math.min(1, (room.width - 2 * MARGIN) / width, (room.height - 2 * MARGIN) / height))
  const left = Math.round((room.width - width * scale) / 2)
  return (
    <div ref={outer} class={`fit ${kind}`}>
      <div
        class="scaled"
        style={{ width: Number(width), height: Number(height), left, top: MARGIN, transform: `scale(${scale})` }}
      >
        {children}
      </div>
      <span class="size">{`${width} × ${height} · ${Math.round(scale * 100)}%`}</span>
    </div>
  )
}
