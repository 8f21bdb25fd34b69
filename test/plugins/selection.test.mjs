import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertVerdicts, runPlugins } from './support/run.mjs'

const statesIn = ({ specs }) =>
  [...specs].flatMap(([spec, { verdicts }]) => verdicts.map(({ title, state }) => `${spec} ${title}: ${state}`))

test('@cypress/grep picks specs and tests by their tags', async () => {
  const run = await runPlugins('selection', ['--expose', 'grepTags=@smoke+-@slow,grepFilterSpecs=true'])
  assert.deepEqual(statesIn(run), [
    'a.cy.js adds: passed',
    'a.cy.js takes its time: pending',
    'b.cy.js FAILS /no change/: pays: failed',
    'b.cy.js prints: pending',
  ])
})

test('@cypress/grep picks a test by its title, repeats it and leaves out the rest', async () => {
  const choice = 'grep=prints,burn=2,grepOmitFiltered=true,grepFilterSpecs=true'
  assert.deepEqual(statesIn(await runPlugins('selection', ['--expose', choice])), [
    'b.cy.js prints: burning 1 of 2: passed',
    'b.cy.js prints: burning 2 of 2: passed',
  ])
})

test('cypress-split shares the specs out, and records how long the passing ones took', async () => {
  const runShare = (index) =>
    runPlugins('selection', [], { GITHUB_ACTIONS: '', SPLIT: '2', SPLIT_INDEX: index, SPLIT_FILE: 'timings.json' })
  const first = await runShare('0')
  assert.deepEqual([...first.specs.keys()], ['a.cy.js', 'b.cy.js'])
  assertVerdicts(first, 'b.cy.js')
  assert.equal(first.code, 1)
  const [timing, ...others] = first.readJson('timings.json').durations
  assert.deepEqual([timing.spec, typeof timing.duration, others], ['a.cy.js', 'number', []])

  const second = await runShare('1')
  assert.deepEqual(statesIn(second), ['c.cy.js has no tags: passed'])
  assert.equal(second.code, 0)
})
