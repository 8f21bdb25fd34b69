import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { formatConsoleLine } from '../../src/page/observers/console'
import type { PageEntry } from '../../src/shared/timeline/entry'
import { preview, printForDiff } from '../../src/shared/timeline/print'
import { Timeline } from '../../src/shared/timeline/timeline'

const SEEDED = { seed: 20, numRuns: 200 }
const anything = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withNullPrototype: true,
})

test('any value prints as one bounded line', () => {
  fc.assert(
    fc.property(anything, (value) => {
      const text = preview(value)
      assert.ok(!text.includes('\n') && !text.includes('[unreadable]') && text.length < 2000, text)
    }),
    SEEDED,
  )
})

test('the order of keys makes no difference to a diff', () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (value) => {
      assert.equal(printForDiff(Object.fromEntries(Object.entries(value).reverse())), printForDiff(value))
    }),
    SEEDED,
  )
})

test('cycles, getters and revoked proxies print without running the app', () => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const shared = { n: 1 }
  const value = {
    proxy,
    twice: [shared, shared],
    get trap() {
      return assert.fail('a getter ran')
    },
  }
  Object.assign(value, { self: value })
  assert.equal(
    preview(value),
    '{ proxy: [unreadable], twice: [ { n: 1 }, { n: 1 } ], trap: [Getter], self: [Circular] }',
  )
})

test('a console line has its placeholders filled', () => {
  assert.equal(formatConsoleLine(['%c%s has %d%%', 'color: red', 'Ada', 5, { a: 1 }]), 'Ada has 5% { a: 1 }')
  assert.equal(formatConsoleLine(['100%s']), '100%s')
})

test("a timeline's tail is its last entries as they were", () => {
  fc.assert(
    fc.property(fc.array(fc.string()), fc.nat(10), (messages, count) => {
      const timeline = new Timeline(() => 0)
      const entries = messages.map((message) => timeline.append<PageEntry>({ kind: 'page', name: 'note', message }))
      const tail = timeline.tail(count)
      for (const entry of entries) entry.message += ' changed'
      const expected = messages
        .map((message, seq) => ({ message, seq }))
        .filter(({ seq }) => seq >= messages.length - count)
      assert.deepEqual(
        tail.map(({ message, seq }: PageEntry) => ({ message, seq })),
        expected,
      )
    }),
    SEEDED,
  )
})
