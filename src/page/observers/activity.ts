import { watchBrowserWork } from './browser-work'
import { FrameRequests } from './frame-requests'
import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

const BODY_READERS = ['arrayBuffer', 'blob', 'formData', 'json', 'text'] as const
const MOVES = ['back', 'forward', 'go'] as const
const SOON = 10_000
/** How long a move through the history is given to land. */
const TRAVERSAL_TIME = 40

/**
 * What a page has scheduled and not yet done. It notes due times and never wraps the app's callbacks, so their
 * errors and stacks stay the app's own.
 */
export class Activity {
  readonly frames: FrameRequests
  readonly #timeouts = new Map<unknown, number>()
  readonly #intervals = new Map<unknown, number>()
  readonly #now: () => number
  #operations = 0
  #browserWork = 0
  #postedMessages = 0

  constructor(window: AppWindow, now: () => number) {
    this.#now = now
    this.#watchTimers(window)
    this.frames = new FrameRequests(window)
    watchBrowserWork(window, (change) => (this.#browserWork += change))
    const { finally: whenSettled } = window.Promise.prototype
    for (const reader of BODY_READERS) {
      wrapMethod(window.Response.prototype, reader, (call) => whenSettled.call(call(), this.begin()))
    }
    const streamReader = window.ReadableStreamDefaultReader.prototype
    wrapMethod(streamReader, 'read', (call) => whenSettled.call(call(), this.begin()))
    wrapMethod(window.MessagePort.prototype, 'postMessage', (call) => {
      this.#postedMessages++
      return call()
    })
    for (const move of MOVES) {
      wrapMethod(window.History.prototype, move, (call) => {
        this.#timeouts.set(move, now() + TRAVERSAL_TIME)
        return call()
      })
    }
  }

  #watchTimers(window: AppWindow): void {
    for (const start of ['setTimeout', 'setInterval'] as const) {
      wrapMethod(window, start, (call, [, delay]) => {
        const id = call()
        const ms = typeof delay === 'number' && delay > 0 ? delay : 0
        this.#timeouts.set(id, this.#now() + ms)
        if (start === 'setInterval') this.#intervals.set(id, ms)
        return id
      })
    }
    for (const stop of ['clearTimeout', 'clearInterval'] as const) {
      wrapMethod(window, stop, (call, [id]) => {
        this.#timeouts.delete(id)
        this.#intervals.delete(id)
        return call()
      })
    }
  }

  /** Grows while a scheduler, such as React's, hands its work from one task to the next. */
  get postedMessages(): number {
    return this.#postedMessages
  }

  /** Counts an operation, such as a request, as pending until the returned function is called. */
  begin(): () => void {
    let ended = false
    this.#operations++
    return () => {
      if (!ended) this.#operations--
      ended = true
    }
  }

  /** Forgets the timers that were due by `time`, which the caller has let run. */
  passed(time: number): void {
    for (const [id, due] of this.#timeouts) if (due <= time) this.#timeouts.delete(id)
  }

  get hasRequests(): boolean {
    return this.#operations > 0
  }

  get hasInterval(): boolean {
    return this.#intervals.size > 0
  }

  /** True while the page waits for a server or for the browser. */
  get isWorking(): boolean {
    const isTraversing = MOVES.some((move) => (this.#timeouts.get(move) ?? 0) > this.#now())
    return this.hasRequests || this.#browserWork > 0 || isTraversing
  }

  /** True when a frame or a timer is to come soon. */
  get isWaitingForTime(): boolean {
    const now = this.#now()
    return (
      this.frames.isPending ||
      this.hasInterval ||
      [...this.#timeouts.values()].some((due) => due > now && due < now + SOON)
    )
  }

  #hasTimerBy(time: number): boolean {
    for (const due of this.#timeouts.values()) if (due <= time) return true
    return false
  }

  /** True when the page has work that only waits for its turn. */
  hasWorkDueBy(time: number): boolean {
    return this.#browserWork > 0 || this.#hasTimerBy(time)
  }

  /** True when something may still happen by `time`. */
  isBusyBy(time: number, wantsFrame = this.frames.isPending): boolean {
    return this.#operations > 0 || wantsFrame || this.hasWorkDueBy(time)
  }

  /** True when a script could be animating: it wants a frame, or has a timer within `ms`. */
  isTicking(ms: number): boolean {
    this.passed(this.#now() - ms)
    return (
      this.frames.isPending || this.#hasTimerBy(this.#now() + ms) || [...this.#intervals.values()].some((n) => n <= ms)
    )
  }
}
