/** Milliseconds by a spec's path from the project. */
export type Timings = Record<string, number>

export interface Shard {
  /** From 1. */
  index: number
  count: number
}

interface Named {
  relative: string
}

/** A spec that has never run is taken to be an average one. */
function estimator(specs: Named[], timings: Timings): (spec: Named) => number {
  const known = specs
    .filter(({ relative }) => Object.hasOwn(timings, relative))
    .map(({ relative }) => timings[relative])
  const average = known.reduce((sum, time) => sum + time, 0) / known.length || 1
  return ({ relative }) => Math.max(1, Object.hasOwn(timings, relative) ? timings[relative] : average)
}

/** The order doesn't depend on that of `specs`, nor on the machine's locale. */
export function longestFirst<Spec extends Named>(specs: Spec[], timings: Timings): Spec[] {
  const byName = specs.toSorted((a, b) => (a.relative < b.relative ? -1 : 1))
  const timeOf = estimator(byName, timings)
  return byName.sort((a, b) => timeOf(b) - timeOf(a))
}

/** One machine's specs, in their given order. Each spec goes to the shard that has least to do so far. */
export function specsOfShard<Spec extends Named>(specs: Spec[], { index, count }: Shard, timings: Timings): Spec[] {
  const ordered = longestFirst(specs, timings)
  const timeOf = estimator(ordered, timings)
  const loads = new Array<number>(Math.min(count, specs.length)).fill(0)
  const own = new Set<Spec>()
  for (const spec of ordered) {
    const lightest = loads.indexOf(Math.min(...loads))
    loads[lightest] += timeOf(spec)
    if (lightest === index - 1) own.add(spec)
  }
  return specs.filter((spec) => own.has(spec))
}
