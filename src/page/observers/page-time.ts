import { LiveConnections } from './live-connections'
import { MovableTimers } from './movable-timers'
import { shiftClocks } from './shifted-clock'
import { EVERY_CHANGE, wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

/** A command looks at least this often while something is animated, as it does when no time is skipped. */
const LONGEST_ANIMATED_STEP = 50

/** The time at which something next happens by itself. */
export interface NextEvent {
  /** In milliseconds from now. Infinite when nothing is scheduled. */
  after: number
  /** The longest jump that would miss nothing on the way there. */
  longestStep: number
}

export function timeLeft({ effect, playbackRate }: Animation): number {
  const { endTime, localTime } = effect!.getComputedTiming()
  return (playbackRate < 0 ? Number(localTime) : Number(endTime) - Number(localTime)) / Math.abs(playbackRate)
}

/** One page's clocks, timers, frames and animations, which jump ahead together. */
export class PageTime {
  /** Grows whenever the page does something. */
  changes = 0
  /** Whether the page has changed since the browser last drew it, and so last told its observers. */
  isUndrawn = true
  readonly #timers: MovableTimers
  readonly #connections: LiveConnections
  readonly #shadowRoots: WeakRef<ShadowRoot>[] = []
  readonly #mutations = new MutationObserver(() => this.#noteChange())

  /** `clock.now` includes `clock.skipped`, and `clock.dateLead` is how much of that the date is ahead. */
  constructor(
    readonly window: AppWindow,
    private readonly clock: { now(): number; readonly skipped: number; readonly dateLead: number },
  ) {
    const skippedBefore = clock.skipped
    const lead = (): number => clock.skipped - skippedBefore
    shiftClocks(window, { ofDate: () => clock.dateLead, ofPage: lead })
    this.#timers = new MovableTimers(window, { now: () => clock.now(), lead, onRun: () => this.changes++ })
    this.#connections = new LiveConnections(window)
    this.#mutations.observe(window.document, EVERY_CHANGE)
    // Smooth scrolling keeps the machine's time.
    window.addEventListener('scroll', () => this.#noteChange(), { capture: true, passive: true })
    wrapMethod(window.Element.prototype, 'attachShadow', (call) => {
      const root = call() as ShadowRoot
      this.#shadowRoots.push(new WeakRef(root))
      this.#mutations.observe(root, EVERY_CHANGE)
      return root
    })
  }

  #noteChange(): void {
    this.changes++
    this.isUndrawn = true
  }

  /** True while something is going on that has a clock of its own. */
  get dependsOnRealTime(): boolean {
    const { length: frameCount, document } = this.window
    const isPlaying = (media: HTMLMediaElement): boolean => !media.paused
    return (
      frameCount > 0 ||
      this.#connections.isAnyOpen ||
      document.fonts.status === 'loading' ||
      [...document.querySelectorAll<HTMLMediaElement>('video, audio')].some(isPlaying)
    )
  }

  #animations(): Animation[] {
    const { document } = this.window
    const roots = [document, ...this.#shadowRoots.flatMap((root) => root.deref() ?? [])]
    return roots
      .flatMap((root) => root.getAnimations())
      .filter((one) => one.playState === 'running' && one.playbackRate !== 0 && one.timeline === document.timeline)
  }

  /** An animation starts with the next frame that is drawn. */
  get hasPendingAnimation(): boolean {
    return this.#animations().some(({ pending }) => pending)
  }

  get nextEvent(): NextEvent {
    const animations = this.#animations()
    const after = Math.min(this.#timers.nextDue - this.clock.now(), ...animations.map(timeLeft))
    return { after: Math.max(0, after), longestStep: animations.length > 0 ? LONGEST_ANIMATED_STEP : Infinity }
  }

  /** Call it once the clock has jumped by `ms`. True if an animation has ended, which only a frame tells the page. */
  follow(ms: number): boolean {
    const animations = this.#animations()
    const hasEnded = animations.some((one) => timeLeft(one) <= ms)
    for (const animation of animations) {
      if (timeLeft(animation) <= ms) animation.finish()
      else animation.currentTime = Number(animation.currentTime) + ms * animation.playbackRate
    }
    this.#timers.catchUp()
    return hasEnded
  }
}
