import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'

const oneOf = (...values) => fc.constantFrom(...values)
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const alias = oneOf('x', 'x', 'y')

const matcher = {
  do: fc.constant('route'),
  path: oneOf('a', 'b', '*', '*', '*'),
  method: oneOf(null, null, null, 'GET', 'POST'),
  times: oneOf(null, null, null, 1, 2),
  alias: oneOf('x', 'x', 'y', null),
}
// There is no forced network error: Chromium repeats such a request to Cypress's proxy, or doesn't, by chance.
const route = weighted(
  [2, fc.record({ ...matcher, kind: oneOf('spy', 'spy', 'stub') })],
  [
    3,
    fc.record({
      ...matcher,
      kind: fc.constant('handler'),
      middleware: oneOf(false, false, true),
      names: oneOf(null, null, 'x', 'y'),
      listens: oneOf(null, null, 'before:response', 'response', 'after:response'),
      ends: oneOf(null, null, null, 'continue', 'edit', 'send', 'reply'),
    }),
  ],
)

const send = fc.record({
  do: fc.constant('send'),
  api: oneOf('fetch', 'xhr'),
  path: oneOf('a', 'b'),
  method: oneOf('GET', 'POST'),
  heldAt: oneOf(null, null, 'request', 'request', 'response'),
})
const letGo = fc.record({ do: oneOf('release', 'release', 'release', 'abort'), which: fc.nat(3) })

/** A look that `isSure` is made only when it can succeed, so that most cases run to their end. */
const isSure = oneOf(...Array(9).fill(true), false)
const look = weighted(
  [4, fc.record({ do: fc.constant('wait'), alias, suffix: oneOf('', '', '', '.request', '.response'), isSure })],
  [1, fc.record({ do: fc.constant('waitForTwo'), aliases: fc.tuple(alias, alias), isSure })],
  [2, fc.record({ do: fc.constant('get'), alias, suffix: oneOf('', '.all', '.all', '.1', '.2'), isSure })],
)

const some = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength, size: 'max' })

export const cases = fc
  .tuple(
    some(route, 1, 3),
    some(send, 1, 3),
    some(weighted([1, route], [2, send], [3, letGo], [4, look]), 1, 4),
    some(look, 1, 2),
  )
  .map((parts) => parts.flat())

export const config = { defaultCommandTimeout: 20_000, numTestsKeptInMemory: 0 }

export const differences = [
  {
    reason: 'Cypress fails the test when the app aborts a request whose response a `req.continue()` callback awaits.',
    covers: (steps, cypress, leyland) =>
      cypress.verdict === 'failed' &&
      steps.some((step) => step.do === 'abort') &&
      steps.some(({ ends }) => ends === 'edit' || ends === 'send') &&
      isDeepStrictEqual(cypress.notes, leyland.notes.slice(0, cypress.notes.length)),
  },
]
