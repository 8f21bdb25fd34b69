import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { Redactor } from '../../src/node/report/redactor'
import { Masker } from '../../src/shared/timeline/mask'
import { preview, printForDiff } from '../../src/shared/timeline/print'
import { MASK } from '../../src/shared/timeline/secrets'

const OPTIONS = { seed: 1, numRuns: 200 }
const KEYS =
  'password newPassword password_confirmation DB_PASS pwd client-secret accessToken id_token X-Api-Key apikey'

const secret = fc.string({ unit: 'grapheme-ascii', maxLength: 12 }).map((middle) => `Zq7${middle}Zq8`)

it('a value under a usual key is masked in data and in each way that data is printed', () => {
  const isMasked = (key, text, depth) => {
    const value = Array.from({ length: depth }).reduce((inner) => ({ inner }), { [key]: text })
    const query = `/a?${new URLSearchParams({ [key]: text })}`
    for (const form of [
      value,
      JSON.stringify(value),
      JSON.stringify(JSON.stringify(value)),
      preview(value),
      printForDiff(value),
      query,
    ])
      assert.doesNotMatch(JSON.stringify(new Masker([]).value(form)), /Zq[78]/)
  }
  // A preview doesn't escape the quotes in a string.
  const unquoted = secret.filter((text) => !/['\\]/.test(text))
  fc.assert(fc.property(fc.constantFrom(...KEYS.split(' ')), unquoted, fc.nat(2), isMasked), OPTIONS)
})

it('a typed secret is masked in source code, however it is quoted', () => {
  const isMasked = (text, quote) => {
    const redactor = new Redactor({ mask: true })
    redactor.learn({ text, kind: 'typed' })
    const literal = quote + text.replace(new RegExp(`[${quote}\\\\]`, 'g'), '\\$&') + quote
    assert.equal(redactor.code(`logIn(${literal})`, { hasRun: true }), `logIn(${quote}${MASK}${quote})`)
  }
  fc.assert(fc.property(secret, fc.constantFrom("'", '"', '`'), isMasked), OPTIONS)
})

it('what only speaks of a secret is left alone', () => {
  const kept = [
    { showPassword: true, token: null, password: '', tokenType: 'Bearer', passwordLabel: 'Yours', compass: 'north' },
    'get #password:visible',
    'get input[type=password]',
    "Unexpected token '<'",
    'Basic information about Bearer certificates',
    '{ token: undefined }',
    'mailto:ada@example.com and http://localhost:3000/@vite/client',
  ]
  assert.deepEqual(new Masker([]).value(kept), kept)
  const masker = new Masker([])
  masker.value({ errors: { password: 'Required' } })
  assert.equal(masker.value('Required'), 'Required')
})

it('a password that is a word is masked only where it stands alone', () => {
  const redactor = new Redactor({ mask: true })
  redactor.learn({ text: 'admin', kind: 'typed' })
  const kept = 'the administrator at /admin/users, in admin.cy.js and #admin'
  const stack = '    at admin (cypress/e2e/admin/a.cy.js:1:2)'
  const masked = redactor.error({ name: 'Error', message: `'admin' for ${kept}`, stack: `Error: admin\n${stack}` })
  assert.deepEqual([masked.message, masked.stack], [`'${MASK}' for ${kept}`, `Error: ${MASK}\n${stack}`])
})

it('source that has yet to run shows only the texts that were typed in the open', () => {
  const redactor = new Redactor({ mask: true })
  const timeline = [{ kind: 'command', name: 'type', message: 'Ada' }]
  redactor.attempt({ timeline })
  const source = "a.type('Ada').type('{enter}').type(name).type('swordfish'); const token = read('token')"
  assert.equal(redactor.code(source, { hasRun: false }), source.replace('swordfish', MASK))
})

it("looking for secrets runs none of the app's getters, and ends in a circle", () => {
  const masker = new Masker([])
  const state = { password: { value: 'Zq7-secret' } }
  state.password.self = state.self = state
  Object.defineProperty(state, 'token', { enumerable: true, get: () => assert.fail('A getter ran.') })
  masker.finder.inValue(state)
  assert.equal(masker.value('a Zq7-secret'), `a ${MASK}`)
})
