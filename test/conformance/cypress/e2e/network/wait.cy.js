import { appFetch, QUICK, SHARED_PAGE } from '../../support/helpers'

/** Starts a request and does not wait for it. */
const send = (...args) => cy.window().then((win) => void win.fetch(...args).catch(() => {}))
const PATIENT = { requestTimeout: 5000 }

describe('waiting for a route', SHARED_PAGE, () => {
  before(() => cy.visit('/'))
  beforeEach(() => cy.intercept('/api/echo*').as('echo').intercept('/api/text*').as('text'))

  it('yields the request and the response', () => {
    send('/api/echo?a=1&status=201', {
      method: 'POST',
      body: '{"b":2}',
      headers: { 'content-type': 'application/json' },
    })
    cy.wait('@echo').then(({ id, request, response }) => {
      expect(id).to.be.a('string')
      expect(request).to.deep.include({ method: 'POST', body: { b: 2 }, query: { a: '1', status: '201' } })
      expect(response).to.include({ statusCode: 201, statusMessage: 'Created' })
      expect([response.headers['content-type'], response.body.path]).to.deep.equal(['application/json', '/api/echo'])
    })
  })
  it('has an empty string for no body', () => send('/api/echo').wait('@echo').its('request.body').should('equal', ''))
  it('takes requests in turn, those already over too', () => {
    for (const body of ['a', 'b']) appFetch(`/api/text?body=${body}`)
    for (const body of ['a', 'b']) cy.wait('@text').its('response.body').should('equal', body)
  })
  it('takes several aliases', () => {
    send('/api/text').then(() => send('/api/echo'))
    cy.wait(['@echo', '@text']).spread((echo, text) => {
      expect([echo.response.body.path, text.response.body]).to.deep.equal(['/api/echo', 'from the server'])
    })
  })
  it('gives the response its own timeout', () => {
    send('/api/text?delay=1200').wait('@text', { requestTimeout: 1000 }).its('response.statusCode').should('equal', 200)
  })
  it('does not mind a bad status', () =>
    send('/api/text?status=500').wait('@text').its('response.statusCode').should('equal', 500))
  it('can stop at the request', () =>
    send('/api/text?delay=5000').wait('@text.request').should('not.have.property', 'response'))
  it('takes an alias given to one request', () => {
    cy.intercept('/api/text*', (request) => {
      if (request.query.body === 'b') request.alias = 'second'
    })
    for (const body of ['a', 'b']) send(`/api/text?body=${body}`)
    cy.wait('@second').its('response.body').should('equal', 'b')
  })
  it('follows an alias to its newest route', () => {
    cy.intercept('/api/gzip').as('text')
    send('/api/gzip').wait('@text').its('response.body').should('deep.equal', { zipped: true })
  })
  it('shows changes that handlers made', () => {
    cy.intercept('/api/text', (request) => {
      request.headers['x-added'] = '1'
      request.continue((response) => response.send('changed'))
    }).as('changed')
    send('/api/text')
      .wait('@changed')
      .should('nested.include', { 'request.headers.x-added': '1', 'response.body': 'changed' })
  })
  it('get yields the last, all or the nth', () => {
    cy.get('@text').should('be.null')
    cy.get('@text.all').should('deep.equal', [])
    for (const body of ['a', 'b']) appFetch(`/api/text?body=${body}`)
    cy.get('@text.all').should('have.length', 2)
    cy.get('@text').its('request.query.body').should('equal', 'b')
    cy.get('@text.1').its('request.query.body').should('equal', 'a')
  })
  it('get retries', () => send('/api/text?delay=60').get('@text').its('response.statusCode').should('equal', 200))

  describe('failures', QUICK, () => {
    it('FAILS /1st request.*No request ever occurred/: no request', () => cy.wait('@text'))
    it('FAILS /2nd request/: one request, two waits', () => send('/api/text').wait('@text', PATIENT).wait('@text'))
    it('FAILS /No request ever occurred/: one of several', () => appFetch('/api/text').wait(['@text', '@echo']))
    it('FAILS /No request ever occurred/: a request before the route', () => {
      appFetch('/api/gzip').intercept('/api/gzip').as('late').wait('@late')
    })
    it('FAILS /No request ever occurred/: a newer stub took the request', () => {
      cy.intercept('/api/text', 'stubbed')
      appFetch('/api/text').wait('@text')
    })
    it('FAILS /No request ever occurred/: a request of the spec', () => cy.request('/api/text').wait('@text'))
    it('FAILS /No response ever occurred/: a slow answer', () => {
      send('/api/text?delay=5000').wait('@text', { ...PATIENT, responseTimeout: 100 })
    })
    it('FAILS /50ms/: its own timeout', () => cy.wait('@text', { timeout: 50 }))
    it('FAILS /expected 500 to equal 200/: an assertion does not move on to the next request', () => {
      for (const status of [500, 200]) appFetch(`/api/text?status=${status}`)
      cy.wait('@text', PATIENT).its('response.statusCode').should('equal', 200)
    })
    it('FAILS /length of 0/: a count of none', () => appFetch('/api/text').get('@text.all').should('have.length', 0))
    it('FAILS /nope/: an unknown alias', () => cy.wait('@nope'))
    it('FAILS /forgot the `@`/: no at sign', () => cy.wait('text'))
    it('FAILS /route/: an alias of a value', () => cy.wrap(1).as('one').wait('@one'))
    it('FAILS /array/: two arguments', () => cy.wait('@text', '@echo'))
  })
})
