import EventEmitter2 from 'eventemitter2'
import { toError } from './errors'

type Listener = (...args: unknown[]) => unknown

const createEmitter = (): EventEmitter2 => new EventEmitter2({ maxListeners: 0, ignoreErrors: true })

/** The event catalogue. Listeners on `Cypress` last for the spec, those on `cy` for one attempt. */
export class Events {
  readonly ofSpec = createEmitter()
  readonly ofAttempt = createEmitter()
  /** Leyland's own listeners, which a spec can neither list nor remove. */
  readonly ofDriver = createEmitter()
  /** `this` in each emitter's listeners: `Cypress` and `cy`. */
  readonly owners = new Map<EventEmitter2, object>()
  readonly #fail: (error: Error) => void

  constructor(fail: (error: Error) => void) {
    this.#fail = fail
  }

  isHeard(event: string): boolean {
    return this.ofSpec.listeners(event).length > 0 || this.ofAttempt.listeners(event).length > 0
  }

  /** Calls the listeners and gives what each returned. A listener's error goes to the caller. */
  emit(event: string, ...args: unknown[]): unknown[] {
    const calls = [this.ofDriver, this.ofSpec, this.ofAttempt].flatMap((emitter) =>
      (emitter.listeners(event) as Listener[]).map((listener) => listener.bind(this.owners.get(emitter))),
    )
    return calls.map((call) => call(...args))
  }

  /** For events that the app sets off: a listener's error fails the test, where the app can't swallow it. */
  notify(event: string, ...args: unknown[]): unknown[] {
    try {
      return this.emit(event, ...args)
    } catch (error) {
      this.#fail(toError(error))
      return []
    }
  }

  async emitAndWait(event: string, ...args: unknown[]): Promise<void> {
    await Promise.all(this.emit(event, ...args))
  }
}
