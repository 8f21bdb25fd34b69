import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { runBeyond } from '../beyond/run.mjs'
import { makeComponentProject, runComponents } from '../component/support.mjs'
import { LEYLAND, listSpecs, runSuite } from '../conformance/harness/suite.mjs'
import { leyland, runProject } from '../support/cli.mjs'
import { ON_FIREFOX } from '../support/firefox.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { assertTitlesHold } from '../support/verdicts.mjs'

const FIREFOX = ['--browser', 'firefox']
const KNOWN = JSON.parse(readFileSync(new URL('../conformance/firefox.json', import.meta.url), 'utf8'))

test('the conformance suite holds on Firefox, but for the listed tests', ON_FIREFOX, async (t) => {
  const specs = listSpecs()
  const { results, output } = await runSuite(LEYLAND, specs, { args: FIREFOX })
  assert.equal(results.size, specs.length, output)
  for (const [spec, { error, verdicts }] of results) {
    const listed = KNOWN.filter((known) => known.spec === spec).flatMap(({ titles }) => titles)
    await t.test(spec, () => {
      assertTitlesHold({ error, verdicts: verdicts.filter(({ title }) => !listed.includes(title)) })
      for (const title of listed)
        assert.ok(
          verdicts.some((verdict) => verdict.title === title),
          `no test is called ${title}`,
        )
    })
  }
})

test('the commands that go past Cypress work on Firefox', ON_FIREFOX, async (t) => {
  for (const [name, result] of (await runBeyond(t, FIREFOX)).specs) await t.test(name, () => assertTitlesHold(result))
})

test('component specs run on Firefox', ON_FIREFOX, async () => {
  const { specs } = await runComponents(await makeComponentProject('current', { template: 'svelte' }), {
    browser: 'firefox',
  })
  assert.equal(specs.size, 1)
  specs.forEach(assertTitlesHold)
})

test('what Firefox lacks is said', ON_FIREFOX, async () => {
  const project = makeProject({
    'cypress.config.js': configWith('video: true, chromeWebSecurity: false'),
    'cypress/e2e/a.cy.js': `it('asks', () => {
      expect(Cypress.isBrowser({ family: 'firefox' })).to.equal(true)
      cy.then(() => Cypress.automation('remote:debugger:protocol', { command: 'Page.enable' }))
    })`,
  })
  const { code, stdout, stderr } = await runProject(project, [...FIREFOX, '--workers', '2', '--trace', 'on'])
  assert.match(stderr, /no effect in Firefox[^]*records none[^]*one spec at a time/)
  assert.match(stdout, /Firefox has no Chrome DevTools Protocol[^]*a\.cy\.js:3[^]*Screenshot: [^]*Trace: /)
  assert.equal(code, 1)
  assert.match((await leyland(['open', ...FIREFOX], { cwd: project.root })).stderr, /needs Chrome, Chromium or Edge/)
})
