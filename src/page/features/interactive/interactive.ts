import { STAGE_HOOK } from '../../../shared/protocol/viewer'
import type { Controls, Stage } from '../../../shared/protocol/viewer'
import type { Command } from '../../engine/command'
import type { Pauses } from '../../engine/surroundings'
import { unlessAborted } from '../../engine/timers'

/** The driver's side of `leyland open`, where the viewer shares its page. */
export class Interactive implements Pauses {
  readonly stage: Stage
  #actions: Omit<Controls, 'resume'> | undefined
  #isStepping = false
  #resume = (): void => {}

  constructor() {
    const connect = Reflect.get(window, STAGE_HOOK) as (controls: Controls) => Stage
    this.stage = connect({
      resume: (oneStep) => {
        this.#isStepping = oneStep
        this.#resume()
      },
      stop: () => this.#actions?.stop(),
      selectorOf: (element) => this.#actions!.selectorOf(element),
    })
  }

  /** The driver calls it once it is ready. */
  offer(actions: Omit<Controls, 'resume'>): void {
    this.#actions = actions
  }

  /** Holds the queue after `command`, if that is `cy.pause()` or the one step that was asked for. True if it did. */
  async afterCommand(command: Command, signal: AbortSignal): Promise<boolean> {
    if (!this.#isStepping && command.name !== 'pause') return false
    let { next } = command.attributes
    while (next && next.state !== 'queued') next = next.attributes.next
    // A last step ends the test, and the next test starts free.
    this.#isStepping = false
    if (!next && command.name !== 'pause') return false
    this.stage.showPause(next?.name ?? '')
    try {
      await unlessAborted(new Promise<void>((resolve) => (this.#resume = resolve)), signal)
      return true
    } finally {
      this.#isStepping &&= Boolean(next)
      this.stage.showPause(undefined)
    }
  }
}
