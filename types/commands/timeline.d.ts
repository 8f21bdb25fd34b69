declare namespace Leyland {
  type EventSource = 'redux' | 'kuker' | 'pinia' | 'vuex' | 'mobx' | 'react' | 'vue' | 'angular' | 'dom'
  type StatePath = string | ReadonlyArray<string | number>

  interface StateChange {
    path: Array<string | number>
    kind: 'added' | 'removed' | 'changed'
    before: any
    after: any
  }

  interface AppEvent<State = any, Data = any> {
    source: EventSource
    store: string
    type: string
    /** The action, mutation or message as it was sent. */
    data: Data
    /** The state just after it. */
    state: State
    changes: StateChange[]
    /** Milliseconds since the test began. Not enumerable. */
    readonly time: number
    /** The place on the timeline. Not enumerable. */
    readonly seq: number
  }

  type AppEventFilter =
    | string
    | RegExp
    | { type?: string | RegExp; source?: EventSource | RegExp; store?: string | RegExp; changes?: StatePath }

  type StoreOptions = BasicOptions & { store?: string }

  /** The commands that Cypress doesn't have. */
  interface TimelineCommands<Subject> {
    /** Yields this test's app events so far. */
    appEvents(filter?: AppEventFilter, options?: BasicOptions): Cypress.Chainable<AppEvent[]>

    /** Yields the next matching event that hasn't been waited for, even if it has already happened. */
    waitForAppEvent(filter: AppEventFilter, options?: BasicOptions): Cypress.Chainable<AppEvent>
    waitForAppEvent(filters: readonly AppEventFilter[], options?: BasicOptions): Cypress.Chainable<AppEvent[]>

    /** Yields a store's current state, or the value at a path in it. */
    appState<Value = any>(path?: StatePath, options?: StoreOptions): Cypress.Chainable<Value>
    appState<Value = any>(options: StoreOptions): Cypress.Chainable<Value>

    /** Sends an action through a store's middleware, and yields what the store returns once that has settled. */
    dispatch<Result = any>(action: unknown, options?: StoreOptions): Cypress.Chainable<Result>

    /** Yields the Angular or Vue instance, or React's `{ props, state }`, that rendered the element. */
    component<Instance = any>(options?: BasicOptions): Cypress.Chainable<Instance>

    /** Compares the subject with the snapshot stored beside the spec, writing it the first time. */
    toMatchSnapshot(name?: string, options?: BasicOptions): Cypress.Chainable<Subject>
    toMatchSnapshot(options: BasicOptions): Cypress.Chainable<Subject>
  }
}
