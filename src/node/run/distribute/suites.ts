import type { Part } from '../../report/part'

function groupBy(parts: Part[], keyOf: (part: Part) => unknown): Part[][] {
  const groups = new Map<string, Part[]>()
  for (const part of parts) {
    const key = JSON.stringify([keyOf(part)])
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(part)
  }
  return [...groups.values()]
}

const checkoutOf = ({ suite, project }: Part): string => suite?.checkout ?? project
const contentOf = ({ suite }: Part): string | undefined => suite?.content

/** A queue may give a spec to two machines. The shards of one project never do. */
function hasSpecTwice(parts: Part[], differsIn: (part: Part) => unknown): boolean {
  const ofShards = parts.filter(({ suite, buildId }) => (suite ? suite.shardCount : !buildId))
  return groupBy(ofShards, ({ outcome }) => outcome.spec.relative).some((same) => groupBy(same, differsIn).length > 1)
}

/** Projects with no name and no repository look alike, and one project may lie in another folder on each machine. */
function splitLookalikes(parts: Part[]): Part[][] {
  // In one folder, other content only means that a file was edited before a shard ran again.
  const contentTells = groupBy(parts, checkoutOf).length > 1 || hasSpecTwice(parts, contentOf)
  return (contentTells ? groupBy(parts, contentOf) : [parts]).flatMap((group) =>
    hasSpecTwice(group, checkoutOf) ? groupBy(group, checkoutOf) : [group],
  )
}

/** Sorts parts into suites, each of which must be complete by itself: one's result can't stand in for another's. */
export function bySuite(parts: Part[]): Part[][] {
  return groupBy(parts, ({ testingType, suite }) => [testingType, suite?.id, suite?.shardCount]).flatMap(
    splitLookalikes,
  )
}
