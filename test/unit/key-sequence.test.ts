import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { characterKey } from '../../src/page/input/keys'
import { literalStrokes, parseStrokes } from '../../src/page/input/sequence'

const SEEDED = { seed: 1, numRuns: 200 }
const text = fc.string({ unit: 'grapheme' })
const keysOf = (sequence: string): string[][] =>
  parseStrokes(sequence).map((stroke) =>
    'key' in stroke ? [...stroke.chord, stroke.key].map(({ key }) => key) : [stroke.selection],
  )

test('literal strokes spell their text', () => {
  fc.assert(
    fc.property(text, (typed) => {
      assert.equal(
        literalStrokes(typed)
          .map((stroke) => 'key' in stroke && stroke.key.text)
          .join(''),
        typed,
      )
    }),
    SEEDED,
  )
})

test('escaping the opening braces makes any text literal', () => {
  const braced = fc.oneof(text, fc.string({ unit: fc.constantFrom('{', '}', '+', 'a', 'enter') }))
  fc.assert(
    fc.property(braced, (typed) => assert.deepEqual(parseStrokes(typed.replaceAll('{', '{{}')), literalStrokes(typed))),
    SEEDED,
  )
})

test('a chord lists its modifiers, and may end in a plus', () => {
  assert.deepEqual(keysOf('{CMD+option+leftArrow}{ctrl++}{+}{selectall}'), [
    ['Meta', 'Alt', 'ArrowLeft'],
    ['Control', '+'],
    ['+'],
    ['selectAll'],
  ])
})

test('every printable ASCII character has a key on the layout', () => {
  const characters = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))
  assert.deepEqual(
    characters.filter((character) => characterKey(character).keyCode === 0),
    [],
  )
})
