// Responses and uploads that Node passes on while they are still flowing.
import { test } from 'node:test'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

/** `/flow` sends its first part, and its second only when `/finish` is asked for. */
function flowingPages() {
  const flowing = []
  const headersOf = (request) => Object.fromEntries(new URL(request.url, 'http://localhost').searchParams)
  return {
    '/': '<head></head><h1>Home</h1>',
    '/flow'(request, response) {
      response.writeHead(200, { 'content-type': 'application/json', ...headersOf(request) }).write('[1,')
      flowing.push(response)
    },
    '/finish'(request, response) {
      for (const other of flowing.splice(0)) request.url.endsWith('badly') ? other.destroy() : other.end('2]')
      response.end()
    },
    '/open': (_request, response) => response.end(String(flowing.filter(({ destroyed }) => !destroyed).length)),
    '/events': (_request, response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: hello\n\n'),
    '/login': (request, response) =>
      request
        .resume()
        .on('end', () =>
          response.writeHead(303, { location: 'me', 'set-cookie': 'user=ada; SameSite=Strict' }).end('See other'),
        ),
    '/me': ({ headers }, response) => response.end(headers.cookie ?? 'nobody'),
  }
}

test('flowing bodies', async (t) => {
  const pages = flowingPages()
  const [port, otherPort] = [await serve(t, pages), await serve(t, pages)]
  const args = { sameSite: `http://localhost:${otherPort}`, otherSite: `http://127.0.0.1:${otherPort}` }
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}` }, args }, ({ sameSite, otherSite }) => {
    const inApp = (work) => cy.window().then({ timeout: 20_000 }, work)
    async function start(win, url) {
      const reader = (await win.fetch(url)).body.pipeThrough(new win.TextDecoderStream()).getReader()
      expect((await reader.read()).value).to.equal('[1,')
      return reader
    }
    const upload = (url) =>
      inApp(
        (win) =>
          new Promise((resolve) => {
            const request = new win.XMLHttpRequest()
            let sent
            request.upload.onprogress = ({ loaded }) => (sent = loaded)
            request.onloadend = () => resolve({ sent, answer: request.responseText })
            request.open('POST', url)
            request.send(new win.Blob(['12345']))
          }),
      )
    beforeEach(() => cy.request('/finish').visit('/'))

    for (const query of ['', '?content-length=5', '?content-type=text/plain', '?content-type=text/event-stream']) {
      it(`reach the app past a spy, and cy.wait gets the whole: ${query}`, () => {
        cy.intercept({ pathname: '/flow' }).as('flow')
        inApp(async (win) => {
          const reader = await start(win, `/flow${query}`)
          await win.fetch('/finish')
          expect((await reader.read()).value).to.equal('2]')
          expect((await reader.read()).done).to.equal(true)
        })
        cy.wait('@flow').then(({ response }) => expect(response.body).to.eql(/text/.test(query) ? '[1,2]' : [1, 2]))
      })
    }

    it('are not limited to six at once', () => {
      cy.intercept('/flow*')
      inApp((win) => Promise.all(Array.from({ length: 14 }, (_, index) => start(win, `/flow?x-index=${index}`))))
    })

    it('set their cookies', () => {
      cy.intercept({ pathname: '/flow' })
      inApp((win) => start(win, '/flow?set-cookie=seat%3D12'))
      cy.document().its('cookie').should('equal', 'seat=12')
    })

    it('keep to CORS', () => {
      cy.intercept({ pathname: '/flow' })
      inApp((win) => start(win, `${sameSite}/flow?access-control-allow-origin=*`))
      inApp((win) => win.fetch(`${sameSite}/flow`).catch(({ name }) => name)).should('equal', 'TypeError')
    })

    it('break off for the app and the route when the server does', () => {
      cy.intercept('/flow').as('flow')
      inApp(async (win) => {
        const reader = await start(win, '/flow')
        await win.fetch('/finish?badly')
        return reader.read().catch(({ name }) => name)
      }).should('equal', 'TypeError')
      cy.wait('@flow').should('have.property', 'error')
    })

    it('end at the server when the app closes a stream of events', () => {
      cy.intercept({ pathname: '/flow' }).as('flow')
      inApp(async (win) => (await start(win, '/flow?content-type=text/event-stream')).cancel())
      cy.wait('@flow').its('response.body').should('equal', '[1,')
      const untilClosed = () => cy.request('/open').then(({ body }) => body !== '0' && untilClosed())
      untilClosed()
    })

    it('FAILS /No response ever occurred/: cy.wait on one that never ends', () => {
      cy.intercept('/flow').as('flow')
      inApp((win) => start(win, '/flow'))
      cy.wait('@flow', { responseTimeout: 200 })
    })

    it('come bit by bit when they are throttled', () => {
      cy.intercept('/slow', { body: 'x'.repeat(100_000), throttleKbps: 1 })
      inApp(async (win) => (await (await win.fetch('/slow')).body.getReader().read()).value.length).should(
        'be.within',
        1,
        99_999,
      )
    })

    it('reach a page of another site', () => {
      cy.origin(otherSite, () => {
        cy.visit('/')
        cy.window()
          .then((win) => new Promise((resolve) => (new win.EventSource('/events').onmessage = resolve)))
          .its('data')
          .should('equal', 'hello')
      })
    })

    it('are shown in a frame though they forbid it', () => {
      inApp((win) => {
        win.document.body.innerHTML = '<iframe src="/flow?content-type=text/plain&x-frame-options=DENY"></iframe>'
      })
      const untilOpen = () => cy.request('/open').then(({ body }) => body === '0' && untilOpen())
      untilOpen().request('/finish')
      cy.get('iframe').its('0.contentDocument.body').should('contain', '[1,2]')
    })

    it('report the progress of a spied upload, whose redirect keeps its cookie', () => {
      cy.intercept('/login').as('login')
      upload('/login').should('eql', { sent: 5, answer: 'user=ada' })
      cy.wait('@login').its('request.body').should('equal', '12345')
    })

    it('report the progress of a stubbed upload', () => {
      cy.intercept('/stubbed', 'thanks')
      upload('/stubbed').should('eql', { sent: 5, answer: 'thanks' })
      cy.intercept('/stubbed', { forceNetworkError: true })
      upload('/stubbed').its('answer').should('equal', '')
    })

    it('stay in the browser while it is offline', () => {
      const protocol = (command, params) => Cypress.automation('remote:debugger:protocol', { command, params })
      const conditions = { latency: 0, downloadThroughput: -1, uploadThroughput: -1 }
      const setOffline = (offline) =>
        cy.then(() => protocol('Network.emulateNetworkConditions', { ...conditions, offline }))
      const ask = () => inApp((win) => win.fetch('/me').then((response) => response.text(), String))
      cy.intercept('/me').as('me')
      cy.then(() => protocol('Network.enable'))
      setOffline(true)
      ask().should('contain', 'Failed to fetch')
      setOffline(false)
      ask().should('equal', 'nobody')
      cy.get('@me.all').should('have.length', 1)
    })
  })
})
