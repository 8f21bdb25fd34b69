declare namespace Cypress {
  interface Chainable<Subject = any> {
    /** Finds the elements that match a selector, or yields the value of an `@alias`. */
    get<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.GetOptions): Chainable<Leyland.Tagged<Tag>>
    get<El extends Node = HTMLElement>(selector: string, options?: Leyland.GetOptions): Chainable<JQuery<El>>
    get<Value = any>(alias: string, options?: Leyland.GetOptions): Chainable<Value>

    /** Finds the elements that have an accessibility role. */
    getByRole<El extends Node = HTMLElement>(role: string, options?: Partial<GetByRoleOptions>): Chainable<JQuery<El>>

    /** Finds the first element that holds the text, among those that match the selector if there is one. */
    contains<El extends Node = HTMLElement, Yield extends JQuery<any> | undefined = JQuery<El>>(
      text: Leyland.Content,
      options?: Leyland.ContainsOptions,
    ): Chainable<Yield>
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
    /** The accessible name: the whole of it, a pattern, or a test. */
    name: string | number | RegExp | ((name: string, element: HTMLElement) => boolean)
    /** Whether to include elements that assistive technology can't reach. */
    hidden: boolean
    /** With `false`, a `role` attribute counts even where HTML has a tag for the role. */
    native: boolean
  }
}

type JQueryWithSelector<El = HTMLElement> = Cypress.JQueryWithSelector<El>

declare namespace Leyland {
  type TagName = keyof HTMLElementTagNameMap
  type Tagged<Tag extends TagName> = JQuery<HTMLElementTagNameMap[Tag]>
  type Content = string | number | RegExp
  type ElementTest<El> = string | Node | JQuery<Node> | ((index: number, element: El) => unknown)

  type FindOptions = Partial<Cypress.Loggable & Cypress.Timeoutable & Cypress.Shadow>
  type GetOptions = Partial<Cypress.Loggable & Cypress.Timeoutable & Cypress.Shadow & Cypress.Withinable>
  type ContainsOptions = Partial<Cypress.Loggable & Cypress.Timeoutable & Cypress.Shadow & Cypress.CaseMatchable>
}
