import { after, nextTask, now, sleep } from '../engine/timers'
import type { Activity } from '../observers/activity'
import { EVERY_CHANGE } from '../observers/wrap'
import type { AppTime } from './app-time'

/** Cypress pauses this long after an action, and suites have come to rely on what their app gets done meanwhile. */
const GRACE = 50

/** The app's page of the moment. */
export interface CurrentPage {
  /** Undefined when there is none within reach. */
  document(): Document | undefined
  activity(): Activity | undefined
  isLoading(): boolean
}

/** The waits that take the place of fixed pauses. Each lasts only while the page has something to do. */
export class Waits {
  readonly #sleepers = new Set<() => void>()

  constructor(
    private readonly page: CurrentPage,
    private readonly time: AppTime,
  ) {}

  get #activity(): Activity | undefined {
    return this.page.activity()
  }

  #watch(onChange: () => void): MutationObserver {
    const observer = new MutationObserver(onChange)
    const document = this.page.document()
    if (document) observer.observe(document, EVERY_CHANGE)
    return observer
  }

  wake(): void {
    for (const wake of this.#sleepers) wake()
  }

  async nextChange({ atLeast, atMost }: { atLeast: number; atMost: number }): Promise<void> {
    const started = now()
    const changed = new Promise<void>((resolve) => {
      const wake = (): void => {
        cancel()
        observer.disconnect()
        this.#sleepers.delete(wake)
        resolve()
      }
      const cancel = after(atMost, wake)
      const observer = this.#watch(wake)
      this.#sleepers.add(wake)
    })
    await this.time.rest(changed)
    const rest = started + atLeast - now()
    await (rest >= 1 ? sleep(rest) : nextTask())
  }

  /** Waits until the app has nothing left to do in the moment after an action, or has begun to load a page. */
  async settle(): Promise<void> {
    const { time } = this
    const end = time.now() + GRACE
    const wantsFrame = this.#activity?.frames.watchForAnswer()
    const isBusy = (): boolean => this.#activity?.isBusyBy(end - time.skipped, wantsFrame?.()) ?? false
    let quietTurns = 0
    const observer = this.#watch(() => (quietTurns = 0))
    // Two quiet turns, since frameworks render in one task and run effects in the next.
    let isLastTurn: boolean
    do {
      // On a busy machine the time may run out before timers that were due have had their turn.
      isLastTurn = time.now() >= end
      quietTurns++
      if (isBusy()) {
        const before = now()
        if (!(await time.nudge(end))) await sleep(1)
        this.#activity?.passed(before)
        quietTurns = 0
      }
      const postedMessages = this.#activity?.postedMessages
      await nextTask()
      if (this.#activity?.postedMessages !== postedMessages || isBusy()) quietTurns = 0
    } while (quietTurns < 2 && !this.page.isLoading() && !isLastTurn)
    observer.disconnect()
  }

  /** Lets the app do what it put off until its next turn or an idle moment. It would, before a person could act. */
  async catchUp(): Promise<void> {
    const started = now()
    while (this.#activity?.hasWorkDueBy(started) && now() < started + GRACE) {
      await sleep(1)
      this.#activity?.passed(started)
    }
  }
}
