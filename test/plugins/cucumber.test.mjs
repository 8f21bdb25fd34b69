import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertVerdicts, runPlugins } from './support/run.mjs'

// The plugin expects `before:spec` again after a move, or doesn't, by the version of Cypress.
for (const cypressVersion of ['14.5.4', '15.21.0']) {
  test(`the Cucumber preprocessor, built by the esbuild preprocessor, as Cypress ${cypressVersion}`, async (suite) => {
    const run = await runPlugins('cucumber', ['--env', 'tags=not @slow'], {}, { cypressVersion })

    await suite.test('runs scenarios, and retries all but one with a missing step', () => {
      assertVerdicts(run, 'counter.feature')
      const retried = run.specs.get('counter.feature').verdicts.filter(({ attempts }) => attempts > 1)
      assert.deepEqual(
        retried.map(({ title }) => title),
        ['a flaky one'],
      )
    })

    await suite.test('runs a scenario that goes to another site', () => assertVerdicts(run, 'moving.feature'))

    await suite.test('writes the JSON report, with attachments', () => {
      const describeStep = ({ result, embeddings = [] }) => [result.status, ...embeddings.map((one) => one.mime_type)]
      const scenarios = run.readJson('report.json').flatMap(({ elements }) => elements)
      assert.deepEqual(
        Object.fromEntries(
          scenarios.map(({ name, steps }) => [name.split(': ').at(-1), steps.flatMap(describeStep).join(' ')]),
        ),
        {
          'a table': 'passed passed passed passed text/plain',
          '1 clicks': 'passed passed passed',
          '2 clicks': 'passed passed passed',
          'a wrong count': 'passed failed image/png skipped',
          'an unknown step': 'passed undefined image/png',
          'a flaky one': 'passed passed',
          'left out by its tag': 'skipped skipped',
          'at home': 'passed passed',
          'on another site': 'passed passed passed',
          'at home again': 'passed passed',
        },
      )
    })

    await suite.test('writes the messages report, in which each attempt starts and ends once', () => {
      const messages = run.read('messages.ndjson').trim().split('\n').map(JSON.parse)
      const ofKind = (kind) => messages.flatMap((message) => message[kind] ?? [])
      assert.equal(ofKind('testCaseStarted').length, 11)
      assert.deepEqual(
        ofKind('testCaseFinished').map(({ testCaseStartedId }) => testCaseStartedId),
        ofKind('testCaseStarted').map(({ id }) => id),
      )
      assert.equal(ofKind('testCaseFinished').filter(({ willBeRetried }) => willBeRetried).length, 1)
      assert.equal(ofKind('testRunFinished').length, 1)
    })
  })
}
