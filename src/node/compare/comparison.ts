import type { SpecVerdicts, Verdict } from './verdicts'

/** One test on both runners. A runner that did not report it has no verdict. */
export interface TestPair {
  /** Tells the test from every other, even from one of the same title. */
  key: string
  spec: string
  title: string[]
  /** From 1, among the spec's tests of that title. */
  occurrence: number
  cypress?: Verdict
  leyland?: Verdict
}

/** A spec that a runner left out, or could not run to its end. */
export interface BrokenSpec {
  spec: string
  cypress?: SpecVerdicts
  leyland?: SpecVerdicts
}

export interface Comparison {
  agreeing: TestPair[]
  differing: TestPair[]
  brokenSpecs: BrokenSpec[]
}

const agrees = ({ cypress, leyland }: TestPair): boolean => cypress?.state === leyland?.state

/** Tests of one title are paired in the order in which they ran. */
function pairTests(spec: string, runs: Pick<BrokenSpec, 'cypress' | 'leyland'>): TestPair[] {
  const pairs = new Map<string, TestPair>()
  for (const runner of ['cypress', 'leyland'] as const) {
    const counts = new Map<string, number>()
    for (const verdict of runs[runner]?.tests ?? []) {
      const { title } = verdict
      const name = JSON.stringify([spec, title])
      const occurrence = (counts.get(name) ?? 0) + 1
      counts.set(name, occurrence)
      const key = `${name}${occurrence}`
      pairs.set(key, { key, spec, title, occurrence, ...pairs.get(key), [runner]: verdict })
    }
  }
  return [...pairs.values()]
}

/** With --repeat Leyland runs a spec several times, and a test agrees only if it does each time. */
function worstPairs(spec: string, cypress: SpecVerdicts, leylandRuns: SpecVerdicts[]): TestPair[] {
  const worst = new Map<string, TestPair>()
  for (const pair of leylandRuns.flatMap((leyland) => pairTests(spec, { cypress, leyland })))
    if (!worst.has(pair.key) || !agrees(pair)) worst.set(pair.key, pair)
  return [...worst.values()]
}

export function compareVerdicts(onCypress: SpecVerdicts[], onLeyland: SpecVerdicts[]): Comparison {
  const pairs: TestPair[] = []
  const brokenSpecs: BrokenSpec[] = []
  for (const spec of new Set([...onCypress, ...onLeyland].map((run) => run.spec))) {
    const cypress = onCypress.find((run) => run.spec === spec)
    const leylandRuns = onLeyland.filter((run) => run.spec === spec)
    const leyland = leylandRuns.find(({ error }) => error) ?? leylandRuns.at(0)
    if (cypress && leyland && !cypress.error && !leyland.error) pairs.push(...worstPairs(spec, cypress, leylandRuns))
    else brokenSpecs.push({ spec, cypress, leyland })
  }
  return { agreeing: pairs.filter(agrees), differing: pairs.filter((pair) => !agrees(pair)), brokenSpecs }
}

/** Agreement needs a test that ran. Two runs of nothing show nothing. */
export function isAgreement({ agreeing, differing, brokenSpecs }: Comparison): boolean {
  const hasRun = ({ cypress }: TestPair): boolean => cypress?.state === 'passed' || cypress?.state === 'failed'
  return differing.length === 0 && brokenSpecs.length === 0 && agreeing.some(hasRun)
}
