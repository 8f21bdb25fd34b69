declare namespace Cypress {
  interface Chainable {
    /** Finds the children. */
    children<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    children<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    children<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the parent of each element. */
    parent<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    parent<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    parent<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds all ancestors, nearest first. */
    parents<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    parents<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    parents<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the siblings on both sides. */
    siblings<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    siblings<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    siblings<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the sibling just after each element. */
    next<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    next<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    next<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds all later siblings. */
    nextAll<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    nextAll<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    nextAll<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the sibling just before each element. */
    prev<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    prev<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    prev<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds all earlier siblings, nearest first. */
    prevAll<Tag extends Leyland.TagName>(tag: Tag, options?: Leyland.BasicOptions): Chainable<Leyland.Tagged<Tag>>
    prevAll<El extends Node = HTMLElement>(options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    prevAll<El extends Node = HTMLElement>(
      selector: string | undefined,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the ancestors below the boundary. */
    parentsUntil<El extends Node = HTMLElement>(
      boundary: Leyland.Boundary,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>
    parentsUntil<El extends Node = HTMLElement>(
      boundary: Leyland.Boundary,
      filter?: string,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the later siblings up to the boundary. */
    nextUntil<El extends Node = HTMLElement>(
      boundary: Leyland.Boundary,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>
    nextUntil<El extends Node = HTMLElement>(
      boundary: Leyland.Boundary,
      filter?: string,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>

    /** Finds the earlier siblings up to the boundary. */
    prevUntil<El extends Node = HTMLElement>(
      boundary: Leyland.Boundary,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>
    prevUntil<El extends Node = HTMLElement>(
      boundary: Leyland.Boundary,
      filter?: string,
      options?: Leyland.BasicOptions,
    ): Chainable<JQuery<El>>
  }
}

declare namespace Leyland {
  type Boundary = string | Node | JQuery<Node>
}
