import type { TimeSpent } from '../../shared/protocol/results'
import type { PageEntry } from '../../shared/timeline/entry'
import { perAttempt } from '../engine/attempt'
import type { Engine } from '../engine/engine'
import { ignore } from '../engine/ignored'
import type { SkippableTime } from '../engine/surroundings'
import { nextFrame, nextTask, now, sleep } from '../engine/timers'
import { Activity } from '../observers/activity'
import { FRAME_TIME } from '../observers/movable-timers'
import { PageTime } from '../observers/page-time'
import type { AppWindow } from '../observers/wrap'

/** Of a command's timeout this much is never skipped, for what a page can wait for unseen, such as a picture's decoding. */
const REAL_SHARE = 1000
/** With nothing due before the timeout, a jump can only bring a failure nearer. So the usual timeout stays real. */
const REAL_SHARE_OF_HOPELESS = 4000
/** While time can't be skipped, a wait asks again this often. */
const POLL = 10
/** A busy browser, too, lets this long pass between a change and its frame. */
const LONGEST_UNDRAWN_JUMP = 50
/** The most tasks that a page gets to answer a jump, before the command looks again. */
const MOST_TURNS = 20

export const timeSpent = perAttempt((): TimeSpent => ({ network: 0, fixedWaits: 0, idle: 0, skipped: 0 }))
const lastJump = perAttempt((): { entry?: PageEntry; total: number } => ({ total: 0 }))

export interface TimeParts {
  engine: Engine
  /** Undefined while the app has no page within reach, or is loading one. */
  activity(): Activity | undefined
  hasOtherTabs(): boolean
}

/** What only the runner page has. Without it, as in a `cy.origin` frame, no time is skipped. */
export interface TimeKeeper {
  /** Absent in a component spec, which runs in the app's page. */
  specWindow?: Window
  /** Asks the browser about scripts, styles and pictures, whose loading a page can't see. */
  isFetchingResources(): Promise<boolean>
  /** Given on Firefox, which can't tell what is loading. It warns that no time will be skipped. */
  refuse?(): void
}

/** The app's time. With `fastForward` it jumps over the stretches in which the app only waits for it. */
export class AppTime implements SkippableTime {
  skipped = 0
  dateLead = 0
  /** True while `cy.clock()` is in charge. */
  isFaked = false
  keeper: TimeKeeper | undefined
  #page: PageTime | undefined
  /** The spec's own timers keep the machine's time, and what they do must come when it would have. */
  #ofSpec: Activity | undefined
  /** The page's count of changes when the browser last said that it was loading nothing. */
  #idleAt: number | undefined

  constructor(private readonly parts: TimeParts) {}

  now(): number {
    return now() + this.skipped
  }

  /** Call it before a page's scripts run: a timer from before would not move with the rest. */
  adopt(window: AppWindow): void {
    const { keeper } = this
    this.#page = this.#idleAt = undefined
    if (!keeper || !this.parts.engine.settings.fastForward) return
    if (keeper.refuse) return keeper.refuse()
    this.#page = new PageTime(window, this)
    if (keeper.specWindow) this.#ofSpec ??= new Activity(keeper.specWindow as AppWindow, now)
    // The first question has the browser begin to watch.
    keeper.isFetchingResources().catch(ignore("watching the page's resources"))
  }

  /** A component spec's page outlasts its tests, and mounts nothing before one begins. */
  adoptLate(window: AppWindow): void {
    if (this.#page?.window !== window) this.adopt(window)
  }

  /** The page, if it is only waiting for time and the spec has no timer due within `horizon` ms. */
  #waitingPage(horizon: number): PageTime | undefined {
    const { engine, activity, hasOtherTabs } = this.parts
    const { fastForward, emitterPort, kukerServer } = engine.settings
    if (!fastForward || !this.#page || this.isFaked || activity()?.isWorking !== false) return undefined
    const spec = this.#ofSpec
    spec?.passed(now() - FRAME_TIME)
    if (spec?.isBusyBy(now() + horizon) || spec?.hasInterval) return undefined
    const hearsServers = emitterPort !== null || kukerServer !== null
    return hearsServers || hasOtherTabs() || this.#page.dependsOnRealTime ? undefined : this.#page
  }

  #noteJump(ms: number): void {
    const { attempt } = this.parts.engine
    const jump = lastJump(attempt)
    const continues = jump.entry !== undefined && attempt.timeline.entries.at(-1) === jump.entry
    jump.total = ms + (continues ? jump.total : 0)
    const message = `${Math.round(jump.total)} ms`
    if (!continues) jump.entry = attempt.timeline.append<PageEntry>({ kind: 'page', name: 'fast-forward', message })
    jump.entry!.message = message
    attempt.tracer?.changed(jump.entry!)
    timeSpent(attempt).skipped += ms
  }

