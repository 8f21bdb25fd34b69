import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { coerce, parsePairs, splitList } from '../../src/node/config/text-values'
import { inert } from '../../src/node/report/format'
import { decodeText, parseJson } from '../../src/node/system/text'

const SEEDED = { seed: 1, numRuns: 200 }
const anyText = fc.string({ unit: 'binary' })
const noWarning = (message: string) => assert.fail(message)

describe('decodeText', () => {
  it('reads any text in each marked encoding', () => {
    const roundTrip = (text: string) => {
      const little = Buffer.from(`\uFEFFa${text}`, 'utf16le')
      for (const bytes of [Buffer.from(`\uFEFFa${text}`), little, Buffer.from(little).swap16()]) {
        assert.equal(decodeText(bytes, 'f', ''), `a${text}`)
      }
    }
    fc.assert(fc.property(anyText, roundTrip), SEEDED)
  })

  it('names the file, the line and the remedy for bytes that are not text', () => {
    const read = (bytes: Buffer) => () => decodeText(bytes, 'a.txt', 'Mend it.')
    assert.throws(read(Buffer.from('one\r\ntwo\ncafé\n', 'latin1')), /a\.txt is not valid UTF-8: line 3 .* Mend it\./)
    assert.throws(read(Buffer.from('{"a":1}', 'utf16le')), /UTF-16 without a byte-order mark/)
    assert.throws(read(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])), /UTF-32LE/)
  })
})

it('parseJson names the line and column', () => {
  assert.throws(() => parseJson('{\r\n  "a": nope\r\n}', 'a.json'), /a\.json is not valid JSON: .* at line 2, column 8/)
  assert.throws(() => parseJson('[1,]', 'a.json'), /line 1, column 4/)
  assert.throws(() => parseJson('', 'a.json'), /line 1, column 1/)
})

describe('values typed in a shell', () => {
  it('are coerced as Cypress coerces them', () => {
    const typed = 'n=12,b=true,z=007,f=1.5,e=,l=[a,b],j={"a":1,"b":[1,2]},u=http://x/?a=b,nul=null,q="s,t",open=[x'
    assert.deepEqual(parsePairs(typed, '--env', noWarning), {
      ...{ n: 12, b: true, z: '007', f: 1.5, e: '', l: ['a', 'b'], j: { a: 1, b: [1, 2] } },
      ...{ u: 'http://x/?a=b', nul: 'null', q: 's,t', open: '[x' },
    })
  })

  it('keep every digit of a long id', () => {
    assert.deepEqual(['12345678901234567890', '1e999'].map(coerce), ['12345678901234567890', '1e999'])
  })

  it('carry any JSON array between other pairs', () => {
    const carries = (value: unknown[]) => {
      const json = JSON.stringify(value)
      assert.deepEqual(parsePairs(`a=1,v=${json},z=2`, '--env', noWarning), { a: 1, v: JSON.parse(json), z: 2 })
    }
    fc.assert(fc.property(fc.array(fc.jsonValue()), carries), SEEDED)
  })

  it('lose nothing when split', () => {
    const punctuation = fc.string({ unit: fc.constantFrom(...'a,=[]{}"\\') })
    const rejoins = (text: string) => splitList(text).join(',') === text
    fc.assert(fc.property(punctuation, rejoins), SEEDED)
  })
})

it('inert leaves no control character but newline and tab', () => {
  const isInert = (text: string) => !/(?![\n\t])\p{Cc}/u.test(inert(text))
  fc.assert(fc.property(fc.oneof(anyText, fc.string({ unit: 'binary-ascii' })), isInert), SEEDED)
})
