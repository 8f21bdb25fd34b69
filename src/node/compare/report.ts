import colors from 'picocolors'
import { formatDuration, indent, inert, oneLine } from '../report/format'
import { plural } from '../system/values'
import { isAgreement, type BrokenSpec, type Comparison, type TestPair } from './comparison'
import type { SpecVerdicts, Verdict } from './verdicts'

const STATES = ['passed', 'failed', 'pending', 'skipped']
const MOST_SHARED_FAILURES = 10

export function countByState(verdicts: (Verdict | undefined)[]): string {
  const counts = STATES.map((state) => ({ state, count: verdicts.filter((one) => one?.state === state).length }))
  const named = counts.filter(({ count }) => count > 0).map(({ state, count }) => `${count} ${state}`)
  return named.join(', ') || 'no tests'
}

/** A spec that could not run has no tests to count, so it is counted itself. */
export function countRun(specs: SpecVerdicts[]): string {
  const tests = countByState(specs.flatMap((spec) => spec.tests))
  const broken = specs.filter(({ error }) => error).length
  return broken > 0 ? `${tests}; ${plural(broken, 'spec')} could not run to the end` : tests
}

function runnerLines(runner: string, outcome: string, error?: string): string {
  const heading = `  ${runner}: ${outcome}`
  return error ? `${heading}\n${indent(colors.red(inert(error).replace(/\n{2,}/g, '\n')), 4)}` : heading
}

function describeVerdict(runner: string, verdict: Verdict | undefined): string {
  if (!verdict) return runnerLines(runner, 'did not report this test')
  const time = verdict.duration ? ` in ${formatDuration(verdict.duration)}` : ''
  return runnerLines(runner, `${inert(String(verdict.state))}${time}`, verdict.error)
}

function describeSpecRun(runner: string, run: SpecVerdicts | undefined): string {
  if (!run) return runnerLines(runner, 'did not report this spec')
  return runnerLines(runner, run.error ? 'could not run it to the end' : countByState(run.tests), run.error)
}

function nameOf({ spec, title, occurrence }: TestPair): string {
  const place = occurrence > 1 ? ` (number ${occurrence} of this title)` : ''
  return oneLine(`${spec}: ${title.join(' > ')}${place}`)
}

const describeTest = (pair: TestPair): string =>
  [colors.bold(nameOf(pair)), describeVerdict('Cypress', pair.cypress), describeVerdict('Leyland', pair.leyland)].join(
    '\n',
  )

const describeSpec = ({ spec, cypress, leyland }: BrokenSpec): string =>
  [colors.bold(oneLine(spec)), describeSpecRun('Cypress', cypress), describeSpecRun('Leyland', leyland)].join('\n')

/** A paragraph for each. */
export function describeDifferences({ brokenSpecs, differing }: Comparison): string[] {
  return [...brokenSpecs.map(describeSpec), ...differing.map(describeTest)]
}

/** These agree, but only their errors show whether they fail for one reason. */
export function describeSharedFailures({ agreeing }: Comparison): string[] {
  const failed = agreeing.filter(({ cypress }) => cypress?.state === 'failed')
  if (failed.length === 0) return []
  const left = failed.length - MOST_SHARED_FAILURES
  return [
    `${plural(failed.length, 'test')} failed on both, which counts as agreement:`,
    ...failed.slice(0, MOST_SHARED_FAILURES).map(describeTest),
    ...(left > 0 ? [`And ${left} more. --verbose shows every error.`] : []),
  ]
}

export function describeRun(runner: string, specs: SpecVerdicts[], duration: number): string {
  return `${runner} took ${formatDuration(duration)} for ${plural(specs.length, 'spec')}: ${countRun(specs)}`
}

/** `paced` compares Cypress with the second run of the specs in which `first` found a difference. */
export function describePace(first: Comparison, paced: Comparison): string {
  const differed = new Set(first.differing.map(({ key }) => key))
  const mended = paced.agreeing.filter(({ key }) => differed.has(key))
  if (mended.length === 0) return "Cypress's pace makes none of them agree."
  const agreed = new Set(first.agreeing.map(({ key }) => key))
  const broken = paced.differing.filter(({ key }) => agreed.has(key))
  const list = (pairs: TestPair[]): string[] => pairs.map((pair) => `  ${nameOf(pair)}`)
  return [
    `With \`pace: 'cypress'\`, ${mended.length} of them ${mended.length === 1 ? 'agrees' : 'agree'}:`,
    ...list(mended),
    ...(broken.length > 0 ? ['These differ only at that pace:', ...list(broken)] : []),
    "Add `{ pace: 'cypress' }` to such a test or its suite, or set `pace` in the config for the whole run.",
  ].join('\n')
}

export function describeConclusion(comparison: Comparison): string {
  const { agreeing, differing, brokenSpecs } = comparison
  const total = agreeing.length + differing.length
  if (isAgreement(comparison)) {
    const counts = countByState(agreeing.map(({ cypress }) => cypress))
    return colors.green(`No verdict differs: ${plural(total, 'test')} (${counts}).`)
  }
  if (differing.length + brokenSpecs.length === 0) return colors.red('No test ran, so nothing was compared.')
  const tests = `${differing.length} of ${plural(total, 'test')} ${differing.length === 1 ? 'differs' : 'differ'}.`
  const specs = `${plural(brokenSpecs.length, 'spec')} could not be compared.`
  return colors.red([total > 0 && tests, brokenSpecs.length > 0 && specs].filter(Boolean).join(' '))
}
