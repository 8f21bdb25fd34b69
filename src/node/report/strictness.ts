import type { TestResult } from '../../shared/protocol/results'
import type { SpecOutcome } from './outcome'

/** What fails a run besides a failed test. It is written into the results, so that every report shows it. */
export interface Strictness {
  forbidOnly?: boolean
  failOnFlaky?: boolean
}

const ONLY = 'The spec has a `.only`, which keeps other tests from running and which --forbid-only refuses. Remove it.'

export function judgeTest<Result extends TestResult>(result: Result, { failOnFlaky }: Strictness): Result {
  const isFlaky = result.state === 'passed' && result.attempts.some(({ state }) => state === 'failed')
  return failOnFlaky && isFlaky ? { ...result, state: 'failed' } : result
}

export function judgeSpec(outcome: SpecOutcome, rules: Strictness): SpecOutcome {
  const refusal = rules.forbidOnly && outcome.hasOnly ? { name: 'Error', message: ONLY, stack: ONLY } : undefined
  return { ...outcome, tests: outcome.tests.map((test) => judgeTest(test, rules)), error: outcome.error ?? refusal }
}
