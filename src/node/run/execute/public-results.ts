import { release } from 'node:os'
import type { Screenshot, TestResult } from '../../../shared/protocol/results'
import type { BrowserInfo, Settings, SpecFile } from '../../../shared/protocol/settings'
import type { Account } from '../../report/account'
import { describeUnrun } from '../../report/summary'
import { durationOf, errorOf, tally, type FinishedTest, type SpecOutcome } from '../../report/outcome'

/** The shapes here are Cypress's, for `after:spec`, `after:run` and the module API. */
export interface PublicTest {
  title: string[]
  state: TestResult['state']
  duration: number
  displayError: string | null
  attempts: { state: TestResult['state'] }[]
}

type Counts = Record<'suites' | 'tests' | 'passes' | 'pending' | 'failures' | 'duration', number>

export interface SpecResults {
  error: string | null
  reporter: string
  reporterStats: Counts & { start: string; end: string }
  screenshots: Omit<Screenshot, 'testFailure'>[]
  spec: Pick<SpecFile, 'absolute' | 'fileExtension' | 'fileName' | 'name' | 'relative'>
  stats: Counts & { skipped: number; startedAt: string; endedAt: string }
  tests: PublicTest[]
  video: string | null
}

export interface RunResults extends Record<`total${Totals}`, number> {
  /** With `list`: the specs that would have run. */
  listed?: { spec: string; reason?: string }[]
  status: 'finished'
  browserName: string
  browserPath: string
  browserVersion: string
  config: Settings
  cypressVersion: string
  osName: string
  osVersion: string
  startedTestsAt: string
  endedTestsAt: string
  runs: SpecResults[]
}

type Totals = 'Duration' | 'Suites' | 'Tests' | 'Passed' | 'Failed' | 'Pending' | 'Skipped'

/** The run could not start, or could not finish. */
export interface FailedRun {
  status: 'failed'
  failures: number
  message: string
}

export function systemDetails(): { osName: string; osVersion: string } {
  return { osName: process.platform, osVersion: release() }
}

function publicTest(test: FinishedTest): PublicTest {
  const { titlePath, state, attempts } = test
  return {
    title: titlePath,
    state,
    duration: durationOf(test),
    displayError: state === 'failed' ? errorOf(test).stack : null,
    attempts: attempts.length > 0 ? attempts.map((attempt) => ({ state: attempt.state })) : [{ state }],
  }
}

export function specResults(outcome: SpecOutcome, reporter: string): SpecResults {
  const { absolute, fileExtension, fileName, name, relative } = outcome.spec
  const { tests, passed, failed, pending, skipped, duration } = tally([outcome])
  const counts = { suites: outcome.suiteCount, tests, passes: passed, pending, failures: failed, duration }
  const [start, end] = [outcome.startedAt.toISOString(), outcome.endedAt.toISOString()]
  const screenshots = outcome.tests.flatMap(({ attempts }) => attempts.flatMap((attempt) => attempt.screenshots))
  return {
    error: outcome.error?.message ?? null,
    reporter,
    reporterStats: { ...counts, tests: tests - skipped, start, end },
    screenshots: screenshots.map(({ testFailure, ...screenshot }) => screenshot),
    spec: { absolute, fileExtension, fileName, name, relative },
    stats: { ...counts, skipped, startedAt: start, endedAt: end },
    tests: outcome.tests.map(publicTest),
    video: outcome.video ?? null,
  }
}

/** Callers of Cypress look only at `status`, `failures` and `totalFailed`, so a failure must show in one of them. */
export function forCaller(results: RunResults, account: Account): RunResults | FailedRun {
  const { failureCount, faults, unrun } = account
  if (failureCount === 0 || results.totalFailed > 0) return results
  const causes = [...faults, ...(unrun.length > 0 ? [describeUnrun(account)] : [])]
  // What is left is a failure on another machine of the queue, which reports it.
  return causes.length > 0 ? { status: 'failed', failures: failureCount, message: causes.join('\n') } : results
}

export function runResults({ outcomes }: Account, settings: Settings, browser: BrowserInfo): RunResults {
  const total = tally(outcomes)
  return {
    status: 'finished',
    browserName: browser.name,
    browserPath: browser.path,
    browserVersion: browser.version,
    config: settings,
    cypressVersion: settings.version,
    ...systemDetails(),
    startedTestsAt: (outcomes[0]?.startedAt ?? new Date()).toISOString(),
    endedTestsAt: (outcomes.at(-1)?.endedAt ?? new Date()).toISOString(),
    runs: outcomes.map((outcome) => specResults(outcome, settings.reporter)),
    totalDuration: total.duration,
    totalSuites: outcomes.reduce((sum, { suiteCount }) => sum + suiteCount, 0),
    totalTests: total.tests,
    totalPassed: total.passed,
    totalFailed: total.failed,
    totalPending: total.pending,
    totalSkipped: total.skipped,
  }
}
