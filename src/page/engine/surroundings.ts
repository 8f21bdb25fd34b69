import type { Command } from './command'
import type { LogOwner } from './log'
import type { Queue } from './queue'

/** The app's time, which may run ahead of the machine's. */
export interface SkippableTime {
  /** All that has been jumped over, in milliseconds. */
  readonly skipped: number
  /**
   * Moves on a step if the app is only waiting for time. The command has `left` of its `timeout`, and has `skipped` some
   * already. True if the app may have changed; false if time has to pass by itself.
   */
  skipWithin(budget: { left: number; timeout: number; skipped: number }): Promise<boolean>
}

/** What the queue and the retry loop need to know of the app. */
export interface WatchedApp {
  readonly isLoading: boolean
  readonly time?: SkippableTime
  whenLoaded(signal: AbortSignal): Promise<void>
  /** Resolves when the app may have changed, within the given milliseconds. */
  nextChange(bounds: { atLeast: number; atMost: number }): Promise<void>
}

/** Lets a person hold the queue between commands. */
export interface Pauses {
  /** True if it held the queue. */
  afterCommand(command: Command, signal: AbortSignal): Promise<boolean>
}

/** What a queue needs of the engine that it runs in. */
export interface QueueOwner extends LogOwner {
  readonly settings: { readonly defaultCommandTimeout: number; readonly taskTimeout: number }
  readonly queryTimeout: number
  readonly mochaContext: Mocha.Context | undefined
  switchQueue(queue: Queue): void
  fail(error: Error): void
}

export interface Surroundings {
  readonly engine: QueueOwner
  readonly app: WatchedApp
  readonly pauses?: Pauses
}
