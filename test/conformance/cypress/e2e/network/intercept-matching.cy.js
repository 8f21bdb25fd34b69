import { appFetch, page, render, SHARED_PAGE } from '../../support/helpers'

const base = Cypress.config('baseUrl')
const PATH = '/api/text/users/7?sort=name&page=2'
const INIT = { method: 'POST', headers: { 'x-role': 'admin', authorization: `Basic ${btoa('ada:secret')}` } }
const answer = (...args) => appFetch(...args).its('text', { timeout: 0 })

describe('a route', SHARED_PAGE, () => {
  before(() => cy.visit('/'))

  for (const [what, ...matcher] of [
    ['the whole URL', base + PATH],
    ['the path and query', PATH],
    ['the path without its first slash', PATH.slice(1)],
    ['a glob without the first slash', 'api/text/users/*'],
    ['a star for the first segment', '*/text/users/*'],
    ['a star for the query', '/api/text/users/7*'],
    ['a star for a segment', '/api/*/users/*'],
    ['a double star', '**/users/**'],
    ['the last segment alone', '7?sort=*'],
    ['a lone star', '*'],
    ['braces', '/api/text/{users,teams}/*'],
    ['a regular expression', /users\/\d+\?/],
    ['a method in any case', 'post', '/api/**'],
    ['a method pattern', { method: '+(PUT|POST)' }],
    ['pathname', { pathname: '/api/text/users/7' }],
    ['path', { path: /page=2$/ }],
    ['part of the query', { query: { sort: 'n*', page: /^2$/ } }],
    ['headers in any case', { headers: { 'X-Role': 'admin' } }],
    ['hostname', { hostname: 'localhost' }],
    ['port', { port: Number(new URL(base).port) }],
    ['one of several ports', { port: [1, Number(new URL(base).port)] }],
    ['protocol', { https: false }],
    ['credentials', { auth: { username: 'ada', password: /^s/ } }],
    ['a resource type', { resourceType: 'fetch' }],
    ['a URL and further conditions', '/api/**', { method: 'POST' }],
  ]) {
    it(`matches by ${what}`, () => {
      cy.intercept(...matcher, { body: 'stubbed' })
      answer(PATH, INIT).should('equal', 'stubbed')
    })
  }

  for (const [what, ...matcher] of [
    ['the path without its query', '/api/text/users/7'],
    ['a substring', 'users'],
    ['the end of the path', 'text/users/*'],
    ['a pathname without its first slash', { pathname: 'api/text/users/7' }],
    ['a star across segments', '/api/*'],
    ['another case', '/API/**'],
    ['another origin', `${Cypress.env('sameSite')}/**`],
    ['another method', 'GET', '/api/**'],
    ['a prefix of pathname', { pathname: '/api/text' }],
    ['another query value', { query: { sort: 'date' } }],
    ['a missing header', { headers: { 'x-team': '*' } }],
    ['another host', { hostname: '127.0.0.1' }],
    ['another port', { port: 1 }],
    ['https', { https: true }],
    ['other credentials', { auth: { username: 'bob', password: 'secret' } }],
    ['another resource type', { resourceType: 'xhr' }],
  ]) {
    it(`FAILS /from the server/: ${what}`, () => {
      cy.intercept(...matcher, { body: 'stubbed' })
      answer(PATH, INIT).should('equal', 'stubbed')
    })
  }

  it('gives way to a later one', () => {
    cy.intercept('/api/text', 'first').intercept('/api/text', 'second')
    answer('/api/text').should('equal', 'second')
  })
  it('is used only so many times', () => {
    cy.intercept('/api/text', 'always').intercept('/api/text', { times: 2 }, 'twice')
    for (const expected of ['twice', 'twice', 'always']) answer('/api/text').should('equal', expected)
  })
  it('still takes a request that was being held while others used it up', () => {
    let release
    cy.intercept('/api/text*', { times: 1 }, 'once')
    cy.intercept({ url: '/api/text?held', middleware: true }, () => new Promise((resolve) => (release = resolve)))
    cy.window().then((window) => {
      const held = window.fetch('/api/text?held').then((response) => response.text())
      cy.wrap(null).should(() => expect(release).to.be.a('function'))
      answer('/api/text').should('equal', 'once')
      cy.then(() => release())
      cy.then(() => held).should('equal', 'once')
    })
  })
  it('runs middleware first and in order, then the rest newest first', () => {
    const order = []
    for (const name of ['a', 'B', 'c', 'D']) {
      cy.intercept({ url: '/api/text', middleware: name < 'a' }, () => void order.push(name))
    }
    answer('/api/text').then(() => expect(order.join('')).to.equal('BDca'))
  })
  it('that only spies lets an older stub answer', () => {
    cy.intercept('/api/text', 'stubbed').intercept('/api/text').as('spy')
    answer('/api/text').should('equal', 'stubbed')
    cy.wait('@spy').its('response.body').should('equal', 'stubbed')
  })
  it('that continues hides older ones', () => {
    cy.intercept('/api/text', 'stubbed').intercept('/api/text', (request) => request.continue())
    answer('/api/text').should('equal', 'from the server')
  })
  it('yields null', () => cy.intercept('/none').should('be.null'))

  it('FAILS /invalid RouteMatcher/: no arguments', () => cy.intercept())
  it('FAILS /uri/: an unknown matcher', () => cy.intercept({ uri: '/a' }))
  it('FAILS /times/: times of zero', () => cy.intercept({ url: '/a', times: 0 }))
  it('FAILS /port/: a port as text', () => cy.intercept({ port: '80' }))
  it('FAILS /middleware/: middleware with a stub', () => cy.intercept({ url: '/a', middleware: true }, 'text'))
  it('FAILS /statusCode/: a status out of range', () => cy.intercept('/a', { statusCode: 1 }))
  it('FAILS /fixture/: a body and a fixture', () => cy.intercept('/a', { body: 'a', fixture: 'user' }))
  it('FAILS /forceNetworkError/: an error and a body', () => cy.intercept('/a', { body: 'a', forceNetworkError: true }))
  it('FAILS /handler/: a number for a handler', () => cy.intercept('GET', '/a', 404))
})

