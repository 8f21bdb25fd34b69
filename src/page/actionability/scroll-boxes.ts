import { frameElementOf } from '../dom/frame-element'
import { isWindow } from '../dom/nodes'
import { containersOf, lineage, styleOf } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'

export type Axis = keyof Point
export const AXES: Axis[] = ['x', 'y']

const OVERFLOW = { x: 'overflowX', y: 'overflowY' } as const

/** Something with a scroll position: an element, or a page, for which its root element stands. */
export class ScrollBox {
  readonly element: Element
  readonly isPage: boolean
  readonly #scroller: Element

  constructor(target: Element | Window) {
    this.element = isWindow(target) ? target.document.documentElement : target
    const { documentElement, scrollingElement } = this.element.ownerDocument
    this.isPage = this.element === documentElement
    this.#scroller = this.isPage ? (scrollingElement ?? documentElement) : this.element
  }

  get position(): Point {
    return { x: this.#scroller.scrollLeft, y: this.#scroller.scrollTop }
  }

  /** How far it can scroll. */
  get range(): Point {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = this.#scroller
    return { x: scrollWidth - clientWidth, y: scrollHeight - clientHeight }
  }

  /** The part of the viewport in which it shows its content. */
  get port(): DOMRect {
    const { clientLeft, clientTop, clientWidth, clientHeight } = this.#scroller
    if (this.isPage) return new DOMRect(0, 0, clientWidth, clientHeight)
    const { left, top } = this.element.getBoundingClientRect()
    return new DOMRect(left + clientLeft, top + clientTop, clientWidth, clientHeight)
  }

  #overflow(axis: Axis): string {
    const { body, documentElement } = this.element.ownerDocument
    // The body lends its overflow to the page, unless the root has one.
    const isLent = body !== null && styleOf(documentElement).overflow === 'visible'
    if (this.element === body && isLent) return 'visible'
    const overflow = styleOf(this.isPage && isLent ? body : this.element)[OVERFLOW[axis]]
    return this.isPage && overflow === 'visible' ? 'auto' : overflow
  }

  userCanScroll(axis: Axis): boolean {
    return ['auto', 'scroll'].includes(this.#overflow(axis)) && this.range[axis] > 0
  }

  scriptCanScroll(axis: Axis): boolean {
    return ['auto', 'scroll', 'hidden'].includes(this.#overflow(axis)) && this.range[axis] > 0
  }

  isAt({ x, y }: Point): boolean {
    return this.position.x === x && this.position.y === y
  }

  scrollTo({ x, y }: Point): void {
    if (!this.isAt({ x, y })) this.#scroller.scrollTo({ left: x, top: y, behavior: 'instant' })
  }

  scrollBy(axis: Axis, distance: number): void {
    const { position } = this
    this.scrollTo({ ...position, [axis]: position[axis] + distance })
  }
}

/** The boxes in the element's own document whose scrolling moves it, innermost first. */
export function scrollBoxesAround(element: Element): ScrollBox[] {
  const boxes = containersOf(element).map((container) => new ScrollBox(container))
  if (element === element.ownerDocument.documentElement) boxes.push(new ScrollBox(element))
  return boxes.filter((box) => AXES.some((axis) => box.scriptCanScroll(axis)))
}

export function isScrollable(target: Element | Window): boolean {
  const box = new ScrollBox(target)
  const allows = (axis: Axis): boolean => box.isPage || /auto|scroll/.test(styleOf(box.element)[OVERFLOW[axis]])
  return AXES.some((axis) => box.range[axis] > 0 && allows(axis))
}

/** Where everything around an element was scrolled to, in its own page and in the pages around that. */
export class ScrollPositions {
  readonly #positions: { box: ScrollBox; position: Point }[] = []

  constructor(element: Element) {
    for (let inner: Element | null = element; inner; inner = frameElementOf(inner.ownerDocument.defaultView)) {
      const boxes = lineage(inner).map((around) => new ScrollBox(around))
      this.#positions.push(...boxes.map((box) => ({ box, position: box.position })))
    }
  }

  get haveChanged(): boolean {
    return this.#positions.some(({ box, position }) => !box.isAt(position))
  }

  restore(isWanted: (box: ScrollBox, axis: Axis) => boolean = () => true): void {
    for (const { box, position } of this.#positions.filter((one) => !one.box.isAt(one.position))) {
      const along = (axis: Axis): number => (isWanted(box, axis) ? position : box.position)[axis]
      box.scrollTo({ x: along('x'), y: along('y') })
    }
  }
}
