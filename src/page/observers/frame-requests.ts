import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

/** An animation that has had this many frames in a row has had the time that Cypress gives an action. */
const STEADY_FRAMES = 3

/** Counts a page's requests for animation frames. */
export class FrameRequests {
  /** For the next frame. */
  #pending = 0
  /** How many each of the last frames in a row has served. */
  #served: number[] = []
  #frameCount = 0
  #isWatching = false
  readonly #requestFrame: Window['requestAnimationFrame']

  constructor(window: AppWindow) {
    this.#requestFrame = window.requestAnimationFrame.bind(window)
    wrapMethod(window, 'requestAnimationFrame', (call) => {
      if (!this.#isWatching) this.#requestFrame(this.#onFrame)
      this.#isWatching = true
      this.#pending++
      return call()
    })
  }

  /** It is asked for ahead of the app's callbacks, and so runs before them. */
  readonly #onFrame = (): void => {
    this.#frameCount++
    this.#isWatching = this.#pending > 0
    this.#served = this.#isWatching ? [...this.#served, this.#pending].slice(-STEADY_FRAMES) : []
    this.#pending = 0
    if (this.#isWatching) this.#requestFrame(this.#onFrame)
  }

  get isPending(): boolean {
    return this.#pending > 0
  }

  /**
   * Gives a test of whether a frame is wanted for something that has just been done. A chart that was being animated
   * anyway asks for as many as before. It gets one more, in case the app answers from within that loop.
   */
  watchForAnswer(): () => boolean {
    const usual = this.#served.length === STEADY_FRAMES ? Math.min(...this.#served) : 0
    const start = this.#frameCount
    return () => this.#pending > (this.#frameCount === start ? 0 : usual)
  }
}
