import type { TimelineEntry } from '../timeline/entry'
import type { AttemptResult, HookName, PlannedSuite, Screenshot, TestError } from './results'
import type { Settings } from './settings'

/** The first error of an attempt. */
export interface Failure {
  error: TestError
  hook?: HookName
  /** The last entries of the timeline when it came. */
  timeline: TimelineEntry[]
}

export interface AttemptEnd extends Pick<AttemptResult, 'startedAt' | 'duration' | 'screenshots' | 'spent'> {
  /** The test or one of its hooks called `this.skip()`. */
  isPending: boolean
  /** What the spec attached for reporters. */
  context?: unknown
}

/** What the runner page tells Node, which holds the spec's progress. */
export type News =
  /** The spec has been evaluated. That happens again after each move to another origin. */
  | { type: 'declared'; root: PlannedSuite }
  /** The spec or a plugin has marked these later tests as pending. */
  | { type: 'pending'; testIds: string[] }
  /** `Cypress.stop()`, or the viewer's button. */
  | { type: 'stopped' }
  | { type: 'attempt:start'; testId: string }
  | { type: 'failure'; failure: Failure }
  /** A hook of this suite failed. Its other tests are skipped, unless the running one is tried again. */
  | { type: 'broken'; suiteId: string }
  /** How often the failed test may be tried again, and how many of those tries must pass. Until this comes, never. */
  | { type: 'retries'; count: number; passesRequired: number }
  | { type: 'attempt:end'; end: AttemptEnd }

/** What a page takes with it to another origin. */
export interface Luggage {
  /** As they were when the attempt began. */
  settings: Settings
  screenshots: Screenshot[]
}

/** What a page needs to start an attempt again after a move. */
export interface Resumption {
  settings: Settings
  /** Where the runner has been during this attempt. */
  origins: string[]
  /** What had failed before the move. It stands, however the attempt goes now. */
  failure?: Failure
  /** Why the `before` hooks run again for real. Without it, the journal answers their calls. */
  whyNoReplay?: string
}

export interface AttemptOrder {
  testId: string
  /** From 0. */
  index: number
  resumption?: Resumption
}

/** Node's answer to any news: what follows, if the running attempt ends with nothing more to tell. */
export interface Directions {
  /** The same test for a retry. Absent when the spec is over. */
  next?: AttemptOrder
  /** The pending tests among those that are passed over on the way there. */
  pendingIds: string[]
}
