import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertTitlesHold } from '../support/verdicts.mjs'
import { runBeyond } from './run.mjs'

test('the commands that go past Cypress', async (t) => {
  const { specs, output } = await runBeyond(t, ['--trace', 'on'])
  for (const [name, result] of specs) await t.test(name, () => assertTitlesHold(result))
  await t.test('they are on the timeline', () => {
    for (const line of [/\(new tab\) \/page/, /\(socket open\) ws:/, /\.frame\n[^]*?✗ get iframe/, /✗ \.hover/])
      assert.match(output, line)
  })
})
