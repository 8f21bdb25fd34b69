import type { TimelineEntry } from '../timeline/entry'
import type { SecretKind } from '../timeline/secrets'
import type { TraceChunk } from '../timeline/trace'

export interface TestError {
  name: string
  message: string
  /** Frames point into the served scripts; Node maps them back to the user's files. */
  stack: string
  /** Both sides of a failed comparison, printed one value a line so that they can be diffed as text. */
  diff?: { actual: string; expected: string }
  /** Node adds it: the user's line, and its neighbours numbered and marked. */
  codeFrame?: { file: string; line: number; column: number; frame: string }
}

export interface Screenshot {
  name: string | null
  path: string
  takenAt: string
  width: number
  height: number
  testFailure: boolean
}

/** Parts of an attempt's duration, in milliseconds. */
export interface TimeSpent {
  network: number
  /** In `cy.wait(ms)`. */
  fixedWaits: number
  /** While the app only waited for its timers and animations. */
  idle: number
  /** No part of the duration: what `fastForward` jumped over. */
  skipped: number
}

export interface AttemptResult {
  state: 'passed' | 'failed' | 'pending'
  startedAt: string
  duration: number
  spent?: TimeSpent
  error?: TestError
  /** The last entries of the timeline. Empty unless the attempt failed. */
  timeline: TimelineEntry[]
  screenshots: Screenshot[]
  /** The file of its trace, if one was saved. */
  trace?: string
}

export interface PlannedTest {
  type: 'test'
  /** Unique within the spec. */
  id: string
  title: string
  /** The titles of its suites, then its own. */
  titlePath: string[]
  body: string
  /** True when it was declared with `.skip` or with no body. */
  pending: boolean
}

export interface PlannedSuite {
  type: 'suite'
  id: string
  /** Empty for the root suite. */
  title: string
  tests: PlannedTest[]
  suites: PlannedSuite[]
  /** On the root: the spec has a `.only`. */
  hasOnly?: boolean
  /** On the root: a `.only` or a filter has left tests out. */
  isPartial?: boolean
}

export type HookName = 'before all' | 'before each' | 'after each' | 'after all'

export interface TestResult {
  id: string
  /** `pending`: the spec skipped it. `skipped`: it should have run, but a hook failed or the spec was stopped. */
  state: 'passed' | 'failed' | 'pending' | 'skipped'
  /** In order; the last decides the state. Empty when the test never began. */
  attempts: AttemptResult[]
  /** Set when the failure came from a hook. */
  failedHook?: HookName
  /** What the spec attached for reporters, as mochawesome's `addContext` does. */
  context?: unknown
}

/**
 * A spec's progress. `plan` comes first and once. Suites, the root included, start and end once, properly nested;
 * a suite that holds no test has no events. Every planned test ends exactly once, unless the spec is cut short.
 */
export type ProgressEvent =
  | { type: 'plan'; root: PlannedSuite }
  | { type: 'suite:start'; id: string }
  | { type: 'suite:end'; id: string }
  | { type: 'test:start'; id: string }
  | { type: 'test:retry'; id: string; attempt: AttemptResult }
  | { type: 'test:end'; result: TestResult }

/** What the runner page has to say besides its progress. */
export type PageReport =
  | { type: 'trace'; id: string; attempt: number; chunk: TraceChunk }
  | { type: 'secret'; text: string; kind: SecretKind }
  | { type: 'warning'; message: string }

export type SpecEvent = ProgressEvent | PageReport
