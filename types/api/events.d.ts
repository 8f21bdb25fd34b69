declare namespace Cypress {
  /** Adds or removes a listener. */
  interface Actions<Emitter = any> {
    <Name extends keyof Leyland.EventListeners>(event: Name, listener: Leyland.EventListeners[Name]): Emitter
    (event: string | symbol, listener: (...args: any[]) => unknown): Emitter
  }

  interface CypressError extends Error {
    docsUrl?: string
    codeFrame?: CodeFrame
  }

  interface CodeFrame {
    frame: string
    language: string
    line: number
    column: number
    absoluteFile: string
    originalFile: string
    relativeFile: string
  }

  interface EnqueuedCommandAttributes extends ObjectLike {
    name: string
    args: any[]
    type: string
    chainerId: string
    query?: boolean
  }

  /** One command of the queue, as the `command:*` events give it. */
  interface CommandQueue extends ObjectLike {
    get(attribute?: string): any
    set(attribute: string | ObjectLike, value?: unknown): any
  }
}

/** What `cy` and `Cypress` can do as event emitters, besides `on`, `once` and `off`. */
interface CyEventEmitter {
  addListener: Cypress.Actions<this>
  prependListener: Cypress.Actions<this>
  removeAllListeners(event?: string): this
  listeners(event: string): ((...args: any[]) => any)[]
  listenerCount(event: string): number
  emit(event: string, ...args: any[]): boolean
  /** Emits, and returns what each listener returned. */
  emitMap(event: string, ...args: any[]): any[]
  /** Emits, and waits for the listeners' promises. */
  emitThen(event: string, ...args: any[]): Promise<any[]>
}

declare namespace Leyland {
  /** The listener of each event. Merge into it to describe your own. */
  interface EventListeners {
    /** The app threw, or left a rejection unhandled. Return `false` to keep the test going. */
    'uncaught:exception': (error: Error, runnable: Mocha.Runnable, promise?: Promise<unknown>) => unknown
    /** Return `false` to cancel the dialog. */
    'window:confirm': (text: string) => unknown
    'window:alert': (text: string) => unknown
    /** Before any script of a new page runs. */
    'window:before:load': (win: Cypress.AUTWindow) => unknown
    'window:load': (win: Cypress.AUTWindow) => unknown
    'window:before:unload': (event: BeforeUnloadEvent) => unknown
    'window:unload': (event: Event) => unknown
    'url:changed': (url: string) => unknown
    /** The test failed. Unless the listener throws, it passes. */
    fail: (error: Cypress.CypressError, runnable: Mocha.Runnable) => unknown
    'viewport:changed': (viewport: Cypress.Viewport) => unknown
    scrolled: ($target: JQuery) => unknown
    'command:enqueued': (command: Cypress.EnqueuedCommandAttributes) => unknown
    'command:start': (command: Cypress.CommandQueue) => unknown
    'command:end': (command: Cypress.CommandQueue) => unknown
    'command:retry': (options: Cypress.CommandQueue) => unknown
    'log:added': (attributes: Cypress.ObjectLike, log: any) => unknown
    'log:changed': (attributes: Cypress.ObjectLike, log: any) => unknown
    'test:before:run': TestListener
    'test:before:run:async': TestListener
    'test:before:after:run:async': TestListener
    'test:after:run': TestListener
  }

  type TestListener = (attributes: Cypress.ObjectLike, test: Mocha.Test) => unknown
}
