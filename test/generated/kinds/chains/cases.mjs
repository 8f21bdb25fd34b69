// Chains of commands, as data. observe.js says what each name stands for.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'

export const config = { defaultCommandTimeout: 60 }

const oneOf = (names) => fc.constantFrom(...names.split(' '))
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const step = (name, fields = {}) => fc.record({ do: fc.constant(name), ...fields }, { noNullPrototype: true })
const steps = (...parts) => fc.tuple(...parts)
const upTo = (maxLength, arbitrary) => fc.array(arbitrary, { maxLength, size: 'max' })

const value = weighted(
  [5, oneOf('one text list pairs state object')],
  [2, oneOf('undefined null false zero empty noItems')],
  [2, oneOf('element elements jquery jqueries nodeList noElements promises')],
)
const promised = oneOf('no no no native bluebird thenable')
const pick = fc.nat(5)

const assertion = (chainers) =>
  weighted(
    [5, step('should', { as: oneOf('should and'), chainer: oneOf(chainers) })],
    [2, step('check', { wants: oneOf('anything anything late'), how: oneOf('sync async returns promise') })],
  )
const anyAssertion = assertion(
  'exist exist notTwo notTwo notTwo notExist isUndefined isNull isOne hasTwo hasLength isOk eqUndefined equalUndefined',
)
const alias = step('as', { type: oneOf('default query static') })

/** What a callback or a custom command does: call some chains, and end in some way. */
function body(depth) {
  return fc.record(
    {
      calls: depth === 0 ? fc.constant([]) : weighted([2, fc.constant([])], [3, upTo(2, chain(depth - 1))]),
      returns: weighted(
        [8, oneOf('nothing lastChain')],
        [3, oneOf('subject firstChain cy')],
        [5, value],
        [1, oneOf('throw nothing nothing')],
      ),
      promised: oneOf('no no no no no native bluebird thenable afterwards'),
    },
    { noNullPrototype: true },
  )
}

const promisesChain = ({ returns, promised }) => promised !== 'no' && /Chain|^cy$/.test(returns)

/** Cypress hangs on a custom command whose promise resolves to a chain. */
const commandBody = (depth) => body(depth).filter((one) => !promisesChain(one))

const custom = (kinds, depth) =>
  step('custom', { kind: oneOf(kinds), takesCallback: fc.boolean(), body: commandBody(depth) })

/** Ways to begin, each with steps that suit its subject, so that most chains get somewhere. */
function opening(depth) {
  const wrap = (names) => step('wrap', { value: oneOf(names), promised })
  const its = (paths) => step('its', { path: oneOf(paths) })
  const invoke = (paths) => step('invoke', { path: oneOf(paths) })
  const get = (selectors) => step('get', { selector: oneOf(selectors) })
  const loop = fc.oneof(step('each', { body: body(depth) }), step('spread', { body: body(depth) }))
  const ofState = fc.oneof(
    its('value value inner.list inner.list.1 inner.list[0] inner nothing missing late promise'),
    invoke('read read count count load list nothingBack inner.list.slice lateMethod'),
  )
  return weighted(
    [4, steps(step('wrap', { value, promised }))],
    [3, steps(wrap('state'), ofState)],
    [2, steps(wrap('state'), ofState, fc.oneof(alias, anyAssertion))],
    [1, steps(wrap('state'), fc.oneof(its('value'), invoke('read')), assertion('isLate'))],
    [1, steps(wrap('state'), assertion('hasValue hasLateValue hasPromise'))],
    [3, steps(wrap('list pairs elements jquery promises noItems text nodeList'), loop)],
    [1, steps(get('li'), loop)],
    [2, steps(get('#list #list li .late'), step('within', { body: body(depth) }))],
    [2, steps(get('li li #list .late'))],
    [1, steps(get('li'), fc.oneof(its('length 0'), invoke('text toArray first'), step('first')))],
    [1, steps(get('#none'), assertion('notExist hasNone'))],
    [3, steps(step('alias', { pick, by: oneOf('get get this') }))],
    [1, steps(step('resume', { pick }))],
    [2, steps(step('then', { body: body(depth) }))],
    [3, steps(custom('starter starter dual', depth))],
    [1, steps(fc.oneof(step('noop', { value }), step('log'), step('change')))],
  )
}

function link(depth) {
  return weighted(
    [6, step('then', { body: body(depth) })],
    [4, step('note')],
    [4, anyAssertion],
    [3, alias],
    [3, custom('child dual starter', depth)],
    [2, step('query', { gives: oneOf('same boxed') })],
    [1, fc.oneof(step('its', { path: oneOf('length 0 value') }), step('invoke', { path: oneOf('valueOf concat') }))],
    [1, step('each', { body: body(0) })],
    [1, fc.oneof(step('log'), step('end'), step('change'), step('debug'), step('wrap', { value, promised }))],
  )
}

function chain(depth) {
  return fc.tuple(opening(depth), upTo(depth + 1, link(depth))).map((parts) => parts.flat())
}

export const cases = fc.array(chain(2), { minLength: 1, maxLength: 2 })

const firstNewNote = (ofCypress, ofLeyland) => ofLeyland.notes[ofCypress.notes.length]

/** True if an `each` callback, at any depth, gives a promise that resolves to a chain. */
const awaitsInEach = (chains) =>
  chains
    .flat()
    .some(({ do: name, body }) => body && ((name === 'each' && promisesChain(body)) || awaitsInEach(body.calls)))

function lostAnElement(chains, ofCypress, ofLeyland) {
  const index = ofCypress.notes.findIndex((note, at) => !isDeepStrictEqual(note, ofLeyland.notes[at]))
  const isLost = ofCypress.notes[index]?.[1] === null && /^<\w+>$/.test(ofLeyland.notes[index]?.[1])
  return isLost && JSON.stringify(chains).includes('"chainer":"exist"')
}

export const differences = [
  {
    reason: "`should('exist')` yields an element that is not in a jQuery object. Cypress yields null for it.",
    covers: lostAnElement,
  },
  {
    reason: 'Awaiting a chain in an `each` callback runs its commands. Cypress runs them after the last callback.',
    covers: awaitsInEach,
  },
  {
    reason: 'An assertion after a command such as `then` is retried. Cypress tries it once.',
    covers: (_chains, ofCypress, ofLeyland) =>
      ofCypress.verdict === 'failed' && firstNewNote(ofCypress, ofLeyland) === 'retried after a command',
  },
]
