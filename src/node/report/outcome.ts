import type { PlannedSuite, PlannedTest, TestResult } from '../../shared/protocol/results'
import type { SpecFile } from '../../shared/protocol/settings'
import type { LocatedError } from '../system/code-frame'

export type FinishedTest = TestResult & Pick<PlannedTest, 'titlePath'>

/** All that is known of a spec once it has run. */
export interface SpecOutcome {
  spec: SpecFile
  tests: FinishedTest[]
  suiteCount: number
  /** A failure that belongs to no test, such as a syntax error. It counts as one. */
  error?: LocatedError
  startedAt: Date
  endedAt: Date
  video?: string
  hasOnly?: boolean
  /** A `.only` or a filter has left some of its tests out. */
  isPartial?: boolean
}

export interface Tally {
  tests: number
  passed: number
  failed: number
  pending: number
  skipped: number
  duration: number
}

export function tally(outcomes: SpecOutcome[]): Tally {
  const tests = outcomes.flatMap((outcome) => outcome.tests)
  const count = (state: TestResult['state']): number => tests.filter((test) => test.state === state).length
  return {
    tests: tests.length,
    passed: count('passed'),
    failed: count('failed') + outcomes.filter(({ error }) => error).length,
    pending: count('pending'),
    skipped: count('skipped'),
    duration: outcomes.reduce((sum, { startedAt, endedAt }) => sum + endedAt.getTime() - startedAt.getTime(), 0),
  }
}

export function durationOf({ attempts }: TestResult): number {
  return Math.round(attempts.reduce((sum, { duration }) => sum + duration, 0))
}

/** The error that decided a failed test. */
export function errorOf({ attempts }: TestResult): LocatedError {
  const unexplained = { name: 'Error', message: 'The test failed.', stack: 'Error: The test failed.' }
  return attempts.findLast(({ error }) => error)?.error ?? unexplained
}

/** The suite itself, then all below it. */
export function suitesIn(suite: PlannedSuite): PlannedSuite[] {
  return [suite, ...suite.suites.flatMap(suitesIn)]
}

/** In the order in which they run. */
export function testsIn(suite: PlannedSuite): PlannedTest[] {
  return suitesIn(suite).flatMap(({ tests }) => tests)
}

/** Each spec's runs together. There are several only under `--repeat`. */
export function bySpec(outcomes: SpecOutcome[]): SpecOutcome[][] {
  const groups = new Map<string, SpecOutcome[]>()
  for (const outcome of outcomes)
    groups.set(outcome.spec.relative, [...(groups.get(outcome.spec.relative) ?? []), outcome])
  return [...groups.values()]
}

export interface FlakyTest {
  spec: SpecFile
  titlePath: string[]
  /** The first of its runs in which an attempt failed. */
  example?: FinishedTest
  failures: number
  tries: number
}

/** The tests that both passed and failed, in retries or in repeated runs. */
export function flakyTests(outcomes: SpecOutcome[]): FlakyTest[] {
  const tests = new Map<string, FlakyTest>()
  for (const { spec, tests: finished } of outcomes) {
    for (const run of finished) {
      const { id, titlePath, attempts } = run
      const key = JSON.stringify([spec.relative, id, titlePath])
      const test: FlakyTest = tests.get(key) ?? { spec, titlePath, failures: 0, tries: 0 }
      const tries = attempts.filter(({ state }) => state !== 'pending')
      tests.set(key, {
        ...test,
        example: test.example ?? (tries.some(({ state }) => state === 'failed') ? run : undefined),
        tries: test.tries + tries.length,
        failures: test.failures + tries.filter(({ state }) => state === 'failed').length,
      })
    }
  }
  return [...tests.values()].filter(({ failures, tries }) => failures > 0 && failures < tries)
}
