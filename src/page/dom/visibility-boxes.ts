import { isShadowRoot } from './nodes'

export interface Point {
  x: number
  y: number
}

export const styleOf = (element: Element): CSSStyleDeclaration => getComputedStyle(element)

/** The parent as the page is drawn: through slots and out of shadow roots. */
export function drawnParent(element: Element): Element | null {
  const { assignedSlot, parentNode, parentElement } = element
  return assignedSlot ?? (isShadowRoot(parentNode) ? parentNode.host : parentElement)
}

/** The element and its drawn ancestors, innermost first. */
export function lineage(element: Element): Element[] {
  const elements: Element[] = []
  for (let next: Element | null = element; next; next = drawnParent(next)) elements.push(next)
  return elements
}

/** The element, or the ancestor that its value of an inherited property comes from. */
export function inheritedFrom(element: Element, property: 'visibility' | 'pointerEvents'): Element {
  const parent = drawnParent(element)
  return parent && styleOf(parent)[property] === styleOf(element)[property] ? inheritedFrom(parent, property) : element
}

export function isPageRoot(element: Element): boolean {
  return element === element.ownerDocument.documentElement || element === element.ownerDocument.body
}

/** Whether the element stays in place while the page scrolls. */
export const isPinned = (element: Element): boolean => ['fixed', 'sticky'].includes(styleOf(element).position)

/** The nearest pinned element, itself included. */
export const pinnedAncestor = (element: Element): Element | undefined => lineage(element).find(isPinned)

function holdsFixedBoxes({ transform, translate, scale, perspective, filter, contain }: CSSStyleDeclaration): boolean {
  return (
    [transform, translate, scale, perspective, filter].some((value) => value !== 'none') ||
    /paint|layout|strict|content/.test(contain)
  )
}

function holds(style: CSSStyleDeclaration, position: string): boolean {
  if (style.display === 'contents') return false
  if (position === 'fixed') return holdsFixedBoxes(style)
  return position !== 'absolute' || style.position !== 'static' || holdsFixedBoxes(style)
}

/** The ancestors that can clip or scroll the element, innermost first. Positioned boxes escape the others. */
export function containersOf(element: Element): Element[] {
  const containers: Element[] = []
  let { position } = styleOf(element)
  for (const ancestor of lineage(element).slice(1)) {
    // Dialogs and popovers are drawn above the whole page.
    if ((containers.at(-1) ?? element).matches(':modal, :popover-open')) break
    const style = styleOf(ancestor)
    const isRoot = ancestor === element.ownerDocument.documentElement
    if (isRoot ? position === 'fixed' : !holds(style, position)) continue
    containers.push(ancestor)
    position = style.position
  }
  return containers
}

/** The element's box; for text that wraps, its first line, since the middle of the whole may be empty. */
export function firstBox(element: Element): DOMRect {
  const first = [...element.getClientRects()].find(({ width, height }) => width > 0 && height > 0)
  return first ?? element.getBoundingClientRect()
}

export function centerOf({ left, top, width, height }: DOMRect): Point {
  return { x: Math.floor(left + width / 2), y: Math.floor(top + height / 2) }
}

/** What the browser's hit test finds at a point of the viewport, looking into open shadow roots. */
export function topmostAt(document: Document, { x, y }: Point): Element | null {
  let found = document.elementFromPoint(x, y)
  while (found?.shadowRoot) {
    const inner = found.shadowRoot.elementFromPoint(x, y)
    if (!inner || inner === found) break
    found = inner
  }
  return found
}

function hasOwnTextAt(element: Element, { x, y }: Point): boolean {
  const range = element.ownerDocument.createRange()
  return [...element.childNodes].some((child) => {
    if (child.nodeType !== Node.TEXT_NODE) return false
    range.selectNode(child)
    return [...range.getClientRects()].some((box) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom)
  })
}

/** Like `topmostAt`, but for slotted text, which reports its host, gives the shadow element that it is drawn in. */
export function elementAt(document: Document, point: Point): Element | null {
  const found = topmostAt(document, point)
  const root = found?.shadowRoot
  if (!root || !hasOwnTextAt(found, point)) return found
  return root.elementsFromPoint(point.x, point.y).find((other) => other.getRootNode() === root) ?? found
}

export function isWithin(inner: Element | null, outer: Element): boolean {
  return inner !== null && lineage(inner).includes(outer)
}
