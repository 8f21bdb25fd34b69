import assert from 'node:assert/strict'
import { mismatchOf } from '../conformance/harness/expectation.mjs'
import { runProject } from './cli.mjs'
import { makeProject } from './project.mjs'

const configWith = (options) => `module.exports = {
  screenshotOnRunFailure: false,
  e2e: {
    supportFile: false,
    ...${JSON.stringify(options)},
    setupNodeEvents(on) {
      const notes = []
      on('task', { note: (value) => notes.push(value), notes: () => notes })
      on('after:spec', (spec, results) => require('fs').writeFileSync('results.json', JSON.stringify(results)))
    },
  },
}`

/**
 * Runs one spec and checks each test against its title, as the conformance suite does. `spec` is a function, whose
 * source becomes the spec; it gets `args`.
 */
export async function expectVerdicts({ options = {}, files = {}, env, args }, spec) {
  const source = `(${spec})(${JSON.stringify(args)})`
  const project = makeProject({ 'cypress.config.js': configWith(options), 'cypress/e2e/a.cy.js': source, ...files })
  const { output } = await runProject(project, [], env)
  const { tests, error } = project.has('results.json') ? project.readJson('results.json') : { error: 'no results' }
  assert.ok(!error && tests.length > 0, output)
  const mismatches = tests.map(({ title, state, displayError }) =>
    mismatchOf({ title: title.at(-1), state, message: displayError ?? '' }),
  )
  assert.deepEqual(mismatches.filter(Boolean), [], output)
  return { project, output }
}
