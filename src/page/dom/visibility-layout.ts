import { describeNode } from './nodes'
import {
  centerOf,
  containersOf,
  drawnParent,
  elementAt,
  firstBox,
  isPageRoot,
  isWithin,
  lineage,
  pinnedAncestor,
  styleOf,
} from './visibility-boxes'

const FLAT = 0.001

export function whyFlattened(element: Element): string | undefined {
  const { width, height } = element.getBoundingClientRect()
  const { offsetWidth, offsetHeight } = element as HTMLElement
  const isFlat = (width < FLAT && offsetWidth > 0) || (height < FLAT && offsetHeight > 0)
  const isTransformed = isFlat && lineage(element).some((ancestor) => styleOf(ancestor).transform !== 'none')
  return isTransformed ? 'it is hidden by transform' : undefined
}

function facesAway(element: Element): boolean {
  let matrix = new DOMMatrix(styleOf(element).transform)
  for (let parent = drawnParent(element); parent; parent = drawnParent(parent)) {
    const { transform, transformStyle } = styleOf(parent)
    if (transformStyle !== 'preserve-3d') break
    matrix = new DOMMatrix(transform).multiply(matrix)
  }
  return matrix.m33 < 0
}

export function whyFacingAway(element: Element): string | undefined {
  const isAway = lineage(element).some((one) => styleOf(one).backfaceVisibility === 'hidden' && facesAway(one))
  return isAway ? 'it is rotated and its backface is hidden' : undefined
}

function whyCovered(element: Element): string | undefined {
  const top = elementAt(element.ownerDocument, centerOf(firstBox(element)))
  if (!top) return 'it or an ancestor has `position: fixed` or `sticky`, and its center is outside the viewport'
  if (isWithin(top, element)) return undefined
  if (styleOf(element).pointerEvents === 'none' && isWithin(element, top)) return undefined
  return (
    "it or an ancestor has `position: fixed` or `sticky`, and it's being covered by another element: " +
    `\`${describeNode(top)}\``
  )
}

function whyClippedBy(container: Element, box: DOMRect): string | undefined {
  const { overflowX, overflowY, display } = styleOf(container)
  const [clipsX, clipsY] = [overflowX !== 'visible', overflowY !== 'visible']
  if ((!clipsX && !clipsY) || (display === 'inline' && container.localName !== 'svg')) return undefined
  const { left, right, top, bottom, width, height } = container.getBoundingClientRect()
  const parent = `\`${describeNode(container)}\``
  if ((clipsX && width === 0) || (clipsY && height === 0)) {
    return `its parent ${parent} hides its overflow and has an effective width and height of: \`${width} x ${height}\` pixels`
  }
  const isBeside = clipsX && (box.left >= right || (box.right <= left && box.left < left))
  const isBeyond = clipsY && (box.top >= bottom || (box.bottom <= top && box.top < top))
  return isBeside || isBeyond ? `its content is being clipped by one of its parent elements, ${parent}` : undefined
}

/** Cypress overlooks scrolling around the content of absolutely positioned boxes, such as a virtual list's rows. */
function isScrolledAwayInFloat(element: Element, container: Element): boolean {
  const { offsetParent } = element as HTMLElement
  const isInFloat = offsetParent && offsetParent !== container && styleOf(offsetParent).position === 'absolute'
  return Boolean(isInFloat) && /auto|scroll/.test(styleOf(container).overflow) && container.clientHeight > 0
}

/** A pinned element must be on top at its center. Any other must show in each box that clips it. */
export function whyOutOfSight(element: Element): string | undefined {
  if (pinnedAncestor(element)) return whyCovered(element)
  const box = element.getBoundingClientRect()
  for (const container of containersOf(element)) {
    if (isPageRoot(container)) break
    if (isScrolledAwayInFloat(element, container)) continue
    const reason = whyClippedBy(container, box)
    if (reason) return reason
  }
  return undefined
}
