import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { settle } from '../../src/node/report/account'

const fate = fc.constantFrom('passed', 'failed', 'empty', 'broken', 'passed elsewhere', 'failed elsewhere', 'lost')

it('counts no failure only when every spec has a result, none has failed and a filter has matched', () => {
  const holds = (fates, isFiltered, isStopped) => {
    const specs = fates.map((_fate, index) => ({ relative: `${index}.cy.js` }))
    const outcomes = []
    const elsewhere = new Map()
    fates.forEach((one, index) => {
      const [state, place] = one.split(' ')
      const tests = state === 'passed' || state === 'failed' ? [{ state }] : []
      const times = { startedAt: new Date(0), endedAt: new Date(0) }
      if (place) elsewhere.set(specs[index].relative, { tests: 1, failed: Number(state === 'failed') })
      else if (state !== 'lost') outcomes.push({ spec: specs[index], tests, error: state === 'broken' && {}, ...times })
    })
    const asked = { specs, grep: isFiltered ? 'a' : undefined }
    const account = settle(asked, { outcomes, elsewhere, stoppedBy: isStopped ? 'a signal' : undefined })
    const isGreen =
      fates.every((one) => /passed|empty/.test(one)) && (!isFiltered || fates.some((one) => one !== 'empty'))
    assert.equal(account.failureCount === 0, isGreen)
    assert.equal(account.unrun.length, fates.filter((one) => one === 'lost').length)
  }
  fc.assert(fc.property(fc.array(fate, { maxLength: 4 }), fc.boolean(), fc.boolean(), holds), {
    seed: 1,
    numRuns: 1000,
  })
})
