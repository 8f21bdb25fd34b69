declare namespace Cypress {
  /** The start of every chain, with the members that are not commands. */
  interface cy extends Chainable<undefined> {
    /** Listens for an event until the test ends. */
    on: Actions<this>
    once: Actions<this>
    off: Actions<this>
    removeListener: Actions<this>

    /** Reads or writes the state of the running test, such as `'window'` or `'runnable'`. */
    state(key: 'window'): AUTWindow
    state(key: 'document'): Document
    state(key?: string | ObjectLike, value?: unknown): any

    /** Runs a jQuery selector on the app's document at once. */
    $$<El extends Element = HTMLElement>(selector: JQuery.Selector, context?: Node | JQuery<Node> | null): JQuery<El>
    /** Runs a command at once, outside the queue. For a query, returns the function that applies it to a subject. */
    now(name: string, ...args: any[]): any
    /** The subject that the running command was given. */
    currentSubject(): any
    /** Evaluates a chain of queries, such as the one in `cy.state('withinSubjectChain')`. */
    getSubjectFromChain(chain: unknown[] | undefined): any
    /** For a custom command: checks the assertions after it, and calls `onRetry` while they fail. */
    verifyUpcomingAssertions(subject: unknown, options?: ObjectLike, callbacks?: ObjectLike): Promise<any>
  }
}