describe('routes apply to', () => {
  it('a visited page', () => {
    cy.intercept('/made-up', '<html><head></head><body><h1>Stub</h1></body></html>').as('page')
    cy.visit('/made-up').get('h1').should('have.text', 'Stub').wait('@page')
  })
  it('scripts, style sheets, images and frames', () => {
    cy.intercept('/app.js', { body: 'document.title = "stubbed"', headers: { 'content-type': 'text/javascript' } })
    cy.intercept('/app.css', { body: 'body { top: 3px }', headers: { 'content-type': 'text/css' } })
    cy.intercept('/dot.png', { fixture: 'dot.png' }).intercept('/frame').as('frame')
    render(
      '<link rel="stylesheet" href="/app.css"><script src="/app.js"></script><img src="/dot.png"><iframe src="/frame"></iframe>',
    )
    cy.title().should('equal', 'stubbed').get('body').should('have.css', 'top', '3px')
    cy.get('img').should('have.prop', 'naturalWidth', 1).wait('@frame')
  })
  it('XMLHttpRequest, beacons and workers', () => {
    cy.intercept('/api/text/*', 'stubbed').as('route')
    render(`<script>
      const request = new XMLHttpRequest(); request.open('GET', '/api/text/xhr'); request.send()
      navigator.sendBeacon('/api/text/beacon', 'a')
      new Worker(URL.createObjectURL(new Blob(['fetch("' + location.origin + '/api/text/worker")'])))
    </script>`)
    cy.wait(['@route', '@route', '@route']).then((calls) => {
      expect(calls.map(({ request }) => request.url.split('/').pop())).to.have.members(['xhr', 'beacon', 'worker'])
    })
  })
  it('a form post', () => {
    cy.intercept('POST', '/page*').as('form')
    render(`<form method="post" action="${page('Sent')}"><input name="a" value="1"><button>Go</button></form>`)
    cy.get('button').click().wait('@form').its('request.body').should('equal', 'a=1')
  })
  it('each hop of a redirect', () => {
    cy.intercept({ pathname: '/api/redirect' }).as('hop').intercept('/api/text', 'stubbed').visit('/')
    answer('/api/redirect?to=/api/text').should('equal', 'stubbed')
    cy.wait('@hop').its('response.statusCode').should('equal', 302)
  })
  it('FAILS /404/: a visit that a stub refuses', () => {
    cy.intercept('/', { statusCode: 404, body: '<html></html>' }).visit('/')
  })
})

it('a route answers a relative request from the blank page', () => {
  cy.intercept('POST', 'submit.php', '<p>Sent</p>').as('sent')
  cy.document().invoke('write', '<form action="submit.php" method="post"><input name="a" value="b"></form>')
  cy.document().invoke('close')
  cy.get('form').submit()
  cy.wait('@sent').its('request.body').should('equal', 'a=b')
})
