import { counted, echoed, hits, page, QUICK, render, url } from '../../support/helpers'

const base = Cypress.config('baseUrl')
const redirect = (to, rest) => url('/api/redirect', { to, ...rest })
const SLOW_IMAGE = (ms) => `<img src="/api/binary?delay=${ms}">`

describe('visit', () => {
  it('yields the window after its load event', () => {
    render(`${SLOW_IMAGE(100)}<script>onload = () => { window.loaded = true }</script>`).then((win) => {
      expect([win.document.readyState, win.loaded]).to.deep.equal(['complete', true])
    })
  })
  it('takes a relative, an absolute and a named URL', () => {
    cy.visit('shop.html').url().should('equal', `${base}/shop.html`)
    cy.visit(`${base}/`).title().should('equal', 'Home')
    cy.visit({ url: '/shop.html', log: false }).title().should('equal', 'Shop')
  })
  it('appends to the path of baseUrl', { baseUrl: `${base}/page/echo` }, () => {
    cy.visit('/deeper').location('pathname').should('equal', '/page/echo/deeper')
  })
  it('adds a protocol to localhost', () => cy.visit(base.replace('http://', '')).title().should('equal', 'Home'))
  it('merges qs and keeps the hash', () => {
    cy.visit('/page/echo?a=1#end', { qs: { b: 'x y' } })
    echoed().its('query').should('deep.equal', { a: '1', b: 'x y' })
    cy.hash().should('equal', '#end')
  })
  it('sends headers with the page alone', () => {
    cy.visit('/page/echo', { headers: { 'x-token': 'abc' } })
    echoed().its('headers.x-token').should('equal', 'abc')
    cy.reload()
    echoed().its('headers').should('not.have.property', 'x-token')
  })
  it('posts an object as a form', () => {
    cy.visit({ url: '/page/echo', method: 'POST', body: { a: 'x y', b: 2 } })
    echoed().then(({ method, body, headers }) => {
      expect([method, body]).to.deep.equal(['POST', 'a=x%20y&b=2'])
      expect(headers['content-type']).to.include('application/x-www-form-urlencoded')
    })
  })
  it('posts a string as it is', () => {
    cy.visit('/page/echo', { method: 'POST', body: '{"a":1}', headers: { 'content-type': 'application/json' } })
    echoed().should('include', { method: 'POST', body: '{"a":1}' })
  })
  it('calls onBeforeLoad before the scripts and onLoad after them', () => {
    const seen = []
    cy.visit(page('<script>window.order.push("script")</script>'), {
      onBeforeLoad: (win) => (win.order = seen).push('before'),
      onLoad: () => seen.push('load'),
    })
    cy.then(() => expect(seen).to.deep.equal(['before', 'script', 'load']))
  })
  it('does not call onBeforeLoad for a later load', () => {
    cy.visit('/', { onBeforeLoad: (win) => (win.planted = true) })
    cy.reload().should('not.have.property', 'planted')
  })
  it('loads the same URL again', () => {
    cy.visit('/').then((win) => (win.marked = true))
    cy.visit('/').should('not.have.property', 'marked')
  })
  it('does not load again for another hash', () => {
    cy.visit('/#a').then((win) => (win.marked = true))
    cy.visit('/#b').should('have.property', 'marked')
    cy.hash().should('equal', '#b')
  })
  it('requests the page once', () => {
    const target = counted({ type: 'text/html' })
    cy.visit(target)
    hits(target).should('equal', 1)
  })
  it('follows redirects, with their cookies', () => {
    cy.visit(`${redirect(redirect('/page/echo'), { header: 'set-cookie: hop=1' })}#kept`)
    cy.url().should('equal', `${base}/page/echo#kept`)
    echoed().its('headers.cookie').should('equal', 'hop=1')
  })
  it('follows a page that moves on while loading', () => {
    render('<script>location.replace("/shop.html")</script>')
    cy.get('#apple').should('exist')
  })
  it('shows an error page when failOnStatusCode is off', () => {
    cy.visit('/none', { failOnStatusCode: false }).get('h1').should('have.text', 'Not found')
  })
  it('retries a bad status on request', () => {
    const target = counted({ failures: 1, type: 'text/html' })
    cy.visit(target, { retryOnStatusCodeFailure: true })
    hits(target).should('equal', 2)
  })
  it('takes credentials as an option or in the URL', () => {
    cy.visit('/page/private', { auth: { username: 'ada', password: 'secret' } }).contains('Welcome')
    cy.visit(`${base.replace('//', '//ada:secret@')}/page/private/2`).contains('Welcome')
  })
  it('goes on using those credentials', () => {
    cy.visit('/page/private', { auth: { username: 'ada', password: 'secret' } })
    cy.window()
      .then((win) => win.fetch('/page/private/3'))
      .its('status')
      .should('equal', 200)
  })
  it('waits longer than the command timeout', QUICK, () => cy.visit('/?delay=400').title().should('equal', 'Home'))

  describe('failures', () => {
    it('FAILS /404/: not found', () => cy.visit('/none'))
    it('FAILS /500/: a server error', () => cy.visit('/?status=500'))
    it('FAILS /503/: a bad status is not retried by default', () =>
      cy.visit(counted({ failures: 1, type: 'text/html' })))
    it('FAILS /404/: a redirect to nothing', () => cy.visit(redirect('/none')))
    it('FAILS /401/: no credentials', () => cy.visit(`/page/private?fresh`))
    it('FAILS /401/: wrong credentials', () => cy.visit('/page/private', { auth: { username: 'ada', password: 'x' } }))
    it('FAILS /text\\/html/: JSON', () => cy.visit('/api/echo'))
    it('FAILS /failed trying to load/: a dropped connection', () =>
      cy.visit('/api/drop', { retryOnNetworkFailure: false }))
    it('FAILS /load/: a slow answer', () => cy.visit('/?delay=3000', { timeout: 200 }))
    it('FAILS /load/: a slow image', { pageLoadTimeout: 200 }, () => render(SLOW_IMAGE(3000)))
    it('FAILS /refused/: onBeforeLoad throws', () => cy.visit('/', { onBeforeLoad: () => assert.fail('refused') }))
    it('FAILS /refused/: onLoad throws', () => cy.visit('/', { onLoad: () => assert.fail('refused') }))
    it('FAILS /url/: no URL', () => cy.visit())
    it('FAILS /url/: two URLs', () => cy.visit('/', { url: '/shop.html' }))
    it('FAILS /method/: an unknown method', () => cy.visit('/', { method: 'PUT' }))
    it('FAILS /headers/: headers that are no object', () => cy.visit('/', { headers: 'a: b' }))
    it('FAILS /qs.*object/: qs that is no object', () => cy.visit('/', { qs: 'a=b' }))
    it('FAILS /retryOnStatusCodeFailure/: options that conflict', () => {
      cy.visit('/', { failOnStatusCode: false, retryOnStatusCodeFailure: true })
    })
    it('FAILS /file:/: the file protocol', () => cy.visit('file:///index.html'))
  })
})

describe('the window from before the first visit', () => {
  it('shows the visited page, without what was put on the blank one', () => {
    const early = cy.state('window')
    early.leftOver = true
    cy.visit('/shop.html').then((win) => {
      expect(win === early).to.equal(true)
      expect(early.document.title).to.equal('Shop')
      expect(early.leftOver).to.equal(undefined)
    })
  })
  it('FAILS /nope is not defined/: hides no error of that page', () => {
    cy.window().its('document')
    render('<script>nope()</script>')
  })
})
