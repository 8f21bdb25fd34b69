// Which boxes clip an element under the `legacy` strategy. Suites depend on Cypress's reading of CSS, which goes by
// offset parents, so this follows it even where the browser draws otherwise.
import { ancestorsOf, describeNode, isAbove } from './nodes'
import { firstBox, isPageRoot, styleOf } from './visibility-boxes'

const isAbsolute = (element: Element): boolean => styleOf(element).position === 'absolute'
const encloses = (outer: Element, inner: Element): boolean => outer === inner || isAbove(outer, inner)

/** The ancestors below the body, innermost first. */
export function boxesAround(element: Element): Element[] {
  const ancestors = ancestorsOf(element)
  const end = ancestors.findIndex(isPageRoot)
  return end === -1 ? ancestors : ancestors.slice(0, end)
}

function positionedParent(element: Element): Element | undefined {
  const { offsetParent } = element as HTMLElement
  if (!offsetParent) return undefined
  return styleOf(offsetParent).position === 'static' ? positionedParent(offsetParent) : offsetParent
}

function clippedAxes(box: Element, major: number): { x: boolean; y: boolean } {
  const { overflowX, overflowY, display } = styleOf(box)
  const clips = (overflow: string): boolean =>
    major < 14 ? !['visible', 'clip'].includes(overflow) : overflow !== 'visible' && display !== 'contents'
  return { x: clips(overflowX), y: clips(overflowY) }
}

function clipsAtAll(box: Element, major: number): boolean {
  const { x, y } = clippedAxes(box, major)
  return x || y
}

function escapes(element: Element, box: Element, major: number): boolean {
  const anchor = positionedParent(element)
  if (!anchor) return false
  const { position } = styleOf(element)
  if (position !== 'relative' && isAbove(anchor, box)) return true
  if (!isAbsolute(anchor)) return false
  // This is why the slides on a carousel's track, and the rows of a virtual list, all count as visible.
  if (anchor.parentElement === box) return true
  if (major < 14 || !['static', 'relative'].includes(position) || styleOf(anchor).overflow !== 'visible') return false
  const outerAnchor = positionedParent(anchor)
  return encloses(box, anchor) && !(outerAnchor && encloses(box, outerAnchor))
}

function liesOutside(element: Element, box: Element, major: number): boolean {
  const measure = (one: Element): DOMRect => (major < 14 ? firstBox(one) : one.getBoundingClientRect())
  const [inner, outer] = [measure(element), measure(box)]
  if (isAbsolute(element) && (outer.width === 0 || outer.height === 0)) return false
  const { x, y } = clippedAxes(box, major)
  const isBeside = inner.left >= outer.right || inner.right <= outer.left
  const isBeyond = inner.top >= outer.bottom || inner.bottom <= outer.top
  return (x && isBeside) || (y && isBeyond)
}

export function whyClipped(element: Element, major: number): string | undefined {
  const culprit = boxesAround(element).find(
    (box) => clipsAtAll(box, major) && !escapes(element, box, major) && liesOutside(element, box, major),
  )
  return culprit && `its content is being clipped by one of its parent elements, \`${describeNode(culprit)}\``
}
