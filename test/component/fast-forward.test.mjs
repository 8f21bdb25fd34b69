import { test } from 'node:test'
import { expectComponentVerdicts, makeComponentProject } from './support.mjs'

test('`fastForward` skips the timers of a component, in the tests that ask for it', async () => {
  const later = "setTimeout(() => (document.body.dataset.state = 'done'), 120000)"
  const project = await makeComponentProject('current', {
    files: {
      'package.json': {},
      'cypress.config.js': `module.exports = { component: { supportFile: false, testTimeout: 40000,
        devServer: { framework: 'vue', bundler: 'vite', viteConfig: {} } } }`,
      'a.cy.js': `it('FAILS /data-state/: without it', () => {
          ${later}
          cy.get('body', { timeout: 300 }).should('have.attr', 'data-state')
        })
        it('skips', { fastForward: true }, () => {
          ${later}
          cy.get('body', { timeout: 600000 }).should('have.attr', 'data-state')
        })`,
    },
  })
  await expectComponentVerdicts(project, { specCount: 1 })
})
