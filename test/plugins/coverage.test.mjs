import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertVerdicts, runPlugins } from './support/run.mjs'

test('a project built by @cypress/webpack-preprocessor', async (suite) => {
  const run = await runPlugins('coverage')

  await suite.test("runs specs with webpack's aliases, and shows a failure at its source line", () => {
    assertVerdicts(run, 'page.cy.js')
    assertVerdicts(run, 'prices.cy.js')
    assert.match(run.stdout, /^\s+prices\.cy\.js:8:\d+$/m)
  })

  await suite.test("fails a spec that does not build, in webpack's words", () => {
    assert.match(run.specs.get('unbuildable.cy.js').error, /Can't resolve '@app\/missing'/)
    assert.equal(run.code, 2)
  })

  await suite.test('@cypress/code-coverage counts the calls of the page and of the specs', () => {
    const calls = [...run.read('coverage/lcov.info').matchAll(/^FNDA:(\d+),(\w+)/gm)]
    assert.deepEqual(Object.fromEntries(calls.map(([, count, name]) => [name, Number(count)])), {
      greet: 2,
      leave: 0,
      double: 2,
      halve: 0,
    })
  })
})
