import assert from 'node:assert/strict'
import { faultOf, mismatchOf } from '../conformance/harness/expectation.mjs'
import { runProject } from './cli.mjs'
import { makeProject } from './project.mjs'

/** A config that saves the run's results for `readVerdicts`, with two tasks for counting what ran. */
export const recordingConfig = (options = {}) => `module.exports = {
  screenshotOnRunFailure: false,
  e2e: {
    supportFile: false,
    ...${JSON.stringify(options)},
    setupNodeEvents(on) {
      const notes = []
      on('task', { note: (value) => notes.push(value), notes: () => notes })
      on('after:run', ({ runs }) => require('fs').writeFileSync('runs.json', JSON.stringify(runs)))
    },
  },
}`

function toVerdict({ title, state, displayError, attempts }) {
  // The stack and the title could hold the expected phrase by accident.
  const message = (displayError ?? '').split(/\n\s+at /)[0].replaceAll(title.at(-1), '')
  return { title: title.at(-1), fullTitle: title.join(' > '), state, message, attempts: attempts.length }
}

/** Maps each spec's path to its error and its tests' verdicts. */
export function verdictsOf(runs) {
  return new Map(
    runs.map(({ spec, error, tests }) => [
      spec.relative.replaceAll('\\', '/'),
      { error, verdicts: tests.map(toVerdict) },
    ]),
  )
}

export function readVerdicts(project, output) {
  assert.ok(project.has('runs.json'), `The run did not finish:\n${output}`)
  return verdictsOf(project.readJson('runs.json'))
}

/** Each test of the spec ended as its title says, in the manner of the conformance suite. */
export function assertTitlesHold(result) {
  assert.equal(faultOf(result), undefined)
  assert.deepEqual(
    result.verdicts.filter(mismatchOf).map((verdict) => `${verdict.fullTitle}: ${mismatchOf(verdict)}`),
    [],
  )
}

/** Runs one spec and checks its titles. `spec` is a function, whose source becomes the spec; it gets `args`. */
export async function expectVerdicts({ options, files = {}, env, args }, spec) {
  const source = `(${spec})(${JSON.stringify(args)})`
  const project = makeProject({
    'cypress.config.js': recordingConfig(options),
    'cypress/e2e/a.cy.js': source,
    ...files,
  })
  const { output } = await runProject(project, [], env)
  assertTitlesHold(readVerdicts(project, output).get('cypress/e2e/a.cy.js'))
  return { project, output }
}
