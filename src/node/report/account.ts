import type { SpecFile } from '../../shared/protocol/settings'
import { tally, type SpecOutcome } from './outcome'

/** What another machine has said of a spec. */
export interface RemoteResult {
  tests: number
  failed: number
}

export interface Asked {
  /** Each run of a spec that was asked for: under `--repeat`, a spec is here several times. */
  specs: SpecFile[]
  /** The pattern of `--grep`, if all that it could match is in `specs` and it must match something. */
  grep?: string
}

export interface Answered {
  outcomes: SpecOutcome[]
  /** By a spec's path from the project. */
  elsewhere?: Map<string, RemoteResult>
  /** Why specs were left without a result, if the run was stopped on purpose. */
  stoppedBy?: string
  /** What is wrong with the run as a whole. */
  faults?: string[]
}

/** What was asked for against what has a result. Every exit code, summary and report is derived from it. */
export interface Account {
  outcomes: SpecOutcome[]
  /** Asked for, and with no result on any machine. */
  unrun: SpecFile[]
  whyUnrun: string
  /** Each counts as one failure. */
  faults: string[]
  /** Zero only if all that was asked for has run, and nothing has failed. */
  failureCount: number
}

const NO_RESULT =
  'No machine reported a result for this spec. Check that each ran to its end, and that its parts were collected.'

const HIGHEST_EXIT_CODE = 255

export const exitCodeOf = ({ failureCount }: Pick<Account, 'failureCount'>): number =>
  Math.min(failureCount, HIGHEST_EXIT_CODE)

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0)

function withoutResult(specs: SpecFile[], outcomes: SpecOutcome[], elsewhere: Answered['elsewhere']): SpecFile[] {
  const unmatched = new Map<string, number>()
  for (const { spec } of outcomes) unmatched.set(spec.relative, (unmatched.get(spec.relative) ?? 0) + 1)
  return specs.filter(({ relative }) => {
    const left = unmatched.get(relative) ?? 0
    unmatched.set(relative, left - 1)
    return left <= 0 && !elsewhere?.has(relative)
  })
}

export function settle(asked: Asked, { outcomes, elsewhere, stoppedBy, faults: given = [] }: Answered): Account {
  const unrun = withoutResult(asked.specs, outcomes, elsewhere)
  // Of two results for a spec, the worse stands.
  const results = new Map(elsewhere)
  for (const name of new Set(outcomes.map(({ spec }) => spec.relative))) {
    const own = tally(outcomes.filter(({ spec }) => spec.relative === name))
    if (own.failed >= (results.get(name)?.failed ?? 0)) results.set(name, own)
  }
  const failed = sum([...results.values()].map((result) => result.failed))
  const tests = sum([...results.values()].map((result) => result.tests))
  const matchesNothing = asked.grep !== undefined && tests + failed + unrun.length === 0
  const faults = [...given, ...(matchesNothing ? [`No test's title matches --grep /${asked.grep}/.`] : [])]
  // What a failure has kept from running adds nothing to that failure.
  const missed = stoppedBy && failed > 0 ? 0 : unrun.length
  return { outcomes, unrun, whyUnrun: stoppedBy ?? NO_RESULT, faults, failureCount: failed + missed + faults.length }
}

/** One account of several suites. */
export function joinAccounts(accounts: Account[]): Account {
  return {
    outcomes: accounts.flatMap(({ outcomes }) => outcomes),
    unrun: accounts.flatMap(({ unrun }) => unrun),
    whyUnrun: NO_RESULT,
    faults: accounts.flatMap(({ faults }) => faults),
    failureCount: sum(accounts.map(({ failureCount }) => failureCount)),
  }
}

/** The outcomes, and a failed one for each spec that has none, for formats that know only passes and failures. */
export function withUnrunAsFailed({ outcomes, unrun, whyUnrun }: Account): SpecOutcome[] {
  const at = outcomes[0]?.startedAt ?? new Date()
  const error = { name: 'Error', message: whyUnrun, stack: whyUnrun }
  return [...outcomes, ...unrun.map((spec) => ({ spec, tests: [], suiteCount: 0, startedAt: at, endedAt: at, error }))]
}
