import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { assertVerdicts, runPlugins } from './support/run.mjs'

const testsIn = (suite) => [...suite.tests, ...suite.suites.flatMap(testsIn)]

test('cypress-multi-reporters', async (suite) => {
  const run = await runPlugins('reporters')

  await suite.test('keeps the verdicts, and prints through the spec reporter', () => {
    assertVerdicts(run, 'first.cy.js')
    assertVerdicts(run, 'second.cy.js')
    assert.equal(run.code, 2)
    assert.match(run.stdout, /2 passing.*\n\s+1 pending\n\s+1 failing/)
  })

  await suite.test('writes a JUnit file for each spec', () => {
    const files = readdirSync(join(run.root, 'junit')).map((file) => run.read(`junit/${file}`))
    assert.equal(files.length, 2)
    assert.match(files.join(), /<failure message="expected 1 to equal 2"/)
    assert.match(files.join(), /<failure message="The till is locked\./)
  })

  await suite.test('cypress-mochawesome-reporter merges every suite, with context and screenshots', () => {
    const { results, stats } = run.readJson('report/index.json')
    assert.deepEqual(results.map(({ file }) => file).sort(), ['first.cy.js', 'second.cy.js'])
    const tests = Object.fromEntries(results.flatMap(testsIn).map((one) => [one.title.split(': ').at(-1), one]))
    assert.deepEqual(Object.fromEntries(Object.entries(tests).map(([title, { state }]) => [title, state])), {
      passes: 'passed',
      'a sum': 'failed',
      later: 'pending',
      'is reported beside the first suite': 'passed',
      'its hook': 'failed',
      'the next test': 'skipped',
    })
    assert.deepEqual([stats.passes, stats.failures, stats.pending, stats.skipped], [2, 2, 1, 1])
    assert.deepEqual(JSON.parse(tests.passes.context), [{ title: 'fruit', value: 'fig' }])
    assert.equal(tests['a sum'].context.match(/data:image\/png;base64/g).length, 2, 'a screenshot for each attempt')
    assert.match(run.read('report/index.html'), /expected 1 to equal 2/)
  })
})
