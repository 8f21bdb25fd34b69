// The commands that leave the browser are for specs and support files, not for the app's own code.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { ON_FIREFOX } from '../support/firefox.mjs'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const script = (code) => (_request, response) =>
  response.writeHead(200, { 'content-type': 'text/javascript' }).end(code)

const PAGES = {
  '/': `<input type="file"><button onclick="window.onPress()">Press</button>
    <script src="/calls.js"></script><script type="module">import '/module.js'</script>
    <script>calls.inline = () => { Cypress.cy.writeFile('refused.txt', 'inline') }</script>`,
  '/eager': `<script>try { top.cy.writeFile('refused.txt', 'eager') } catch {}</script>`,
  '/module.js': script(`calls.module = () => { Cypress.cy.writeFile('refused.txt', 'module') }`),
  '/calls.js': script(`
    const { cy } = Cypress
    window.calls = {
      exec() { cy.exec('echo hello') },
      task() { cy.task('notes') },
      readFile() { cy.readFile('given.txt') },
      writeFile() { cy.writeFile('refused.txt', 'script') },
      selectFile() { cy.get('input').selectFile([{ contents: 'given.txt' }]) },
      origin() { cy.origin(Cypress.env('other'), () => {}) },
      evaluated() { eval("cy.writeFile('refused.txt', 'eval')") },
      later() { cy.then(() => { cy.writeFile('refused.txt', 'later') }) },
      now() { cy.now('writeFile', 'refused.txt', 'now') },
      backend: () => Cypress.backend('task', { task: 'notes' }),
      selectBytes() { cy.get('input').selectFile({ contents: Cypress.Buffer.from('a'), fileName: 'a.txt' }) },
      custom() { cy.readGiven() },
      deep: (depth, then) => (depth ? calls.deep(depth - 1, then) : then()),
    }`),
}

function support() {
  Cypress.Commands.add('readGiven', () => cy.readFile('given.txt').as('given'))
}

function spec() {
  const appCalls = (name) => cy.visit('/#start').then((win) => cy.then(win.calls[name]))

  for (const name of ['exec', 'task', 'readFile', 'writeFile', 'selectFile', 'origin'])
    it(`FAILS /cy.${name}... must only be invoked from the spec/: the app calls ${name}`, () => appCalls(name))
  for (const way of ['inline', 'module', 'evaluated', 'later', 'now', 'backend'])
    it(`FAILS /must only be invoked from the spec/: the app's call is ${way}`, () => appCalls(way))
  it('FAILS /must only be invoked from the spec/: a loading page calls, and catches errors', () => {
    cy.on('uncaught:exception', () => false)
    cy.visit('/eager')
  })
  it('FAILS /must only be invoked from the spec/: the app calls at another origin', () => {
    cy.visit('/')
    cy.origin(Cypress.env('other'), () => {
      cy.visit('/').then((win) => cy.then(win.calls.writeFile))
    })
  })

  it('lets the app select bytes of its own', () => {
    appCalls('selectBytes')
    cy.get('input').its('0.files.0.name').should('equal', 'a.txt')
  })
  it('lets the app call a custom command', () => {
    appCalls('custom')
    cy.get('@given').should('equal', 'given')
  })
  it("lets the spec call the app's function, however deep", () => {
    cy.visit('/').then(({ calls }) => calls.readFile())
    cy.window().then(({ calls }) => calls.deep(100, calls.readFile))
  })
  it("lets the app call the spec's function", () => {
    cy.visit('/').then((win) => {
      win.onPress = () => void cy.readFile('given.txt').as('given')
      cy.then(win.document.querySelector('button').onclick)
    })
    cy.get('@given').should('equal', 'given')
  })
  it("lets the app call a function of the spec's that has a name of its own, as webpack's have", () => {
    cy.visit('/').then((win) => {
      win.onPress = window.eval("() => void cy.readFile('given.txt').as('given')\n//# sourceURL=webpack://app/./a.js")
      cy.then(win.document.querySelector('button').onclick)
    })
    cy.get('@given').should('equal', 'given')
  })
  it('lets the app call a function from a cy.origin callback', () => {
    cy.visit('/')
    cy.origin(Cypress.env('other'), () => {
      cy.visit('/').then((win) => {
        win.onPress = () => void cy.readFile('given.txt').as('given')
        cy.then(win.document.querySelector('button').onclick)
      })
      cy.get('@given').should('equal', 'given')
    })
  })
  it('lets a command be passed as a callback', () => {
    cy.visit('/')
    cy.wrap('given.txt').then(cy.readFile).should('equal', 'given')
  })
}

async function checkRefusals(t, browserOptions) {
  const [baseUrl, other] = [await serve(t, PAGES), await serve(t, PAGES)].map((port) => `http://localhost:${port}`)
  const options = { baseUrl, env: { other }, supportFile: 'cypress/support/e2e.js', ...browserOptions }
  const files = { 'cypress/support/e2e.js': `(${support})()`, 'given.txt': 'given' }
  const { project } = await expectVerdicts({ options, files }, spec)
  assert.equal(project.has('refused.txt'), false)
}

test("privileged commands are refused to the app's code alone", (t) => checkRefusals(t))

test('Firefox tells the callers apart too', ON_FIREFOX, (t) => checkRefusals(t, { defaultBrowser: 'firefox' }))

test('a project of Cypress 12.14 lets its app call them', async (t) => {
  const options = { baseUrl: `http://localhost:${await serve(t, PAGES)}` }
  const files = { 'package.json': { leyland: { cypressVersion: '12.14.0' } } }
  await expectVerdicts({ options, files }, () => {
    it('writes the file', () => {
      cy.visit('/').then((win) => cy.then(win.calls.writeFile))
      cy.readFile('refused.txt').should('equal', 'script')
    })
  })
})
