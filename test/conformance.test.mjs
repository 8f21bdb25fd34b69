import assert from 'node:assert/strict'
import { test } from 'node:test'
import { expectationOf } from './conformance/harness/expectation.mjs'
import { LEYLAND, listSpecs, readDifferences, runSuite } from './conformance/harness/suite.mjs'
import { assertTitlesHold } from './support/verdicts.mjs'

test('the conformance suite', async (suite) => {
  const specs = listSpecs()
  const { results, output } = await runSuite(LEYLAND, specs)
  assert.ok(results.size > 0, `No spec ran:\n${output}`)

  for (const spec of specs) {
    await suite.test(spec, () => assertTitlesHold(results.get(spec)))
  }

  await suite.test('at least a third of the tests must fail', () => {
    const verdicts = [...results.values()].flatMap((result) => result.verdicts)
    const failing = verdicts.filter(({ title }) => expectationOf(title).state === 'failed')
    assert.ok(failing.length * 3 >= verdicts.length, `only ${failing.length} of ${verdicts.length} do`)
  })

  await suite.test('every deliberate difference has a reason and names tests that ran', () => {
    for (const { spec, reason, titles } of readDifferences()) {
      assert.ok(reason, `a difference in ${spec} has no reason`)
      const ran = results.get(spec)?.verdicts.map(({ title }) => title) ?? []
      for (const title of titles) assert.ok(ran.includes(title), `${spec} has no test "${title}"`)
    }
  })
})
