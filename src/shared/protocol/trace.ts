import type { TimelineEntry } from '../timeline/entry'
import type { Recording } from '../timeline/trace'
import type { AttemptResult, TestError, TestResult } from './results'
import { UserError } from './user-error'

export const TRACE_MODES = ['off', 'on', 'retain-on-failure', 'on-retry'] as const
export type TraceMode = (typeof TRACE_MODES)[number]

export const TRACE_FORMAT = 'leyland-trace'
export const TRACE_VERSION = 1
export const TRACE_EXTENSION = '.trace.json.gz'

/** One attempt at a test, or one session of `leyland inspect`. */
export interface Trace extends Recording {
  format: typeof TRACE_FORMAT
  version: typeof TRACE_VERSION
  title: string[]
  spec?: string
  /** From 0. */
  attempt?: number
  state?: AttemptResult['state']
  error?: TestError
}

export function recordsTrace(mode: TraceMode, attemptIndex: number): boolean {
  return mode === 'on-retry' ? attemptIndex > 0 : mode !== 'off'
}

export function keepsTrace(mode: TraceMode, state: AttemptResult['state']): boolean {
  return mode !== 'retain-on-failure' || state === 'failed'
}

export const damagedTrace = (name: string, cause: string): UserError =>
  new UserError(`${name} is damaged or is not a Leyland trace: ${cause}. Download or record it again.`)

/** Checks a trace's text. A later version of the format is to be migrated here, so that the viewer knows only one. */
export function parseTrace(text: string, name: string): Trace {
  let trace: Partial<Trace> | null
  try {
    trace = JSON.parse(text) as Partial<Trace> | null
  } catch {
    throw damagedTrace(name, 'it is not whole JSON')
  }
  if (trace?.format !== TRACE_FORMAT || !Number.isInteger(trace.version)) throw damagedTrace(name, 'it names no format')
  if (trace.version! > TRACE_VERSION) {
    throw new UserError(
      `${name} has version ${trace.version} of the trace format, and this Leyland reads up to ${TRACE_VERSION}. Upgrade Leyland.`,
    )
  }
  const hasEntries = Array.isArray(trace.entries) && trace.entries.every((entry) => typeof entry?.kind === 'string')
  if (!hasEntries || !Array.isArray(trace.title) || !trace.nodes || !trace.assets)
    throw damagedTrace(name, 'a part is missing')
  return trace as Trace
}

export interface ReportedAttempt {
  state: AttemptResult['state']
  duration: number
  error?: TestError
  /** The last entries of a failed attempt that has no trace. */
  timeline?: TimelineEntry[]
  /** Paths from the report's folder. */
  screenshots: string[]
  trace?: string
}

export interface ReportedTest {
  title: string[]
  state: TestResult['state']
  /** It has both failed and passed. Of its repeated runs, only the first with a failure says so. */
  isFlaky?: boolean
  attempts: ReportedAttempt[]
}

export interface ReportedSpec {
  name: string
  /** From 1, under `--repeat`. */
  round?: number
  duration: number
  error?: TestError
  tests: ReportedTest[]
}

export interface Report {
  project: string
  browser: string
  startedAt: string
  duration: number
  specs: ReportedSpec[]
  /** Specs that were asked for and have no result. */
  unrun: { name: string; reason: string }[]
  /** What is wrong with the run as a whole. */
  faults: string[]
}

/** The global function that a report's trace files call, since a page on disk can load only scripts. */
export const TRACE_CALLBACK = '__leylandTrace'
