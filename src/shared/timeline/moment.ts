import { applyChanges, diff } from './changes'
import type { Change } from './changes'

const MOMENTS_BETWEEN_WHOLE_STATES = 500

/**
 * A store's state just after an event. Most moments keep only their changes, since a list that changes in one item
 * is a whole new list; the state is rebuilt when someone asks.
 */
export class Moment {
  #whole: { state: unknown } | undefined
  readonly #previous: Moment | undefined
  readonly #distance: number

  private constructor(
    readonly changes: Change[],
    state: unknown,
    previous?: Moment,
  ) {
    this.#distance = previous ? (previous.#distance + 1) % MOMENTS_BETWEEN_WHOLE_STATES : 0
    if (this.#distance === 0) this.#whole = { state }
    else this.#previous = previous
  }

  static first(state: unknown): Moment {
    return new Moment([], state)
  }

  /** `before` is this moment's state, which the caller still has at hand. */
  next(before: unknown, after: unknown): Moment {
    return new Moment(diff(before, after), after, this)
  }

  #rebuild(): unknown {
    return this.#whole ? this.#whole.state : applyChanges(this.#previous!.#rebuild(), this.changes)
  }

  get state(): unknown {
    return (this.#whole ??= { state: this.#rebuild() }).state
  }
}
