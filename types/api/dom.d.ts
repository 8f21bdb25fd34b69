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

  interface Dom {
    isAttached(target: DomTarget): boolean
    isDetached(target: DomTarget): boolean
    isDescendent(parent: DomTarget, child: DomTarget): boolean
    isFocusable(target: DomTarget): boolean
    isFocused(target: DomTarget): boolean
    isHidden(target: DomTarget): boolean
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
    /** Describes elements for a message. */
    stringify(target: DomTarget, form?: string): string
  }

  /** Throws, naming the command, when the subject is not as required. */
  type SubjectCheck = (subject: any, commandName: string, chain?: unknown) => void
}
