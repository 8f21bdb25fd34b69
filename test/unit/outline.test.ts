import assert from 'node:assert/strict'
import { test } from 'node:test'
import { outlineOf } from '../../src/node/impact/outline'
import { fittedOffsets } from '../../src/node/spec-server/network/fitted-offsets'
import { hideFrameFromScript } from '../../src/node/spec-server/network/framing'

const SOURCE = `class Cart {
  total(items: Item[]) { return items.map((item) => item.price * 2) }
  empty = () => { this.items = [] }
}
const isOn = () => false
`

function changedPlaces(from: string, to: string): string[] {
  const [before, after] = [SOURCE, SOURCE.replace(from, to)].map((text) => outlineOf(text, 'cart.ts'))
  return [...before.values()]
    .filter(({ place, digest }) => after.get(place)?.digest !== digest)
    .map(({ place }) => place)
}

test('an edit changes the innermost unit that holds it, and no other', () => {
  assert.deepEqual(changedPlaces('* 2', '* 3'), ['.0.0'])
  assert.deepEqual(changedPlaces('(item)', '(item, index)'), ['.0'])
  assert.deepEqual(changedPlaces('= []', '=\n[1]'), ['.1'])
  assert.deepEqual(changedPlaces('total(', 'async total('), [''])
  assert.deepEqual(changedPlaces('\n', '\r\n'), [])
})

test('a function that only returns a literal is part of what is around it', () => {
  assert.deepEqual(changedPlaces('false', 'true'), [''])
  assert.ok(changedPlaces('false', 'compute()').includes(''))
})

test("a function is known by its own name, its class's and its export's", () => {
  const text =
    'export default class Till { constructor() { ring() } }\nconst open = () => ring()\nexport { open as start }'
  const names = [...outlineOf(text, 'till/index.js').values()].map((unit) => unit.names)
  assert.deepEqual(names, [[], ['Till', 'default of till'], ['open', 'start']])
})

test('offsets in a script that was changed to work in a frame lead back to the same code', () => {
  const text =
    'if (top !== self) A(); parent.location; B(); function f(w) { return w === w.parent } C(); function g(w){return w==w.parent}D()'
  const fitted = hideFrameFromScript(text)
  const { length, toOriginal } = fittedOffsets(text, false)!
  assert.equal(length, fitted.length)
  for (const call of ['A()', 'B()', 'C()', 'D()']) assert.equal(toOriginal(fitted.indexOf(call)), text.indexOf(call))
})
