import assert from 'node:assert/strict'
import { test } from 'node:test'
import { LEYLAND } from '../conformance/harness/suite.mjs'
import { describeDifference, differencesIn, fingerprintOf, kindNames, loadKind, readAnswers } from './harness/kinds.mjs'
import { runCases } from './harness/run-cases.mjs'

for (const name of kindNames()) {
  test(`generated ${name} give the answers recorded on Cypress`, async () => {
    const kind = await loadKind(name)
    const { seed, fingerprint, answers } = readAnswers(kind.answerFile)
    const cases = kind.sample(seed, answers.length)
    assert.equal(fingerprintOf(cases), fingerprint, 'The cases have changed. Record the answers again.')
    const differences = differencesIn(kind, cases, answers, await runCases(LEYLAND, kind, cases))
    assert.deepEqual(differences.filter(({ reason }) => !reason).map(describeDifference), [])
  })
}
