import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { ObservedStore } from '../../src/page/observers/store'
import { applyChanges, diff, touches, valueAt } from '../../src/shared/timeline/changes'
import { takeSnapshot } from '../../src/shared/timeline/snapshot'
import { toStoredValue } from '../../src/shared/timeline/stored-value'

const SEEDED = { seed: 4, numRuns: 500 }

// Few keys and leaves, so that two values often share a shape.
const key = fc.constantFrom('a', 'b', '0', '__proto__', '$Date')
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(0, -0, 1, NaN, 1n, '', 'a', true, null, undefined),
    fc.integer({ min: 0, max: 2 }).map((time) => new Date(time)),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map((entries) => Object.fromEntries(entries)),
    fc
      .array(fc.tuple(fc.constantFrom('a', 1, true), tie('value')), { maxLength: 3 })
      .map((entries) => new Map(entries)),
    fc.array(fc.constantFrom(1, 2, 'a'), { maxLength: 3 }).map((items) => new Set(items)),
  ),
}))

/** Applies changes as a user would read them, in place and with none of our code. */
function applyByHand(state, changes) {
  const root = { state: structuredClone(state) }
  for (const { path, kind, before, after } of changes) {
    const keys = ['state', ...path]
    const last = keys.pop()
    const read = (owner, name) =>
      owner instanceof Map ? owner.get(name) : Object.getOwnPropertyDescriptor(owner, name)?.value
    const owner = keys.reduce(read, root)
    if (kind === 'changed') assert.deepEqual(read(owner, last), before)
    if (owner instanceof Map) kind === 'removed' ? owner.delete(last) : owner.set(last, after)
    else if (kind !== 'removed')
      Object.defineProperty(owner, last, { value: after, enumerable: true, configurable: true, writable: true })
    else if (Array.isArray(owner)) owner.length = Math.min(owner.length, last)
    else delete owner[last]
  }
  return root.state
}

function record(states, traits = {}) {
  const moments = []
  const store = new ObservedStore({ source: 'test', name: 'test', ...traits }, ({ moment }) => moments.push(moment))
  for (const state of states) store.record('step', undefined, { state })
  return moments
}

test("applying an event's changes to the state before it gives its state", () => {
  fc.assert(
    fc.property(fc.array(anyValue, { minLength: 1, maxLength: 6 }), (states) => {
      record(states).forEach(({ changes, state }, index) => {
        assert.deepEqual(state, states[index])
        assert.deepEqual(applyByHand(states[index - 1], changes), states[index])
      })
    }),
    SEEDED,
  )
})

test('an equal value shares the whole snapshot before it, and has no changes', () => {
  fc.assert(
    fc.property(anyValue, (value) => {
      const previous = takeSnapshot(value).value
      const next = takeSnapshot(structuredClone(value), { previous }).value
      assert.ok(Object.is(next, previous))
      assert.deepEqual(diff(previous, next), [])
    }),
    SEEDED,
  )
})

test('a path is touched exactly when the value there differs', () => {
  const tree = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      fc.nat(2),
      fc.record({ a: tie('node'), b: tie('node') }, { requiredKeys: [], noNullPrototype: true }),
    ),
  })).node
  fc.assert(
    fc.property(tree, tree, fc.array(fc.constantFrom('a', 'b'), { maxLength: 3 }), (before, after, path) => {
      const text = (value) => JSON.stringify(toStoredValue(valueAt(value, path)))
      assert.equal(touches(diff(before, after), path), text(before) !== text(after))
    }),
    SEEDED,
  )
})

test('a long list that shifts is one change, and every state of a long run can be rebuilt', () => {
  const list = Array.from({ length: 1000 }, (_, index) => index)
  const changes = diff({ list }, { list: list.slice(1) })
  assert.deepEqual(
    changes.map(({ path }) => path),
    [['list']],
  )
  assert.deepEqual(applyChanges({ list }, changes), { list: list.slice(1) })
  const states = Array.from({ length: 1200 }, (_, count) => ({ count }))
  assert.deepEqual(
    record(states)
      .reverse()
      .map(({ state }) => state),
    states.toReversed(),
  )
})

test('frozen data is kept by reference, unless something inside it can change', () => {
  const frozen = Object.freeze({ list: Object.freeze([1]) })
  assert.equal(takeSnapshot(frozen).value, frozen)
  const shallow = Object.freeze({ list: [1] })
  const { value } = takeSnapshot(shallow)
  shallow.list.push(2)
  assert.deepEqual(value, { list: [1] })
})

test('a large immutable state keeps its history when the app later changes it in place', () => {
  const items = Array.from({ length: 30_000 }, (_, id) => ({ id }))
  const [first, second] = record([{ items }, { items: items.with(1, { id: -1 }) }], { isImmutable: true })
  items[0].id = 'changed'
  assert.deepEqual(
    [first.state.items[0], second.state.items[0], second.changes[0].path],
    [{ id: 0 }, { id: 0 }, ['items', 1, 'id']],
  )
})

test('values are stored alike only when they are equal', () => {
  fc.assert(
    fc.property(anyValue, anyValue, (a, b) => {
      const stored = (value) => JSON.stringify(toStoredValue(value))
      assert.equal(stored(a), stored(structuredClone(a)))
      if (stored(a) === stored(b)) assert.deepEqual(a, b)
    }),
    { ...SEEDED, numRuns: 3000 },
  )
})

test("a real extension that is there first keeps getting the app's actions", async () => {
  const { observeRedux } = await import('../../src/page/observers/sources/redux')
  const seen = []
  const ours = []
  const enhancer = (create) => (reducer) => create((state, action) => (seen.push(action.type), reducer(state, action)))
  const window = {
    __REDUX_DEVTOOLS_EXTENSION__: Object.assign(() => enhancer, {
      connect: () => ({ init() {}, send: ({ type }) => seen.push(type) }),
    }),
  }
  observeRedux(window, { add: (traits) => new ObservedStore(traits, ({ type }) => ours.push(type)) })
  const createStore = (reducer) => ({ dispatch: (action) => reducer(undefined, action) })
  window
    .__REDUX_DEVTOOLS_EXTENSION_COMPOSE__()(createStore)(() => 1)
    .dispatch({ type: 'enhanced' })
  window.__REDUX_DEVTOOLS_EXTENSION__.connect().send({ type: 'connected' }, 1)
  assert.deepEqual(
    [seen, ours],
    [
      ['enhanced', 'connected'],
      ['enhanced', 'connected'],
    ],
  )
})
