import assert from 'node:assert/strict'
import { test } from 'node:test'
import { DIFFERENCES } from '../../src/node/setup/migrate/differences.ts'
import { leyland } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'

/** Each is a line that gets the warning, and a line like it that must not. */
const EXAMPLES = [
  [`it('saves', { retries: 1 }, async () => {})`, `it('async', () => cy.then(async () => {}))`, /`async` test/],
  [`cy.get('a').should('have.attr', { href: '/' })`, `cy.get('a').should('have.attr', 'href')`, /Given an object/],
  [`cy.get('a').should('have.length.of', 2)`, `cy.get('a').should('have.length.of.at.least', 2)`, /checks the length/],
  [`cy.get('a').should('not.contain', /x/)`, `cy.get('a').should('not.contain', '/x/')`, /pattern is matched/],
  [`cy.get('a').should('not.contain.text', {})`, `cy.wrap([]).should('not.contain', {})`, /object is refused/],
  [`cy.task('a')\nthis.skip()`, `cy.then(() => {\n  this.skip()`, /are dropped/],
  [`cy.get('a').should('not.be.empty')`, `cy.get('a').should('be.empty')`, /element is missing/],
  [`cy.get('a.next').type('{enter}')`, `cy.get('article input').type('{enter}')`, /Enter activates/],
  [`cy.get('[type=number]').type('45-')`, `cy.get('[type=number]').type('-45')`, /stray sign/],
  [`req.continue((res) => { res.statusCode = 500 })`, `if (res.statusCode === 500) return`, /gets this status/],
  [`cy.intercept({ port: 8080 })`, `cy.intercept('/a', { port: 8080 })`, /matches by port/],
  [`cy.exec('seed')`, `/a/.exec('seed')`, /profile/],
  [`cy.screenshot({ capture: 'runner' })`, `cy.screenshot({ capture: 'viewport' })`, /app alone/],
  [`cy.screenshot({ disableTimersAndAnimations: true })`, `cy.screenshot()`, /timers go on/],
  [`Cypress.browser.name === 'electron'`, `Cypress.isBrowser('electron')`, /never named/],
]

async function differencesIn(files) {
  const project = makeProject({ 'package.json': { devDependencies: { cypress: '14.5.4' } }, ...files })
  const { stdout } = await leyland(['migrate', '--from', '0.1.0'], { cwd: project.root })
  return /otherwise than Cypress.*\n((?: {2}.*\n)+)/.exec(stdout)?.[1].trim().split(/\n +/) ?? []
}

test('each difference is found at its line, and a line like it is left alone', async () => {
  assert.equal(EXAMPLES.length, DIFFERENCES.length, 'Give each difference an example.')
  const spec = EXAMPLES.flatMap(([differing, alike]) => [differing, alike, differing.replace(/^/gm, '// ')]).join('\n')
  const found = await differencesIn({ 'cypress/e2e/a.cy.js': spec })
  assert.deepEqual(
    found.map((line) => line.split(' ')[0]),
    EXAMPLES.map(([differing]) => `cypress/e2e/a.cy.js:${spec.split('\n').indexOf(differing.split('\n')[0]) + 1}`),
  )
  EXAMPLES.forEach(([, , text], index) => assert.match(found[index], text))
})

test("a call may span lines, and a spec may lie anywhere, but other tools' tests and Node's code are left alone", async () => {
  const found = await differencesIn({
    'demos/a.spec.ts': `\r\nit(\r\n  'saves',\r\n  async () => cy.visit('/'),\r\n)`,
    'src/unit.spec.ts': `it('saves', async () => {})`,
    'cypress/tasks.js': `module.exports = (req, res) => { res.statusCode = 404 }`,
  })
  assert.deepEqual(
    found.map((line) => line.split(' ')[0]),
    ['demos/a.spec.ts:2'],
  )
})
