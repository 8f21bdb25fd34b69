// The memory that recording takes on a 1 MB state: the page's heap after a collection, before and after the actions.
import { makeProject } from '../test/support/project.mjs'
import { LEYLAND, passing } from './measure.mjs'

function app() {
  const make = location.search === '?frozen' ? Object.freeze : (value) => value
  const item = (id) => make({ id, title: `Item ${id}`.padEnd(68, '.'), done: false })
  let state = make({ items: make(Array.from({ length: 10_000 }, (_, id) => item(id))) })
  const devTools = window.__REDUX_DEVTOOLS_EXTENSION__.connect()
  devTools.init(state)
  window.stateSize = JSON.stringify(state).length
  window.toggle = (count) => {
    for (let step = 0; step < count; step++) {
      const id = (step * 7919) % state.items.length
      state = make({ items: make(state.items.with(id, make({ ...state.items[id], done: !state.items[id].done }))) })
      devTools.send({ type: 'toggled', payload: id }, state)
    }
  }
}

function spec() {
  const send = (command) => Cypress.automation('remote:debugger:protocol', { command })
  const heap = () =>
    cy
      .then({ timeout: 60_000 }, () => send('HeapProfiler.collectGarbage').then(() => send('Runtime.getHeapUsage')))
      .its('usedSize')
  for (const kind of ['frozen', 'plain']) {
    for (const count of [10_000, 100_000]) {
      it(`${kind} ${count}`, function () {
        cy.visit(`index.html?${kind}`)
        heap().as('before', { type: 'static' })
        cy.window().then((win) => {
          const started = performance.now()
          win.toggle(count)
          this.perAction = (performance.now() - started) / count
        })
        heap().then((after) => {
          const figures = `${((after - this.before) / 1e6).toFixed(1)} MB, ${this.perAction.toFixed(2)} ms an action`
          cy.writeFile('figures.txt', `  ${count} actions on a ${kind} state: ${figures}\n`, { flag: 'a' })
        })
        cy.window().its('stateSize').should('be.above', 1e6)
        cy.waitForAppEvent({ changes: 'items.9999.done' }).its('state.items.9999.done').should('equal', true)
      })
    }
  }
}

export async function recordingMemory() {
  const project = makeProject({
    'index.html': `<script>(${app})()</script>`,
    'cypress/e2e/memory.cy.js': `(${spec})()`,
  })
  // The actions are sent in one long task, which is no freeze.
  await passing([...LEYLAND, 'run', '--config', 'freezeTimeout=600000'], project.root)()
  process.stdout.write(project.read('figures.txt'))
}
