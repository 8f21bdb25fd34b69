import { test } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { assertTitlesHold, readVerdicts, recordingConfig } from '../support/verdicts.mjs'

/** Checks that the spec before left nothing, and then leaves all it can. */
function spec({ otherOrigin, emulates }) {
  it('starts clean', () => {
    cy.visit('/')
    cy.window().then(async (win) => {
      const kept = [win.localStorage.length, win.sessionStorage.length, win.document.cookie, top.name, top.leftOver]
      expect(kept).to.deep.equal([0, 0, '', '', undefined])
      expect([...(await win.indexedDB.databases()), ...(await win.caches.keys())]).to.be.empty
      expect(win.matchMedia('print').matches).to.be.false
      expect(await (await win.fetch('/cached')).text()).to.equal(Cypress.spec.fileName)

      win.localStorage.left = win.sessionStorage.left = top.name = top.leftOver = 'over'
      win.document.cookie = 'left=over'
      await win.caches.open('left')
      await new Promise((resolve) => (win.indexedDB.open('left').onsuccess = resolve))
      top.setInterval(() => (top.localStorage.late = 'over'))
      cy.intercept('/cached', 'a stub')
    })
    if (otherOrigin)
      cy.origin(otherOrigin, () => {
        cy.visit('/')
        cy.window().its('sessionStorage').should('have.length', 0).invoke('setItem', 'left', 'over')
      })
    const params = { media: 'print' }
    if (emulates)
      cy.then(() => Cypress.automation('remote:debugger:protocol', { command: 'Emulation.setEmulatedMedia', params }))
  })
}

test('a spec finds nothing of the one before, even without test isolation', async (t) => {
  let served = 0
  const port = await serve(t, {
    '/': '<h1>Home</h1>',
    '/cached': (_request, response) =>
      response.writeHead(200, { 'cache-control': 'max-age=600' }).end(String(served++)),
  })
  const otherOrigin = `http://localhost:${await serve(t, { '/': '<h1>Other</h1>' })}`
  const variants = [{}, {}, { emulates: true }, { otherOrigin }, { otherOrigin }, {}]
  const project = makeProject({
    'cypress.config.js': recordingConfig({ baseUrl: `http://localhost:${port}`, testIsolation: false }),
    ...Object.fromEntries(
      variants.map((args, index) => [`cypress/e2e/${index}.cy.js`, `(${spec})(${JSON.stringify(args)})`]),
    ),
  })
  const { output } = await runProject(project)
  for (const result of readVerdicts(project, output).values()) assertTitlesHold(result)
})
