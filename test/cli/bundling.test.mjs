import assert from 'node:assert/strict'
import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'

test("imports behave as Cypress's preprocessor makes them", async () => {
  const project = makeProject({
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./lib/*'] } } },
    'lib/callable.js': 'module.exports = Object.assign(() => "called", { version: 2 })',
    'lib/lone.js': 'export default { isLone: true }',
    'lib/price.ts': 'export const price = (): number => 1',
    'lib/total.ts': "import { price } from './price'\nexport const total = (): number => price() * 2",
    'cypress/e2e/imports.cy.ts': `import * as namespace from '@/callable'
      import byDefault from '@/callable'
      import * as prices from '@/price'
      import { total } from '@/total'
      it('calls a namespace', () => expect([namespace(), namespace.version]).to.deep.equal(['called', 2]))
      it('calls a default', () => expect(byDefault()).to.equal('called'))
      it('requires a lone default', () => expect(require('@/lone').isLone).to.equal(true))
      it('stubs an export for every importer', () => {
        cy.stub(prices, 'price').returns(5)
        expect(total()).to.equal(10)
      })`,
  })
  const { code, output } = await runProject(project)
  assert.equal(code, 0, output)
  assert.match(output, /4 passed in 1 spec/)
})

for (const [cypressVersion, code] of [
  ['14.5.4', 0],
  ['15.0.0', 2],
]) {
  test(`Node's crypto and zlib ${code ? 'are empty' : 'work'} in a spec for Cypress ${cypressVersion}`, async () => {
    const project = makeProject({
      'package.json': { leyland: { cypressVersion } },
      'cypress/e2e/node.cy.js': `import crypto from 'crypto'
        import zlib from 'zlib'
        it('hashes', () => expect(crypto.createHash('sha1').update('abc').digest('hex')).to.match(/^a9993e36/))
        it('packs', () => expect(zlib.gunzipSync(zlib.gzipSync('fig')).toString()).to.equal('fig'))`,
    })
    const run = await runProject(project)
    assert.equal(run.code, code, run.output)
  })
}
