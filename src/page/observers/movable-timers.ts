import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

export const FRAME_TIME = 1000 / 60
/** An animation that goes by each frame's time can do with every third, as on a busy machine. One that counts can't. */
const TIMED_FRAME_TIME = 50
/** A browser repeats an interval no faster than this. */
const SHORTEST_PERIOD = 4

type Callback = (...args: unknown[]) => unknown

interface Timer {
  /** On the app's clock. */
  due: number
  /** The browser's own timer, which is replaced whenever time jumps. */
  nativeId: number
  fire: () => void
}

export interface TimerParts {
  /** The app's clock. */
  now(): number
  /** How far the page's `performance.now()` is ahead. */
  lead(): number
  /** Called before each of the app's callbacks. */
  onRun(): void
}

/**
 * A page's timers and frame callbacks, which can be brought forward. The browser still calls each in a task of its own,
 * and each keeps the id that the app was given.
 */
export class MovableTimers {
  readonly #timers = new Map<number, Timer>()
  readonly #frames = new Map<number, { run(time: number): void; takesTime: boolean }>()
  readonly #native: Pick<Window, 'setTimeout' | 'clearTimeout' | 'requestAnimationFrame' | 'cancelAnimationFrame'>
  readonly #asApps: (work: Callback) => () => void
  readonly #pageNow: () => number
  #lastFrame = { onAppClock: 0, timestamp: 0 }

  constructor(
    window: AppWindow,
    private readonly parts: TimerParts,
  ) {
    const { setTimeout, clearTimeout, requestAnimationFrame, cancelAnimationFrame, performance } = window
    this.#native = {
      setTimeout: setTimeout.bind(window),
      clearTimeout: clearTimeout.bind(window),
      requestAnimationFrame: requestAnimationFrame.bind(window),
      cancelAnimationFrame: cancelAnimationFrame.bind(window),
    }
    this.#pageNow = performance.now.bind(performance)
    // The browser reports a callback's errors to its own window, and resolves `location.href = …` against that.
    const { bind, call } = window.Function.prototype
    this.#asApps = (work) => bind.call(call, work, undefined) as () => void
    for (const start of ['setTimeout', 'setInterval'] as const) {
      wrapMethod(window, start, (_call, [handler, delay, ...args]) => {
        const run = (): unknown =>
          typeof handler === 'function' ? handler.apply(window, args) : window.eval(String(handler))
        return this.#start(run, Math.max(0, Number(delay) | 0), start === 'setInterval')
      })
    }
    for (const stop of ['clearTimeout', 'clearInterval'] as const)
      wrapMethod(window, stop, (call, [id]) => (this.#stop(Number(id)) ? undefined : call()))
    wrapMethod(window, 'requestAnimationFrame', (call, [callback]) =>
      typeof callback === 'function' ? this.#requestFrame(callback as Callback) : call(),
    )
    wrapMethod(window, 'cancelAnimationFrame', (call, [id]) => {
      this.#frames.delete(Number(id))
      return call()
    })
  }

  #start(run: () => unknown, delay: number, repeats: boolean): number {
    const { now, onRun } = this.parts
    const fire = this.#asApps(() => {
      if (repeats) {
        const period = Math.max(delay, SHORTEST_PERIOD)
        // Turns that were missed while the page was busy are dropped, as by a browser.
        timer.due += period * Math.max(1, Math.ceil((now() - timer.due) / period))
        this.#arm(timer)
      } else this.#timers.delete(id)
      onRun()
      run()
    })
    const id = this.#native.setTimeout(fire, delay)
    const timer: Timer = { due: now() + delay, nativeId: id, fire }
    this.#timers.set(id, timer)
    return id
  }

  #arm(timer: Timer): void {
    timer.nativeId = this.#native.setTimeout(timer.fire, Math.max(0, Math.ceil(timer.due - this.parts.now())))
  }

  #stop(id: number): boolean {
    const timer = this.#timers.get(id)
    if (timer) this.#native.clearTimeout(timer.nativeId)
    return this.#timers.delete(id)
  }

  #requestFrame(callback: Callback): number {
    const run = (time: number): void => {
      if (!this.#frames.delete(id)) return
      this.#lastFrame = { onAppClock: this.parts.now(), timestamp: Math.max(time, this.#lastFrame.timestamp) }
      this.parts.onRun()
      callback(this.#lastFrame.timestamp)
    }
    const id = this.#native.requestAnimationFrame(this.#asApps((time) => run(Number(time) + this.parts.lead())))
    // After a rest, the next frame is still to come.
    if (this.#frames.size === 0 && this.#nextFrame < this.parts.now()) this.#lastFrame.onAppClock = this.parts.now()
    this.#frames.set(id, { run, takesTime: callback.length > 0 })
    return id
  }

  get #nextFrame(): number {
    const isTimed = [...this.#frames.values()].every(({ takesTime }) => takesTime)
    return this.#lastFrame.onAppClock + (isTimed ? TIMED_FRAME_TIME : FRAME_TIME)
  }

  /** When the next timer or frame callback is due, on the app's clock. */
  get nextDue(): number {
    let next = this.#frames.size > 0 ? this.#nextFrame : Infinity
    for (const { due } of this.#timers.values()) next = Math.min(next, due)
    return next
  }

  /** Call it once the app's clock has jumped. What has fallen due runs in the next tasks. */
  catchUp(): void {
    const timers = [...this.#timers.values()].sort((a, b) => a.due - b.due)
    for (const timer of timers) {
      this.#native.clearTimeout(timer.nativeId)
      this.#arm(timer)
    }
    if (this.#nextFrame > this.parts.now()) return
    const time = this.#pageNow()
    for (const { run } of this.#frames.values())
      this.#native.setTimeout(
        this.#asApps(() => run(time)),
        0,
      )
  }
}
