import { ancestorsOf, isShadowRoot } from '../dom/nodes'
import { elementAt, isPageRoot, isWithin, firstBox, pinnedAncestor, topmostAt } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'
import { isScrollable, ScrollBox, scrollBoxesAround, ScrollPositions } from './scroll-boxes'
import type { Axis } from './scroll-boxes'

const EDGES = { x: ['left', 'right'], y: ['top', 'bottom'] } as const
const MOST_SLIDES = 5

export interface Target {
  element: Element
  /** The point to act at, which moves with each scroll. */
  locate(): Point
}

/** Whether the pointer reaches the element at the point. Its own shadow host doesn't count as covering it. */
export function isExposed(element: Element, point: Point): boolean {
  if (isWithin(elementAt(element.ownerDocument, point), element)) return true
  const root = element.getRootNode()
  return isShadowRoot(root) && topmostAt(element.ownerDocument, point) === root.host
}

const isClear = ({ element, locate }: Target): boolean => isExposed(element, locate())
const coverOf = ({ element, locate }: Target): Element | null => elementAt(element.ownerDocument, locate())

function pinnedCoverOf(target: Target): Element | undefined {
  const cover = coverOf(target)
  return cover && !isPageRoot(cover) ? pinnedAncestor(cover) : undefined
}

/**
 * Cypress's way, tried first so that the page ends up scrolled as suites expect: each box, from the page inwards, is
 * scrolled back by the whole size of each pinned cover.
 */
function backOut(target: Target): ScrollBox[] | undefined {
  const first = pinnedCoverOf(target)
  if (!first) return undefined
  const { element } = target
  const scrolled: ScrollBox[] = []
  const scrollers = [element.ownerDocument.documentElement, ...ancestorsOf(element).filter(isScrollable).reverse()]
  for (const box of scrollers.map((scroller) => new ScrollBox(scroller))) {
    const passed = new Set<Element>()
    for (let cover: Element | undefined = first; cover && !passed.has(cover); cover = pinnedCoverOf(target)) {
      const { width, height } = firstBox(cover)
      passed.add(cover)
      scrolled.push(box)
      box.scrollTo({ x: box.position.x - width, y: box.position.y - height })
      if (isClear(target)) return scrolled
      if (!coverOf(target)) return undefined
    }
  }
  return undefined
}

/** Scrolls one way, just far enough for the element to be clear of everything pinned over it. */
function slideClear(target: Target, box: ScrollBox, axis: Axis, side: 0 | 1): boolean {
  const { element } = target
  const start = box.position
  for (let slides = 0; slides < MOST_SLIDES; slides++) {
    const pinned = pinnedCoverOf(target)
    if (!pinned) break
    // A header inside a pinned dialog is in the way, not the dialog.
    const cover = (isWithin(element, pinned) ? coverOf(target)! : pinned).getBoundingClientRect()
    box.scrollBy(axis, element.getBoundingClientRect()[EDGES[axis][side]] - cover[EDGES[axis][1 - side]])
    if (isClear(target)) return true
  }
  box.scrollTo(start)
  return false
}

function slideOut(target: Target): ScrollBox[] | undefined {
  const helps = (box: ScrollBox, axis: Axis): boolean =>
    box.scriptCanScroll(axis) &&
    (box.userCanScroll(axis) || box.position[axis] !== 0) &&
    (slideClear(target, box, axis, 0) || slideClear(target, box, axis, 1))
  const box = scrollBoxesAround(target.element).find((one) => helps(one, 'y') || helps(one, 'x'))
  return box && [box]
}

/** Scrolling a box that a user can't scroll, such as a page's shell, may be what put the element under its cover. */
function unscrollLockedBoxes(target: Target, untouched: ScrollPositions | undefined): ScrollBox[] | undefined {
  untouched?.restore((box, axis) => !box.userCanScroll(axis))
  return isClear(target) ? [] : undefined
}

/** Scrolls a covered element clear, and gives the boxes that it moved. If nothing helps, all stays as it was. */
export function uncover(target: Target, untouched?: ScrollPositions): ScrollBox[] | undefined {
  const aligned = new ScrollPositions(target.element)
  for (const attempt of [backOut, slideOut, unscrollLockedBoxes]) {
    const scrolled = attempt(target, untouched)
    if (scrolled) return scrolled
    aligned.restore()
  }
  return undefined
}
