import { fractionsOf, wholePixel } from '../actionability/position'
import { frameElementOf } from '../dom/frame-element'
import { firstOf } from '../dom/nodes'
import { centerOf, firstBox, topmostAt } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'

const FRACTIONS: Record<string, number> = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 }

/** From a page's viewport to the app's, through the frames in between. */
function offsetInApp(view: Window): { app: Window; offset: Point } {
  const frame = frameElementOf(view)
  const outer = frame?.ownerDocument.defaultView
  if (!frame || !outer || !frameElementOf(outer)) return { app: view, offset: { x: 0, y: 0 } }
  const { app, offset } = offsetInApp(outer)
  const { left, top } = frame.getBoundingClientRect()
  return { app, offset: { x: offset.x + left, y: offset.y + top } }
}

interface Corner {
  top: number
  left: number
  topCenter: number
  leftCenter: number
}

interface Positioning {
  scrollTop: number
  scrollLeft: number
  width: number
  height: number
  fromElViewport: Corner & { doc: Document; right: number; bottom: number }
  fromElWindow: Corner
  fromAutWindow: Corner
}

function inPage(view: Window, box: DOMRect): Corner {
  const center = centerOf(box)
  return {
    top: Math.ceil(box.top + view.scrollY),
    left: box.left + view.scrollX,
    topCenter: Math.ceil(center.y + view.scrollY),
    leftCenter: center.x + view.scrollX,
  }
}

function getElementPositioning(target: unknown): Positioning {
  const element = firstOf(target) as Element
  const { scrollTop, scrollLeft, ownerDocument: doc } = element
  const view = doc.defaultView!
  const box = firstBox(element)
  const { top, left, right, bottom, width, height } = box
  const center = centerOf(box)
  const { app, offset } = offsetInApp(view)
  return {
    scrollTop,
    scrollLeft,
    width,
    height,
    fromElViewport: { doc, top, left, right, bottom, topCenter: center.y, leftCenter: center.x },
    fromElWindow: inPage(view, box),
    fromAutWindow: inPage(app, new DOMRect(left + offset.x, top + offset.y, width, height)),
  }
}

function withPoints(positioning: Positioning, place: (corner: Corner) => object): Positioning {
  for (const corner of [positioning.fromElViewport, positioning.fromElWindow, positioning.fromAutWindow]) {
    Object.assign(corner, place(corner))
  }
  return positioning
}

function getElementCoordinatesByPosition(target: unknown, position?: string): Positioning {
  const { x, y } = fractionsOf(position || 'center')
  const positioning = getElementPositioning(target)
  return withPoints(positioning, ({ left, top }) => ({
    x: wholePixel(left + positioning.width * x, x),
    y: wholePixel(top + positioning.height * y, y),
  }))
}

function getElementCoordinatesByPositionRelativeToXY(target: unknown, x: number, y: number): Positioning {
  return withPoints(getElementPositioning(target), (corner) => {
    const [left, top] = [corner.left + x, corner.top + y]
    return { left, top, x: Math.ceil(left), y: Math.ceil(top) }
  })
}

const elementFromPoint = (document: Document, x: number, y: number): Element | null => topmostAt(document, { x, y })

/** The members of `Cypress.dom` that tell where things are. */
export const positionHelpers = {
  getElementPositioning,
  getElementCoordinatesByPosition,
  getElementCoordinatesByPositionRelativeToXY,
  elementFromPoint,
  getElementAtPointFromViewport: elementFromPoint,
  getCoordsByPosition: (left: number, top: number, across = 'center', down = 'center'): Point => ({
    x: wholePixel(left, FRACTIONS[across]),
    y: wholePixel(top, FRACTIONS[down]),
  }),
}
