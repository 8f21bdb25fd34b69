import { isPlainObject } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'
import { elementAt, isWithin, pinnedAncestor, styleOf } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'
import { AXES, scrollBoxesAround } from './scroll-boxes'
import type { Axis, ScrollBox } from './scroll-boxes'

export type Alignment = Record<Axis, ScrollLogicalPosition>

const ALIGNMENTS: Record<string, Alignment> = {
  top: { y: 'start', x: 'nearest' },
  bottom: { y: 'end', x: 'nearest' },
  start: { y: 'start', x: 'start' },
  end: { y: 'end', x: 'end' },
  center: { y: 'center', x: 'center' },
  nearest: { y: 'nearest', x: 'nearest' },
}
const EDGES = { x: ['left', 'right'], y: ['top', 'bottom'] } as const
const MOST_NUDGES = 5

/** Reads a `scrollBehavior`. Undefined means no scrolling. */
export function alignmentOf(behavior: unknown): Alignment | undefined {
  if (behavior === false) return undefined
  if (typeof behavior === 'string' && Object.hasOwn(ALIGNMENTS, behavior)) return ALIGNMENTS[behavior]
  const { block = 'start', inline = 'nearest' } = Object(behavior) as ScrollIntoViewOptions
  if (isPlainObject(behavior) && [block, inline].every((name) => ALIGNMENTS[name]?.y === name)) {
    return { y: block, x: inline }
  }
  throw new UsageError(
    `\`scrollBehavior\` must be false, one of ${Object.keys(ALIGNMENTS).join(', ')}, or an object with \`block\` and ` +
      `\`inline\`. You passed: \`${preview(behavior)}\``,
  )
}

function pixels(element: Element, property: string): number {
  const value = styleOf(element).getPropertyValue(property)
  return value.endsWith('px') ? parseFloat(value) : 0
}

function distanceToAlign(element: Element, box: ScrollBox, axis: Axis, alignment: ScrollLogicalPosition): number {
  const [rect, port] = [element.getBoundingClientRect(), box.port]
  const [start, end] = EDGES[axis].map((edge, isEnd) => {
    const gap = pixels(element, `scroll-margin-${edge}`) + pixels(box.element, `scroll-padding-${edge}`)
    return rect[edge] - port[edge] + (isEnd ? gap : -gap)
  })
  if (alignment !== 'nearest') return { start, end, center: (start + end) / 2 }[alignment]
  if (start < 0 === end > 0) return 0
  return Math.abs(start) < Math.abs(end) ? start : end
}

function shows(box: ScrollBox, axis: Axis, point: Point): boolean {
  const [start, end] = EDGES[axis].map((edge) => box.port[edge])
  return point[axis] >= start && point[axis] < end
}

/**
 * Aligns the element in each box around it. One that a user can't scroll is left alone while it shows the point:
 * scripts scroll such boxes to draw their own scroll bars, but to a page shell it does harm.
 */
export function align(element: Element, alignment: Alignment, locate: () => Point): void {
  for (const box of scrollBoxesAround(element)) {
    for (const axis of AXES) {
      const mayScroll = box.userCanScroll(axis) || (box.scriptCanScroll(axis) && !shows(box, axis, locate()))
      if (mayScroll) box.scrollBy(axis, distanceToAlign(element, box, axis, alignment[axis]))
    }
  }
}

/** Scrolls one way until the element is clear of everything pinned over it; false if that doesn't help. */
function slideClear(element: Element, box: ScrollBox, axis: Axis, side: 0 | 1, locate: () => Point): boolean {
  const start = box.position
  for (let nudges = 0; nudges < MOST_NUDGES; nudges++) {
    const found = elementAt(element.ownerDocument, locate())
    if (isWithin(found, element)) return true
    const pinned = found && pinnedAncestor(found)
    if (!pinned) break
    // A header inside a pinned dialog is in the way, not the dialog.
    const cover = (isWithin(element, pinned) ? found : pinned).getBoundingClientRect()
    box.scrollBy(axis, element.getBoundingClientRect()[EDGES[axis][side]] - cover[EDGES[axis][1 - side]])
  }
  box.scrollTo(start)
  return false
}

/** Brings the element out from under fixed or sticky bars, and gives the box that did it. */
export function uncover(element: Element, locate: () => Point): ScrollBox | undefined {
  return scrollBoxesAround(element).find((box) =>
    (['y', 'x'] as const).some(
      (axis) =>
        box.scriptCanScroll(axis) &&
        (box.userCanScroll(axis) || box.position[axis] !== 0) &&
        ([0, 1] as const).some((side) => slideClear(element, box, axis, side, locate)),
    ),
  )
}

/** Gives a function that tells whether any box around the element has scrolled since. */
export function watchScrolling(element: Element): () => boolean {
  const starts = scrollBoxesAround(element).map((box) => ({ box, start: box.position }))
  return () => starts.some(({ box, start }) => !box.isAt(start))
}
