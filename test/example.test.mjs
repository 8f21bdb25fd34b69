import assert from 'node:assert/strict'
import { test } from 'node:test'
import { leyland, PACKAGE_ROOT } from './support/cli.mjs'

test('the example that `npm start` runs passes', async () => {
  const { code, output } = await leyland(['run', '--project', 'examples/todo'], { cwd: PACKAGE_ROOT })
  assert.equal(code, 0, output)
  assert.match(output, /4 passed/)
})
