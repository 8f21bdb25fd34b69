import { toPosix } from '../system/files'

/** What is read of the results that the module API gives. The optional fields came and went with Cypress's versions. */
export interface ReportedRun {
  runs: { spec: { relative: string }; error?: string | null; tests?: ReportedTest[] | null }[]
}

interface ReportedTest {
  title: string[]
  state: string
  /** From Cypress 5. */
  displayError?: string | null
  /** Before Cypress 5. */
  error?: string | null
  /** From Cypress 13. */
  duration?: number
  /** Before Cypress 5. */
  wallClockDuration?: number | null
  attempts?: { state: string; duration?: number | null }[]
}

export interface Verdict {
  title: string[]
  state: string
  error?: string
  duration?: number
}

/** One run of one spec. */
export interface SpecVerdicts {
  spec: string
  /** Why its tests could not all run: it did not compile, it threw as it loaded, or the browser crashed. */
  error?: string
  tests: Verdict[]
}

/** Both runners report a spec that throws as it loads as one test of this name. */
const OUTSIDE_TESTS = 'An uncaught error was detected outside of a test'

const withoutStack = (error: string): string => error.split(/\n\s+at /)[0].trim()

function verdictOf({ title, state, displayError, error, ...times }: ReportedTest): Verdict {
  const text = state === 'failed' ? (displayError ?? error) : undefined
  const duration = times.duration ?? times.wallClockDuration ?? times.attempts?.at(-1)?.duration ?? undefined
  // Cypress leaves an empty title out of the path.
  return { title: title.filter(Boolean), state, error: text ? withoutStack(text) : undefined, duration }
}

export function verdictsOf({ runs }: ReportedRun): SpecVerdicts[] {
  return runs.map(({ spec, error, tests }) => {
    const verdicts = (tests ?? []).map(verdictOf)
    const standIn = verdicts.find(({ title, state }) => state === 'failed' && title.join() === OUTSIDE_TESTS)
    return {
      spec: toPosix(spec.relative),
      error: error ? withoutStack(error) : standIn && (standIn.error ?? OUTSIDE_TESTS),
      tests: verdicts.filter((verdict) => verdict !== standIn),
    }
  })
}
