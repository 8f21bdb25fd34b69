// What routes and the app's frame need from workers, and from scripts that a page names by their hash.
import { createHash } from 'node:crypto'
import { test } from 'node:test'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const answering = (type, body, headers) => (_request, response) =>
  response.writeHead(200, { 'content-type': type, ...headers }).end(body)
const script = (code) => answering('text/javascript', code)

/** Makes a body too long for the browser's pipe to be the quicker way. */
const PADDING = ' '.repeat(200_000)
const FRAME_CHECK = 'window.ran = top === self ? "alone" : "framed"'
const HASH = `sha384-${createHash('sha384').update(FRAME_CHECK).digest('base64')}`

test('workers, hashed scripts and cached assets', async (t) => {
  let fetchedStyles = 0
  const port = await serve(t, {
    '/': '<h1>Home</h1>',
    '/shared.js': script("onconnect = async ({ ports }) => ports[0].postMessage(await (await fetch('/rate')).text())"),
    '/strict.js': answering('text/javascript', `fetch('/').then(({ ok }) => ok, String).then(postMessage)${PADDING}`, {
      'content-security-policy': "default-src 'self'",
    }),
    '/long': `<script>window.ran = top === self ? location.pathname : 'framed'</script><h1>Long</h1>${PADDING}`,
    '/checks.js': script(FRAME_CHECK),
    '/hashed': `<script src="/checks.js" integrity="${HASH}"></script>`,
    '/loader.js': script(
      `document.head.append(Object.assign(document.createElement('script'), { src: '/checks.js?lazy', integrity: '${HASH}' }))`,
    ),
    '/lazy': '<script src="/loader.js"></script>',
    '/styled': '<link rel="stylesheet" href="/style.css">',
    '/style.css': (request, response) =>
      answering('text/css', `html { order: ${++fetchedStyles} }`, { 'cache-control': 'max-age=600' })(
        request,
        response,
      ),
    '/app/': answering('text/html', "<script>navigator.serviceWorker.register('worker.js')</script><h1>Wallet</h1>", {
      'x-frame-options': 'DENY',
    }),
    '/app/worker.js': script(`
      oninstall = (event) => event.waitUntil(caches.open('pages').then((cache) => cache.add('/app/')))
      onactivate = (event) => event.waitUntil(clients.claim())
      onfetch = (event) => event.respondWith(caches.match(event.request).then((kept) => kept ?? fetch(event.request)))`),
  })
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}` } }, () => {
    it("routes a shared worker's requests", () => {
      cy.intercept('/rate', 'stubbed')
      cy.visit('/')
        .then((win) => new Promise((resolve) => (new win.SharedWorker('/shared.js').port.onmessage = resolve)))
        .its('data')
        .should('equal', 'stubbed')
    })
    it('sends a protocol command to the session that it names', () => {
      const send = (command, params, sessionId) =>
        Cypress.automation('remote:debugger:protocol', { command, params, sessionId })
      cy.visit('/').then(async (win) => {
        await new Promise((resolve) => (new win.SharedWorker('/shared.js?own').port.onmessage = resolve))
        const { targetInfos } = await send('Target.getTargets')
        const { targetId } = targetInfos.find(({ url }) => url.endsWith('/shared.js?own'))
        const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true })
        const { result } = await send('Runtime.evaluate', { expression: 'location.pathname' }, sessionId)
        expect(result.value).to.equal('/shared.js')
        await send('Target.detachFromTarget', { sessionId })
      })
    })
    it('FAILS /Session with given id not found/: a protocol command for an unknown session', () => {
      cy.then(() => Cypress.automation('remote:debugger:protocol', { command: 'Page.enable', sessionId: 'unknown' }))
    })
    it('keeps the meaning of a long, spied worker’s policy', () => {
      cy.intercept('/strict.js')
      cy.visit('/')
        .then((win) => new Promise((resolve) => (new win.Worker('/strict.js').onmessage = resolve)))
        .its('data')
        .should('equal', true)
    })
    it('shows a long page at its own address, and goes back to it', () => {
      cy.visit('/long').its('ran').should('equal', '/long')
      cy.visit('/').go('back').its('ran').should('equal', '/long')
    })
    it('leaves a script as it is when a loader names its hash', () =>
      cy.visit('/lazy').its('ran').should('eq', 'framed'))
    it('leaves a script as it is when a tag names its hash', () =>
      cy.visit('/hashed').its('ran').should('eq', 'framed'))
    it('fetches a spied asset once while it is fresh, and again for a forced reload', () => {
      cy.intercept('/style.css')
      cy.visit('/styled').visit('/styled').get('html').should('have.css', 'order', '1')
      cy.reload(true).get('html').should('have.css', 'order', '2')
    })
    it('shows a page that forbids frames from the cache of a service worker', () => {
      cy.visit('/app/').its('navigator.serviceWorker.controller', { timeout: 20_000 }).should('exist')
      cy.visit('/app/').contains('Wallet')
    })
  })
})
