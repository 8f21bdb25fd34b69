import type { AttemptEnd, AttemptOrder, Failure } from '../../shared/protocol/progress'
import type { HookName } from '../../shared/protocol/results'

export interface HookPlace {
  name: HookName
  suite: Mocha.Suite
}

/** Runs a step, and takes its failure as the test's. False if it failed. */
export type Guard = (step: () => unknown) => Promise<boolean>

/** The browser's part in an attempt. The order of hooks is written against it, and so is tested without a browser. */
export interface Stage {
  /** Isolation, the test's own configuration and the events before it. */
  begin(test: Mocha.Test, order: AttemptOrder): Promise<void>
  /** Runs a test's or a hook's function with its commands. Rejects with the failure. */
  run(runnable: Mocha.Runnable, place?: HookPlace): Promise<void>
  /** Runs `listeners`, and then any commands that they call, as the end of a hook. */
  endHook(hook: Mocha.Hook, listeners: () => void): Promise<void>
  /** Fails whatever is running, or else what runs next. */
  fail(error: Error): void
  /** Drops the errors that came on the heels of a failure. */
  dropLateErrors(): void
  describeFailure(error: Error, hook?: HookName): Failure
  takeFailureScreenshot(hook?: HookName): Promise<void>
  /** The events after the test. With `isLast` the viewer keeps the page to be looked at. */
  end(test: Mocha.Test, ending: { guard: Guard; isLast: boolean }): Promise<void>
  /** Drops the attempt, and gives what Node has yet to hear of it. */
  close(test: Mocha.Test, guard: Guard): Promise<Pick<AttemptEnd, 'screenshots' | 'spent'>>
}
