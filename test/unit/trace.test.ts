import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { applyInPlace, diff } from '../../src/shared/timeline/changes'
import { Masker } from '../../src/shared/timeline/mask'
import { fromStoredValue, toStoredValue } from '../../src/shared/timeline/stored-value'

const OPTIONS = { seed: 1, numRuns: 300 }
const key = fc.constantFrom('a', 'b', '$a', '$Map', '__proto__')
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(1, -0, NaN, 'text', null, undefined, 7n),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map((pairs) => Object.fromEntries(pairs)),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ),
}))
const throughFile = (given: unknown) =>
  fromStoredValue(JSON.parse(JSON.stringify(toStoredValue(given, { isForViewer: true }))))

it('a value comes back from a trace as it was', () => {
  fc.assert(
    fc.property(value, (given) => assert.deepEqual(throughFile(given), given)),
    OPTIONS,
  )
})

it("a trace's changes lead from each state to the next", () => {
  const leads = (before: unknown, after: unknown) => {
    const changes = diff(before, after).map((change) => ({ ...change, after: throughFile(change.after) }))
    assert.deepEqual(changes.reduce(applyInPlace, throughFile(before)), after)
  }
  fc.assert(fc.property(value, value, leads), OPTIONS)
})

it("a trace's changes can't reach a prototype", () => {
  applyInPlace({}, { path: ['__proto__', 'reached'], kind: 'added', after: true })
  assert.equal('reached' in {}, false)
})

it('a secret is masked however it is spelled, and when it is cut short', () => {
  const isMasked = (tail: string) => {
    const secret = `secret-of-some-length${tail}`
    const masker = new Masker([])
    masker.secrets.add(secret, 'value')
    const spellings = [
      secret,
      encodeURIComponent(secret),
      new URLSearchParams({ a: secret }).toString(),
      JSON.stringify(secret),
      `${secret.slice(0, 19)}…`,
    ]
    assert.doesNotMatch(JSON.stringify(masker.value(spellings.map((text) => `before ${text} after`))), /secret-of/)
  }
  fc.assert(fc.property(fc.string({ unit: 'grapheme' }), isMasked), OPTIONS)
})

it('a named key is masked in objects, maps and queries, whatever its case', () => {
  const given = [{ API_KEY: 'one-1' }, { $Map: [['apiKey', 'two-2']] }, '/a?page=2&api-key=three', { kept: 'four' }]
  assert.deepEqual(new Masker(['apiKey']).value(given), [
    { API_KEY: '••••••' },
    { $Map: [['apiKey', '••••••']] },
    '/a?page=2&api-key=••••••',
    { kept: 'four' },
  ])
})
