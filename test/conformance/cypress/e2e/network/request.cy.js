import { counted, hits, QUICK, url } from '../../support/helpers'

const base = Cypress.config('baseUrl')
const { otherSite, secureSite } = Cypress.env()
const echo = (options) => cy.request({ url: '/api/echo', ...options }).its('body')
const post = (options) => echo({ method: 'POST', ...options })
const redirect = (to, rest) => url('/api/redirect', { to, ...rest })

describe('request', () => {
  it('yields the response', () => {
    cy.request('/api/text?header=x-id:7').then((response) => {
      expect(response).to.include({ status: 200, statusText: 'OK', body: 'from the server', isOkStatusCode: true })
      expect(response.headers).to.include({ 'x-id': '7', 'content-type': 'text/plain' })
      expect(response.duration).to.be.a('number')
      expect(response).to.include.keys('requestHeaders', 'allRequestResponses')
    })
  })
  it('takes a method, a URL and a body as arguments', () => {
    cy.request('delete', 'api/echo').its('body.method').should('equal', 'DELETE')
    cy.request('PUT', '/api/echo', 'text').its('body').should('include', { method: 'PUT', body: 'text' })
    cy.request('/api/echo', { a: 1 }).its('body').should('include', { method: 'GET', body: '{"a":1}' })
  })
  it('sends objects and arrays as JSON', () => {
    for (const body of [{ a: 'é' }, [1]]) {
      post({ body })
        .should('include', { body: JSON.stringify(body) })
        .its('headers.content-type')
        .should('equal', 'application/json')
    }
  })
  it('sends a string with no type', () =>
    post({ body: 'a' }).its('headers').should('not.have.property', 'content-type'))
  it('sends a form', () => {
    post({ form: true, body: { a: 'x y', b: { c: 1 } } })
      .its('body')
      .should('equal', 'a=x%20y&b%5Bc%5D=1')
    post({ body: { a: 1 }, headers: { 'Content-Type': 'application/x-www-form-urlencoded' } })
      .its('body')
      .should('equal', 'a=1')
  })
  it('sends a Blob byte for byte', () => {
    cy.request('POST', '/api/echo', new Blob([Uint8Array.of(0, 200, 255)])).then(({ body }) => {
      expect(JSON.parse(new TextDecoder().decode(body)).hex).to.equal('00c8ff')
    })
  })
  it('sends FormData', () => {
    const body = new FormData()
    body.set('file', new File(['content'], 'a.txt'))
    post({ body }).then((bytes) => expect(new TextDecoder().decode(bytes)).to.include('a.txt').and.include('boundary='))
  })
  it('adds qs and headers', () => {
    echo({ url: '/api/echo?a=1', qs: { b: 'x&y' }, headers: { 'X-Id': 7 } }).then(({ query, headers }) => {
      expect(query).to.deep.equal({ a: '1', b: 'x&y' })
      expect(headers).to.include({ 'x-id': '7', accept: '*/*', 'user-agent': navigator.userAgent })
    })
  })
  it('encodes the URL', () => echo({ url: '/api/echo/é ü' }).its('path').should('equal', '/api/echo/%C3%A9%20%C3%BC'))
  it('authenticates', () => {
    echo({ auth: { username: 'a', password: 'b' } })
      .its('headers.authorization')
      .should('equal', 'Basic YTpi')
    echo({ auth: { user: 'a', pass: 'b' } })
      .its('headers.authorization')
      .should('equal', 'Basic YTpi')
    echo({ auth: { bearer: 'abc' } })
      .its('headers.authorization')
      .should('equal', 'Bearer abc')
  })
  it('parses JSON by the type of the answer', () => {
    const body = (text, type) => cy.request(url('/api/text', { body: text, type })).its('body')
    body('{"a":1}', 'text/plain').should('equal', '{"a":1}')
    body('{"a":1}', 'application/problem+json').should('deep.equal', { a: 1 })
    body('{broken', 'application/json').should('equal', '{broken')
  })
  it('unzips', () => cy.request('/api/gzip').its('body').should('deep.equal', { zipped: true }))
  it('decodes as told', () => {
    cy.request({ url: '/api/binary', encoding: 'binary' }).its('body').invoke('charCodeAt', 255).should('equal', 255)
    cy.request({ url: '/api/binary', encoding: 'base64' })
      .its('body')
      .should('match', /^AAEC.*\/w==$/)
    cy.request({ url: '/api/binary', encoding: null }).its('body.byteLength').should('equal', 256)
  })
  it('follows redirects', () => {
    cy.request('POST', redirect('/api/echo'), 'a').then(({ body, redirects }) => {
      expect([body.method, redirects]).to.deep.equal(['GET', [`302: ${base}/api/echo`]])
    })
    post({ url: redirect('/api/echo', { status: 307 }), body: 'a' }).should('include', { method: 'POST', body: 'a' })
  })
  it('stops at a redirect on request', () => {
    cy.request({ url: redirect('/next'), followRedirect: false }).should('include', {
      status: 302,
      redirectedToUrl: `${base}/next`,
    })
  })
  it('shares cookies with the browser', () => {
    cy.setCookie('mine', '1')
    echo({ url: redirect('/api/echo', { header: 'set-cookie: hop=2; Path=/; HttpOnly' }) })
      .its('headers.cookie')
      .should('equal', 'mine=1; hop=2')
    cy.getCookie('hop').should('include', { value: '2', httpOnly: true })
    cy.request('/?header=set-cookie:hop=;Max-Age=0').its('headers.set-cookie').should('be.an', 'array')
    cy.getCookie('hop').should('be.null')
  })
  it('keeps cookies from another site', () => {
    cy.setCookie('mine', '1')
    echo({ url: `${otherSite}/api/echo` })
      .its('headers')
      .should('not.have.property', 'cookie')
  })
  it('keeps them from another site across a redirect', () => {
    cy.setCookie('mine', '1')
    echo({ url: redirect(`${otherSite}/api/echo`) })
      .its('headers')
      .should('not.have.property', 'cookie')
  })
  it('accepts a self-signed certificate', () => cy.request(secureSite).its('status').should('equal', 200))
  it('is not intercepted', () =>
    cy.intercept('/api/text', 'stubbed').request('/api/text').its('body').should('equal', 'from the server'))
  it('yields a bad status when failOnStatusCode is off', () => {
    cy.request({ url: '/none', failOnStatusCode: false }).should('include', { status: 404, isOkStatusCode: false })
  })
  it('retries a bad status on request', () => {
    const target = counted({ failures: 1 })
    cy.request({ url: target, retryOnStatusCodeFailure: true })
    hits(target).should('equal', 2)
  })
  it('waits longer than the command timeout', QUICK, () => cy.request('/?delay=400').its('status').should('equal', 200))

  describe('failures', QUICK, () => {
    it('FAILS /404/: not found', () => cy.request('/none'))
    it('FAILS /500/: a server error, whatever is asserted', () =>
      cy.request('/?status=500').its('status').should('equal', 500))
    it('FAILS /404/: a redirect to nothing', () => cy.request(redirect('/none')))
    it('FAILS /503/: a bad status is not retried by default', () => cy.request(counted({ failures: 1 })))
    it('FAILS /expected 1 to equal 2/: it is not sent again for an assertion', () => {
      cy.request(counted()).its('body.count').should('equal', 2)
    })
    it('FAILS /without a response/: a dropped connection', () => {
      cy.request({ url: '/api/drop', retryOnNetworkFailure: false, failOnStatusCode: false })
    })
    it('FAILS /timed out/: a slow answer', () => cy.request({ url: '/?delay=3000', timeout: 100 }))
    it('FAILS /timed out/: responseTimeout', { responseTimeout: 100 }, () => cy.request('/?delay=3000'))
    it('FAILS /url/: no URL', () => cy.request({}))
    it('FAILS /method/: an unknown method', () => cy.request({ url: '/', method: 'FETCH' }))
    it('FAILS /auth/: auth that is no object', () => cy.request({ url: '/', auth: 'a:b' }))
    it('FAILS /headers/: headers that are no object', () => cy.request({ url: '/', headers: 'a: b' }))
    it('FAILS /encoding/: an unknown encoding', () => cy.request({ url: '/', encoding: 'morse' }))
    it('FAILS /form/: form that is no boolean', () => cy.request({ url: '/', form: { a: 1 } }))
    it('FAILS /circular/i: a circular body', () => {
      const body = {}
      cy.request('POST', '/api/echo', Object.assign(body, { body }))
    })
  })
})

describe('cy.request, in what it sends and reads', () => {
  it('joins a list in qs with commas', () =>
    cy
      .request({ url: '/api/echo?a=1&b=1', qs: { ids: [4, 5], a: 2 } })
      .its('body.search')
      .should('equal', '?a=2&b=1&ids=4%2C5'))
  it('parses an answer of any type to an object', () =>
    cy.request('POST', '/api/echo?type=text/plain', { a: 1 }).its('body.headers.accept').should('equal', '*/*'))
  it('takes a host of several parts without a scheme', () =>
    cy
      .request(`${Cypress.env('otherSite').replace('http://', '')}/api/text`)
      .its('body')
      .should('equal', 'from the server'))
})
