import { test } from 'node:test'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

test('moving to another origin replays the before hooks and loses no state', async (t) => {
  let logins = 0
  const pages = {
    '/': '<p>Home</p>',
    '/login': (_request, response) => response.writeHead(200, { 'set-cookie': `login=${++logins}` }).end(),
  }
  const [first, second] = [await serve(t, pages), await serve(t, pages)]
  await expectVerdicts(
    { options: { baseUrl: `http://localhost:${first}` }, args: `http://127.0.0.1:${second}` },
    (other) => {
      let position
      before(() =>
        cy
          .task('note', 'before')
          .then((count) => (position = count))
          .as('position'),
      )
      beforeEach(() => cy.task('note', 'beforeEach'))

      it('starts at baseUrl', () => cy.visit('/').then(() => void Cypress.env('left', 'behind')))
      it('carries on elsewhere', function () {
        cy.clearCookies({ domain: '127.0.0.1' })
        cy.request(`${other}/login`)
        cy.visit(other).contains('Home')
        cy.getCookie('login').its('value').should('equal', '2')
        cy.task('notes').should('deep.equal', ['before', 'beforeEach', 'beforeEach', 'beforeEach'])
        cy.then(() => expect([position, this.position, Cypress.env('left')]).to.deep.equal([1, 1, 'behind']))
      })
      it('FAILS /Away/: and still judges', { defaultCommandTimeout: 50 }, () => cy.visit('/').contains('Away'))
    },
  )
})

test("the app's frames have no way to Node", async (t) => {
  const report =
    '<script>parent.postMessage(Object.keys(window).filter((key) => /leyland|^cy/i.test(key)), "*")</script>'
  const other = await serve(t, { '/': report })
  const port = await serve(t, {
    '/': `<script>onmessage = ({ data }) => (window.seen = data)</script><iframe src="http://127.0.0.1:${other}/"></iframe>`,
  })
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}` } }, () => {
    it('leaves a third-party frame none of its globals', () => cy.visit('/').its('seen').should('deep.equal', []))
    it('serves the runner page to the tab alone', () => {
      cy.visit('/')
        .then((win) => win.fetch('/__leyland/'))
        .its('status')
        .should('equal', 404)
    })
  })
})

test('what follows a failure is not blamed on others', async (t) => {
  const port = await serve(t, {
    '/twice': '<script>throw new Error("boom 1")</script><script>throw new Error("boom 2")</script>',
    '/leaving': '<script>onpagehide = () => { throw new Error("on the way out") }</script>',
  })
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}` } }, () => {
    afterEach(() => cy.task('note', 'cleaned'))
    it('FAILS /boom 1/: several errors at once', () => cy.visit('/twice').wait(1000))
    it('has cleaned up, and goes on', () => cy.task('notes').should('deep.equal', ['cleaned']).visit('/leaving'))
    it('is not failed by the page before', () => cy.wrap(1).should('equal', 1))
  })
})

test('short work that an action starts is over before the next command', async (t) => {
  const later = (work) =>
    `<button onclick="${work}">Go</button><p></p><script>const show = () => document.querySelector('p').append('Error')</script>`
  const port = await serve(t, { '/timer': later('setTimeout(show, 20)') })
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}` } }, () => {
    it('FAILS /Error.*not.*exist|not to find.*Error/: a message that a timer shows', () => {
      cy.visit('/timer').get('button').click()
      cy.contains('Error', { timeout: 0 }).should('not.exist')
    })
  })
})

test('what is unsupported says so, and a project may bring its own', async () => {
  await expectVerdicts({}, () => {
    Cypress.Commands.add('hover', () => 'own')
    it('takes a command of that name', () => cy.hover().should('equal', 'own'))
    it('FAILS /not supported.*Cloud/: cy.prompt', () => cy.prompt(['log in']))
  })
})

test('a custom command whose promise never settles times out', async () => {
  await expectVerdicts({ options: { defaultCommandTimeout: 50 } }, () => {
    Cypress.Commands.add('hang', () => new Promise(() => {}))
    it('FAILS /cy.hang.*never resolved/: and the run goes on', { taskTimeout: 10 }, () => cy.hang())
  })
})

test('the default browser stands in for Electron', async () => {
  await expectVerdicts({ files: { 'index.html': '' } }, () => {
    it('runs its tests, with the clipboard', { browser: 'electron' }, () => {
      cy.visit('index.html')
        .its('navigator.clipboard')
        .then((clipboard) => clipboard.writeText('Fig').then(() => clipboard.readText()))
        .should('equal', 'Fig')
    })
    it('PENDING: leaves out those that exclude it', { browser: '!electron' }, () => assert.fail())
  })
})

test("a route's record is whole by the time that the page has its response", async () => {
  await expectVerdicts({ files: { 'index.html': '' } }, () => {
    beforeEach(() => cy.intercept('/fig', 'ripe').as('fig').visit('index.html'))
    it('for each of many requests', () => {
      Cypress._.times(50, (index) => {
        cy.window().then((win) => win.fetch('/fig'))
        cy.get('@fig.all').then((calls) => expect(calls[index].response.body).to.equal('ripe'))
      })
    })
    it('and a synchronous request, which blocks the driver, still gets its stub', () => {
      cy.window().then((win) => {
        const request = new win.XMLHttpRequest()
        request.open('GET', '/fig', false)
        request.send()
        expect(request.responseText).to.equal('ripe')
      })
      cy.wait('@fig').its('response.statusCode').should('equal', 200)
    })
  })
})

test('an overwritten should gets its outcome as a promise, and still fails', async () => {
  await expectVerdicts({ options: { defaultCommandTimeout: 50 } }, () => {
    Cypress.Commands.overwrite('should', (original, ...args) => original(...args).tapCatch(() => {}))
    it('passes on the subject', () => cy.wrap({ a: 1 }).should('have.property', 'a').should('equal', 1))
    it('FAILS /expected 1 to equal 2/: a wrong value', () => cy.wrap(1).should('equal', 2))
  })
})

test('a form that is mostly a binary file reaches a handler as bytes, whatever lies at its middle', async () => {
  await expectVerdicts({ files: { 'index.html': '' } }, () => {
    it('has a printable run there', () => {
      const body = new FormData()
      body.set('scan', new Blob([new Uint8Array(4000).fill(200).fill(65, 1800, 2200)]))
      cy.intercept('/upload', 'ok').as('upload')
      cy.visit('index.html').then((win) => win.fetch('/upload', { method: 'POST', body }))
      cy.wait('@upload').its('request.body').should('be.an', 'ArrayBuffer')
    })
  })
})
