import assert from 'node:assert/strict'
import { it } from 'node:test'
import { expectationOf } from '../conformance/harness/expectation.mjs'

const VAGUE = [
  '/./',
  '/.*/',
  '/\\w+/',
  '/0/',
  '/expected/',
  '/expected .* to/',
  '/Error/',
  '/ERROR/i',
  '/boom|/',
  '/boom|failed/',
]

for (const pattern of VAGUE) {
  it(`refuses a title with ${pattern}`, () =>
    assert.throws(() => expectationOf(`FAILS ${pattern}: a test`), /accepts almost any error/))
}

it('takes a title with a phrase of its error', () => {
  for (const pattern of ['/404/', '/expected 1 to equal 2/', '/timed out/i'])
    assert.equal(expectationOf(`FAILS ${pattern}: a test`).state, 'failed')
})
