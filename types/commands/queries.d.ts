declare namespace Cypress {
  interface Chainable<Subject = any> {
    /** Finds the elements that match a selector, or yields the value of an `@alias`. */
    get<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.GetOptions): Chainable<Leyland.Tagged<Tag>>
    get<El extends Node = HTMLElement>(selector: string, options?: Leyland.GetOptions): Chainable<JQuery<El>>
    get<Value = any>(alias: string, options?: Leyland.GetOptions): Chainable<Value>

    /** Finds the elements that have an accessibility role. */
    getByRole<El extends Node = HTMLElement>(role: string, options?: Partial<GetByRoleOptions>): Chainable<JQuery<El>>

    /** Finds the first element that holds the text, among those that match the selector if there is one. */
    contains<Found = JQuery>(
      text: Leyland.Content,
      options?: Leyland.ContainsOptions,
    ): Chainable<Leyland.AsSubject<Found>>
    contains<Tag extends Leyland.TagName>(
      tag: Tag,
      text: Leyland.Content,
      options?: Leyland.ContainsOptions,
    ): Chainable<Leyland.Tagged<Tag>>
    contains<El extends Node = HTMLElement>(
      selector: string,
      text: Leyland.Content,
      options?: Leyland.ContainsOptions,
    ): Chainable<JQuery<El>>

    /** Finds the descendants that match. */
    find<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.FindOptions): Chainable<Leyland.Tagged<Tag>>
    find<El extends Node = HTMLElement>(selector: string, options?: Leyland.FindOptions): Chainable<JQuery<El>>

    /** Keeps the elements that match. */
    filter<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    filter<El extends Node = HTMLElement>(
      test: Leyland.ElementTest<El>,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>
    /** Drops the elements that match. */
    not<El extends Node = HTMLElement>(
      test: Leyland.ElementTest<El>,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the element itself or its nearest ancestor that matches. */
    closest<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    closest<El extends Node = HTMLElement>(selector: string, options?: Leyland.BasicOptions): Chainable<JQuery<El>>

    /** Yields the element at an index; a negative one counts from the end. */
    eq<El extends Node = HTMLElement>(index: number, options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    /** Yields the first element. */
    first(options?: Leyland.BasicOptions): Chainable<Subject>
    /** Yields the last element. */
    last<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>

    /** Finds the children. */
    children: Leyland.Traversal
    /** Finds the parent of each element. */
    parent: Leyland.Traversal
    /** Finds all ancestors, nearest first. */
    parents: Leyland.Traversal
    /** Finds the siblings on both sides. */
    siblings: Leyland.Traversal
    /** Finds the sibling just after each element. */
    next: Leyland.Traversal
    /** Finds all later siblings. */
    nextAll: Leyland.Traversal
    /** Finds the sibling just before each element. */
    prev: Leyland.Traversal
    /** Finds all earlier siblings, nearest first. */
    prevAll: Leyland.Traversal
    /** Finds the ancestors below the boundary. */
    parentsUntil: Leyland.BoundedTraversal
    /** Finds the later siblings up to the boundary. */
    nextUntil: Leyland.BoundedTraversal
    /** Finds the earlier siblings up to the boundary. */
    prevUntil: Leyland.BoundedTraversal

    /** Yields the element that has focus. */
    focused(options?: Leyland.BasicOptions): Chainable<JQuery>
    /** Yields `<html>`, or the scope of the enclosing `within`. */
    root<El extends Node = HTMLHtmlElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    /** Yields the element's shadow root. */
    shadow(options?: Leyland.BasicOptions): Chainable<Subject>

    /** Limits the queries in the callback to the subject's descendants. */
    within(fn: Leyland.Step<Subject, unknown>): Chainable<Subject>
    within(options: Partial<Loggable>, fn: Leyland.Step<Subject, unknown>): Chainable<Subject>
  }

  interface JQueryWithSelector<El = HTMLElement> extends JQuery<El> {
    selector?: string | null
  }

  interface Withinable {
    /** The element to search in, in place of the document. */
    withinSubject: JQuery | HTMLElement | null
  }

  interface Shadow {
    /** Whether to search inside shadow roots too. */
    includeShadowDom: boolean
  }

  interface CaseMatchable {
    /** Whether upper and lower case differ. */
    matchCase: boolean
  }

  interface GetByRoleOptions extends Loggable, Timeoutable, Shadow {
    /** The accessible name. */
    name: string | RegExp
  }
}

type JQueryWithSelector<El = HTMLElement> = Cypress.JQueryWithSelector<El>

declare namespace Leyland {
  interface Traversal {
    <Tag extends TagName>(tag: Tag, options?: BasicOptions): Cypress.Chainable<Tagged<Tag>>
    <El extends Node = HTMLElement>(options?: BasicOptions): Cypress.Chainable<JQuery<El>>
    <El extends Node = HTMLElement>(selector: string | undefined, options?: BasicOptions): Cypress.Chainable<JQuery<El>>
  }

  interface BoundedTraversal {
    <El extends Node = HTMLElement>(
      boundary: string | Node | JQuery<Node>,
      options?: BasicOptions,
    ): Cypress.Chainable<JQuery<El>>
    <El extends Node = HTMLElement>(
      boundary: string | Node | JQuery<Node>,
      filter?: string,
      options?: BasicOptions,
    ): Cypress.Chainable<JQuery<El>>
  }

  type TagName = keyof HTMLElementTagNameMap
  type Tagged<Tag extends TagName> = JQuery<HTMLElementTagNameMap[Tag]>
  type AsSubject<Found> = Found extends Node ? JQuery<Found> : Found
  type Content = string | number | RegExp
  type ElementTest<El> = string | Node | JQuery<Node> | ((index: number, element: El) => unknown)

  type FindOptions = Partial<Cypress.Loggable & Cypress.Timeoutable & Cypress.Shadow>
  type GetOptions = Partial<Cypress.Loggable & Cypress.Timeoutable & Cypress.Shadow & Cypress.Withinable>
  type ContainsOptions = Partial<Cypress.Loggable & Cypress.Timeoutable & Cypress.Shadow & Cypress.CaseMatchable>
}
