declare namespace Cypress {
  interface Ensure {
    isType(subject: any, types: PrevSubject | readonly PrevSubject[], commandName: string, chain?: unknown): void
    isElement: Leyland.SubjectCheck
    isWindow: Leyland.SubjectCheck
    isDocument: Leyland.SubjectCheck
    isAttached: Leyland.SubjectCheck
    isNotDisabled: Leyland.SubjectCheck
    isNotHiddenByAncestors: Leyland.SubjectCheck
    isNotReadonly: Leyland.SubjectCheck
    isScrollable: Leyland.SubjectCheck
    isStrictlyVisible: Leyland.SubjectCheck
    isVisible: Leyland.SubjectCheck
  }

  type SelectorPriority =
    `attribute:${string}` | `data-${string}` | 'attributes' | 'class' | 'id' | 'name' | 'nth-child' | 'tag'

  interface ElementSelectorDefaultsOptions {
    /** What a generated selector is built from, best first. */
    selectorPriority: SelectorPriority[]
  }

  interface SelectorPlaygroundDefaultsOptions {
    selectorPriority: Leyland.Suggested<SelectorPriority>[]
    /** Returns a selector to use in place of the generated one. */
    onElement($element: JQuery): string | null | undefined | void
  }
}

declare namespace Leyland {
  type DomTarget = JQuery<any> | Node | Window

  type Spot = Record<'x' | 'y', number>
  type BoxCorner = Record<'top' | 'left' | 'topCenter' | 'leftCenter', number>

  /** An element's box, measured from its viewport, from its own page, and from the app's outermost page. */
  interface Positioning<Extra = unknown> extends Record<'width' | 'height' | 'scrollTop' | 'scrollLeft', number> {
    fromElViewport: BoxCorner & Record<'right' | 'bottom', number> & Extra
    fromElWindow: BoxCorner & Extra
    fromAutWindow: BoxCorner & Extra
  }

  interface Dom {
    isAttached(target: DomTarget): boolean
    isDetached(target: DomTarget): boolean
    isDescendent(parent: DomTarget, child: DomTarget): boolean
    isFocusable(target: DomTarget): boolean
    isFocused(target: DomTarget): boolean
    isHidden(target: DomTarget, caller?: string, options?: { checkOpacity?: boolean }): boolean
    /** Why the element is hidden, as a sentence. */
    getReasonIsHidden(target: DomTarget, options?: { checkOpacity?: boolean }): string
    isVisible(target: DomTarget): boolean
    isScrollable(target: DomTarget): boolean
    isDocument(value: unknown): boolean
    /** True for an element, a document or a window. */
    isDom(value: unknown): boolean
    isElement(value: unknown): boolean
    isJquery(value: unknown): value is JQuery
    isWindow(value: unknown): boolean
    /** The elements of a jQuery object, as an array. */
    unwrap(value: unknown): any
    wrap(value: unknown): JQuery
    /** Like `unwrap`, but a single element comes without an array. */
    getElements(target: DomTarget): any
    query(selector: string, context?: Element | JQuery<any>): JQuery
    isSelector(target: DomTarget, selector: string): boolean
    isInputType(target: DomTarget, type: string | string[]): boolean
    /** True for a field that takes typed text, and for editable content. */
    isTextLike(target: DomTarget): boolean
    isUndefinedOrHTMLBodyDoc(value: unknown): boolean
    getWindowByElement(target: DomTarget): any
    /** A jQuery selector for the elements that hold the text. */
    getContainsSelector(text: string | number | RegExp, filter?: string, options?: { matchCase?: boolean }): string
    /** The one that `cy.contains()` would pick from these matches. */
    getFirstDeepestElement(elements: JQuery<any> | Element[], index?: number): any
    getHostContenteditable(target: DomTarget): HTMLElement
    getSelectionBounds(target: DomTarget): { start: number; end: number }
    /** This and the next two give a jQuery object, or null. */
    getFirstScrollableParent(target: DomTarget): any
    getFirstFixedOrStickyPositionParent(target: DomTarget): any
    getFirstStickyPositionParent(target: DomTarget): any
    getElementAtPointFromViewport(document: Document, x: number, y: number): Element | null
    getCoordsByPosition(left: number, top: number, across?: string, down?: string): Spot
    getElementPositioning(target: DomTarget): Positioning
    getElementCoordinatesByPosition(target: DomTarget, position?: string): Positioning<Spot>
    getElementCoordinatesByPositionRelativeToXY(target: DomTarget, x: number, y: number): Positioning<Spot>
    /** Describes elements for a message. */
    stringify(target: DomTarget, form?: string): string
  }

  /** Throws, naming the command, when the subject is not as required. */
  type SubjectCheck = (subject: any, commandName: string, chain?: unknown) => void
}
