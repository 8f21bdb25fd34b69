declare namespace Cypress {
  interface LogConfig extends Timeoutable {
    id: string
    name: string
    /** Shown in place of `name`. */
    displayName: string
    message: any
    type: 'parent' | 'child'
    /** The elements that the entry is about. */
    $el: JQuery
    /** With `false`, the entry stays open until `end` is called. */
    autoEnd: boolean
    /** Closes the entry at once. */
    end: boolean
    /** Details to show when the entry is inspected. */
    consoleProps(): ObjectLike
  }

  /** An entry of the timeline. */
  interface Log {
    get(): LogConfig
    get<Key extends keyof LogConfig>(attribute: Key): LogConfig[Key]
    get(attribute: string): any
    set<Key extends keyof LogConfig>(attribute: Key, value: LogConfig[Key]): Log
    set(attributes: Partial<LogConfig>): Log
    /** Records the page as it is now. */
    snapshot(name?: string, options?: { at?: number; next?: string }): Log
    /** Closes the entry as passed. */
    end(): Log
    /** Closes the entry as failed. */
    error(error: Error): Log
    /** Takes a last snapshot and closes the entry. */
    finish(): void
  }
}
