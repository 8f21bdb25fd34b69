import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { ON_FIREFOX } from '../support/firefox.mjs'
import { startKitchenSink } from './project.mjs'

async function expectAllToPass(t, args) {
  const kitchenSink = await startKitchenSink()
  t.after(kitchenSink.stop)
  const { code, output } = await runProject(kitchenSink, args)
  assert.equal(code, 0, output)
  assert.deepEqual(await kitchenSink.totals(), { totalTests: 122, totalPassed: 122 })
}

test("Cypress's kitchen sink passes whole", (t) => expectAllToPass(t, []))
test('so it does on Firefox', ON_FIREFOX, (t) => expectAllToPass(t, ['--browser', 'firefox']))
