import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { specsOfShard } from '../../src/node/run/plan/schedule'

const suites = fc.uniqueArray(fc.tuple(fc.string(), fc.option(fc.integer({ min: 1, max: 5000 }))), {
  selector: ([name]) => name,
})

it('shards hold every spec once, in whatever order the specs were found, and are balanced', () => {
  const holds = (suite: [string, number | null][], count: number) => {
    const specs = suite.map(([relative]) => ({ relative }))
    const timings = Object.fromEntries(suite.filter(([, time]) => time !== null)) as Record<string, number>
    const shardsOf = (found: typeof specs) =>
      Array.from({ length: count }, (_, index) => specsOfShard(found, { index: index + 1, count }, timings))
    const shards = shardsOf(specs)
    assert.deepEqual(
      shards
        .flat()
        .map(({ relative }) => relative)
        .sort(),
      suite.map(([name]) => name).sort(),
    )
    assert.deepEqual(
      shardsOf(specs.toReversed()).map((shard) => shard.toReversed()),
      shards,
    )
    if (suite.some(([, time]) => time === null)) return
    const loads = shards.map((shard) => shard.reduce((sum, { relative }) => sum + timings[relative], 0))
    assert.ok(Math.max(...loads) - Math.min(...loads) <= Math.max(0, ...Object.values(timings)))
  }
  fc.assert(fc.property(suites, fc.integer({ min: 1, max: 6 }), holds), { seed: 1, numRuns: 300 })
})
