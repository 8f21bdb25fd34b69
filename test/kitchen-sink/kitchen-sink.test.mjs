import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { startKitchenSink } from './project.mjs'

test("Cypress's kitchen sink passes whole", async (t) => {
  const kitchenSink = await startKitchenSink()
  t.after(kitchenSink.stop)
  const { code, output } = await runProject(kitchenSink)
  assert.equal(code, 0, output)
  assert.deepEqual(await kitchenSink.totals(), { totalTests: 122, totalPassed: 122 })
})
