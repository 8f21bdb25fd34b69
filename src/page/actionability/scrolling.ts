import { isPlainObject } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'
import type { Axis } from './scroll-boxes'
import { frameElementOf } from '../dom/frame-element'
import { lineage, styleOf } from '../dom/visibility-boxes'

export type Alignment = Record<Axis, ScrollLogicalPosition>

const ALIGNMENTS: Record<string, Alignment> = {
  top: { y: 'start', x: 'nearest' },
  bottom: { y: 'end', x: 'nearest' },
  start: { y: 'start', x: 'start' },
  end: { y: 'end', x: 'end' },
  center: { y: 'center', x: 'center' },
  nearest: { y: 'nearest', x: 'nearest' },
}

/** Reads a `scrollBehavior`. Undefined means no scrolling. */
export function alignmentOf(behavior: unknown, cypressVersion: string): Alignment | undefined {
  if (behavior === false) return undefined
  const [major, minor] = cypressVersion.split('.').map(Number)
  const centersBothAxes = major > 15 || (major === 15 && minor >= 19)
  if (behavior === 'center' && !centersBothAxes) return { y: 'center', x: 'nearest' }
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

/** The pages around a frame scroll too. */
function mayScrollSmoothly(element: Element): boolean {
  if (lineage(element).some((box) => styleOf(box).scrollBehavior === 'smooth')) return true
  const frame = frameElementOf(element.ownerDocument.defaultView)
  return frame ? mayScrollSmoothly(frame) : false
}

export function align(element: Element, { x, y }: Alignment): void {
  // A spec that spies on the method sees Cypress's argument, unless more has to be said.
  const options: ScrollIntoViewOptions = { block: y }
  if (x !== 'nearest') options.inline = x
  if (mayScrollSmoothly(element)) options.behavior = 'instant'
  element.scrollIntoView(options)
}