  /** Lets the page's tasks run until two in a row have done nothing. True if it had anything to do. */
  async #letAnswer(page: PageTime): Promise<boolean> {
    const progress = (): number => page.changes + (this.parts.activity()?.postedMessages ?? 0)
    const start = progress()
    for (let turns = 0, quietTurns = 0; quietTurns < 2 && turns < MOST_TURNS; turns++) {
      const before = progress()
      await nextTask()
      quietTurns = progress() === before ? quietTurns + 1 : 0
    }
    return progress() !== start
  }

  async #jump(page: PageTime, ms: number): Promise<void> {
    this.skipped += ms
    this.dateLead += ms
    if (ms >= 1) this.#noteJump(ms)
    const hasAnimationEnded = page.follow(ms)
    const before = now()
    await (hasAnimationEnded ? nextFrame() : sleep(0))
    this.parts.activity()?.passed(before)
    await this.#letAnswer(page)
  }

  /**
   * Takes one step towards the page's next event, of at most `roomFor(timeToThatEvent)`. True if the page may have
   * changed, so that the caller looks again at once; false if time has to pass by itself.
   */
  async #step(horizon: number, roomFor: (after: number) => number): Promise<boolean> {
    const page = this.#waitingPage(horizon)
    if (!page || roomFor(page.nextEvent.after) < 1) return false
    const seen = page.changes
    if (await this.#letAnswer(page)) return true
    if (this.#idleAt !== seen && (await this.keeper!.isFetchingResources())) return page.changes !== seen
    this.#idleAt = seen
    // Observers of size and position hear of a change only with a frame, and must do so before later timers run.
    if (page.hasPendingAnimation || (page.isUndrawn && page.nextEvent.after > LONGEST_UNDRAWN_JUMP)) {
      page.isUndrawn = false
      await nextFrame()
      this.#idleAt = undefined
      return true
    }
    // What the caller has not seen may be gone after the jump.
    if (page.changes !== seen || this.#waitingPage(horizon) !== page) return true
    const { after, longestStep } = page.nextEvent
    await this.#jump(page, Math.max(0, Math.min(after, longestStep, roomFor(after))))
    return true
  }

  skipWithin({ left, timeout, skipped }: { left: number; timeout: number; skipped: number }): Promise<boolean> {
    return this.#step(left, (after) => {
      if (after === Infinity) return 0
      const realShare = after > left ? REAL_SHARE_OF_HOPELESS : Math.min(REAL_SHARE, timeout / 2)
      return Math.min(left, timeout - realShare - skipped)
    })
  }

  /** A step within the moment after an action, which is too short to be worth asking the browser. False if none. */
  async nudge(deadline: number): Promise<boolean> {
    const left = deadline - this.now()
    const page = this.#waitingPage(left)
    if (!page || page.hasPendingAnimation) return false
    const { after } = page.nextEvent
    if (after > left) return false
    await this.#jump(page, after)
    return true
  }

  /** Lets `ms` of the app's time pass, skipping what it can. It ends early once `isOver()`. */
  async pass(ms: number, isOver: () => boolean = () => false): Promise<void> {
    const end = this.now() + ms
    const left = (): number => end - this.now()
    while (left() > 0 && !isOver()) {
      if (await this.#step(left(), left)) continue
      await this.rest(sleep(Math.ceil(Math.min(left(), POLL))))
    }
  }

  /** Awaits a pause in which a command only waits, and notes what for. */
  async rest(pause: Promise<unknown>, usualReason?: 'idle'): Promise<void> {
    const spent = timeSpent(this.parts.engine.attempt)
    const activity = this.parts.activity()
    const started = now()
    const reason = activity?.hasRequests ? 'network' : activity?.isWaitingForTime ? 'idle' : usualReason
    await pause
    if (reason) spent[reason] += now() - started
  }
}
