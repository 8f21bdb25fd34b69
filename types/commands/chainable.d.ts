declare namespace Cypress {
  /**
   * A chain of commands that yields `Subject`. Every key is a command; the files beside this one add them by topic.
   * They are methods, so that a project can add overloads. Merge into it to declare a custom command:
   *
   * ```ts
   * declare global {
   *   namespace Cypress {
   *     interface Chainable {
   *       login(user: string): Chainable<void>
   *     }
   *   }
   * }
   * ```
   */
  interface Chainable<Subject = any> {
    /** Names the subject, for `cy.get('@name')`, `cy.wait('@name')` and `this.name`. */
    as(alias: string, options?: Partial<AsOptions>): Chainable<Subject>
    /** Stops in the browser's debugger, if it is open. */
    debug(options?: Partial<Loggable>): Chainable<Subject>
    /** Drops the subject. */
    end(): Chainable<null>
    /** Puts a message on the timeline. */
    log(message: any, ...more: any[]): Chainable<null>
    /** Yields the value, and leaves no entry on the timeline. */
    noop<Value>(value?: Value): Chainable<Value>
    /** Holds the queue until someone resumes it. */
    pause(options?: Partial<Loggable>): Chainable<Subject>
  }

  interface AsOptions {
    /** `query`, the default, repeats the queries at each use. `static` keeps the value as it was. */
    type: 'query' | 'static'
  }

  interface Loggable {
    /** Whether the command appears on the timeline. */
    log: boolean
  }

  interface Timeoutable {
    /** How many milliseconds the command, with the assertions after it, may take. */
    timeout: number
  }

  type ChainableMethods<Subject = any> = { [Name in keyof Chainable]: Chainable<Subject>[Name] }

  type Omit<Type, Key extends PropertyKey> = globalThis.Omit<Type, Key>

  interface ObjectLike {
    [key: string]: any
  }
}

declare namespace Leyland {
  type BasicOptions = Partial<Cypress.Loggable & Cypress.Timeoutable>

  /** Any string, with `Known` offered for completion. */
  type Suggested<Known extends string> = Known | (string & {})
}
