import { appFetch, page, QUICK, render, url } from '../../support/helpers'

const { otherSite, sameSite, secureSite } = Cypress.env()
const APP = '<h1>App</h1>'
const shows = () => cy.get('h1').should('have.text', 'App')

describe('a page that resists framing', () => {
  for (const header of ['x-frame-options: DENY', "content-security-policy: frame-ancestors 'none'"]) {
    it(`is visited despite ${header}`, () => (render(APP, { header }), shows()))
    it(`is reached by a link despite ${header}`, () => {
      render(`<a href="${page(APP, { header })}">Go</a>`)
        .get('a')
        .click()
      shows()
    })
  }
  it('runs its scripts, since the policy header is dropped', () => {
    render('<script>document.title = "ran"</script>', { header: "content-security-policy: script-src 'none'" })
    cy.title().should('equal', 'ran')
  })
  it('cannot break out from an inline script', () => {
    render(`${APP}<script>if (top != self) { top.location = self.location }</script>`)
    shows()
  })
  it('finds its own window when it climbs to the top one', () => {
    const climb = 'function isTop(w) { return w === w.parent; } for (var w = window; !isTop(w); ) w = w.parent'
    render(`<script>${climb}; document.title = [w === window, isTop({ parent: {} })].map(Boolean)</script>`)
    cy.title().should('equal', 'true,false')
  })
  it('finds no element around its window, though its own frames do', () => {
    render('<script>document.title = String(window.frameElement)</script><iframe id="inner" src="/"></iframe>')
    cy.title().should('equal', 'null')
    cy.get('iframe').its('0.contentWindow.frameElement.id').should('equal', 'inner')
  })
  it('cannot break out from a script file', () => {
    const body = 'if (window.top !== window.self) { document.body.innerHTML = "" }'
    render(`${APP}<script src="${url('/api/text', { type: 'text/javascript', body })}"></script>`)
    shows()
  })
})

describe('web security', () => {
  const allowed = { header: 'access-control-allow-origin: *' }
  beforeEach(() => cy.visit('/'))

  it('lets CORS through when the server allows it', () => {
    appFetch(url(`${otherSite}/api/text`, allowed)).should('include', { text: 'from the server' })
  })
  it('FAILS /status/: another site without CORS', QUICK, () => appFetch(`${otherSite}/api/text`).its('status'))
  it('FAILS /status/: another port without CORS', QUICK, () => appFetch(`${sameSite}/api/text`).its('status'))
  it('FAILS /status/: a refused preflight', QUICK, () => {
    appFetch(url(`${otherSite}/api/text`, allowed), { method: 'DELETE' }).its('status')
  })
  it('FAILS /status/: a spied request without CORS', QUICK, () => {
    cy.intercept('**/api/text')
    appFetch(`${otherSite}/api/text`).its('status')
  })
  it('FAILS /status/: a request without CORS whose answer a handler saw', QUICK, () => {
    cy.intercept('**/api/text', (request) => request.continue(() => {}))
    appFetch(`${otherSite}/api/text`).its('status')
  })
  it('FAILS /contentDocument/: the document in an iframe of another site', QUICK, () => {
    render(`<iframe src="${otherSite}/"></iframe>`).get('iframe').its('0.contentDocument')
  })
})

describe('a service worker', () => {
  const body = `oninstall = () => skipWaiting(); onactivate = (event) => event.waitUntil(clients.claim())
    onfetch = (event) => { if (event.request.url.endsWith('/worker')) event.respondWith(new Response('from the worker')) }`
  const script = url('/api/text', { type: 'text/javascript', header: 'service-worker-allowed: /', body })

  it('answers the app, which goes on being testable', () => {
    cy.visit('/').then({ timeout: 10000 }, (win) => win.navigator.serviceWorker.register(script, { scope: '/' }))
    cy.window().its('navigator.serviceWorker.controller', { timeout: 10000 })
    appFetch('/worker').should('include', { text: 'from the worker' })
    cy.visit('/shop.html').title().should('equal', 'Shop')
  })
  it("is among the registrations of the spec's own window", () => {
    cy.wrap(navigator.serviceWorker.getRegistrations()).should('have.length', 1)
  })
  it('outlives its test, until it is unregistered', () => {
    cy.visit('/')
      .then((win) => win.navigator.serviceWorker.getRegistration())
      .then((found) => found.unregister())
      .should('equal', true)
  })
})

describe('a self-signed certificate', () => {
  it('is accepted for requests of the app', () => {
    cy.visit('/')
    appFetch(`${secureSite}/api/text?header=access-control-allow-origin:*`).should('include', { status: 200 })
  })
  it('is accepted for a visit, and routes apply', () => {
    cy.intercept('/api/text', 'stubbed')
    cy.visit(`${secureSite}/?header=set-cookie:safe=1;Secure`).location('protocol').should('equal', 'https:')
    cy.getCookie('safe').should('include', { secure: true })
    appFetch('/api/text').should('include', { text: 'stubbed' })
  })
})
