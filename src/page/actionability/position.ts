import { isPlainObject } from 'lodash'
import { UsageError } from '../engine/errors'
import { firstBox } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'

/** How far across and down each named position lies. */
const POSITIONS: Record<string, Point> = {
  topLeft: { x: 0, y: 0 },
  top: { x: 0.5, y: 0 },
  topRight: { x: 1, y: 0 },
  left: { x: 0, y: 0.5 },
  center: { x: 0.5, y: 0.5 },
  right: { x: 1, y: 0.5 },
  bottomLeft: { x: 0, y: 1 },
  bottom: { x: 0.5, y: 1 },
  bottomRight: { x: 1, y: 1 },
}

export interface Placement {
  position?: string
  x?: number
  y?: number
}

export function fractionsOf(position: string): Point {
  if (Object.hasOwn(POSITIONS, position)) return POSITIONS[position]
  throw new UsageError(
    `Invalid position argument: \`${position}\`. Position may only be ${Object.keys(POSITIONS).join(', ')}.`,
  )
}

/** Reads `(options)`, `(position, options)` and `(x, y, options)`. */
export function withPlacement<Options extends Placement>(args: unknown[]): Options {
  const [x, y] = args
  const options = { ...(args.find(isPlainObject) as Options) }
  if (typeof x === 'number' && typeof y === 'number') {
    options.x = x
    options.y = y
  } else if (typeof x === 'string') options.position = x
  if (options.position !== undefined) fractionsOf(options.position)
  return options
}

/** Rounds a place that lies a fraction of the way along a box, so that it stays inside the box. */
export function wholePixel(place: number, fraction: number): number {
  if (fraction === 0) return Math.ceil(place)
  return Math.floor(place) - (fraction === 1 ? 1 : 0)
}

/** The point to act at, in the viewport of the element's own window. */
export function pointOn(element: Element, { position = 'center', x, y }: Placement): Point {
  const { left, top, width, height } = firstBox(element)
  if (typeof x === 'number' && typeof y === 'number') return { x: Math.ceil(left + x), y: Math.ceil(top + y) }
  const { x: across, y: down } = fractionsOf(position)
  return { x: wholePixel(left + width * across, across), y: wholePixel(top + height * down, down) }
}
