import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core'
import type { RefObject } from 'preact'
import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks'

export const ROW_HEIGHT = 26

export function useVirtualRows(scroller: RefObject<HTMLElement>, count: number): Virtualizer<HTMLElement, Element> {
  const [, redraw] = useReducer((turn: number) => turn + 1, 0)
  const options = useMemo(
    () => ({
      observeElementOffset,
      observeElementRect,
      scrollToFn: elementScroll,
      getScrollElement: () => scroller.current,
      estimateSize: () => ROW_HEIGHT,
      overscan: 8,
      useAnimationFrameWithResizeObserver: true,
      onChange: () => redraw(0),
    }),
    [],
  )
  const rows = useMemo(() => new Virtualizer<HTMLElement, Element>({ ...options, count }), [])
  rows.setOptions({ ...rows.options, count })
  useLayoutEffect(() => rows._didMount(), [])
  useLayoutEffect(() => rows._willUpdate())
  return rows
}
