import type { Command } from './command'
import type { LogOwner } from './log'
import type { Queue } from './queue'

/** What the queue and the retry loop need to know of the app. */
export interface WatchedApp {
  readonly isLoading: boolean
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
