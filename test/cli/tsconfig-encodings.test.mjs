import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'

const TSCONFIG = JSON.stringify({ compilerOptions: { baseUrl: '.', paths: { '@/*': ['lib/*'] } } })
const WIDE = Buffer.from(`\uFEFF${TSCONFIG}`, 'utf16le')
const FILES = {
  'lib/one.ts': 'export const one = 1',
  'cypress/e2e/a.cy.ts': "import { one } from '@/one'\nit('imports', () => expect(one).to.equal(1))",
}

for (const [name, files, message] of [
  ['of a spec', { 'tsconfig.json': WIDE }, /tsconfig.json is saved as UTF-16LE/],
  [
    'that another extends',
    { 'tsconfig.json': { extends: './base' }, 'base.json': WIDE },
    /base.json is saved as UTF-16LE/,
  ],
  [
    'of the config file',
    { 'tsconfig.json': Buffer.from(TSCONFIG, 'utf16le'), 'cypress.config.ts': 'export default {}' },
    /tsconfig.json is saved as UTF-16,/,
  ],
]) {
  test(`a tsconfig ${name} is refused in UTF-16, with the remedy`, async () => {
    const { code, output } = await runProject(makeProject({ ...FILES, ...files }))
    assert.match(output, message)
    assert.match(output, /Save it as UTF-8/)
    assert.equal(code, 1)
  })
}

test('a tsconfig with a UTF-8 byte-order mark is read', async () => {
  const { output } = await runProject(makeProject({ ...FILES, 'tsconfig.json': `\uFEFF${TSCONFIG}` }))
  assert.match(output, /1 passed/)
})
