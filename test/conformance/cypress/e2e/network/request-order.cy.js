import { appFetch, QUICK, SHARED_PAGE } from '../../support/helpers'

const send = (...args) => cy.window().then((win) => void win.fetch(...args).catch(() => {}))
const PATIENT = { requestTimeout: 5000 }
const NEVER = '/api/text?delay=600000'

/** A route that holds the requests with `?held` until the function that it gives is called. */
function holdBack(alias) {
  let release
  const released = new Promise((resolve) => (release = resolve))
  cy.intercept('/api/text*', (request) => ('held' in request.query ? released : undefined)).as(alias)
  return release
}

function sendAndAbort(address, alias) {
  cy.window().then((win) => {
    const controller = new win.AbortController()
    win.fetch(address, { signal: controller.signal }).catch(() => {})
    cy.get(`@${alias}.all`).should('have.length', 1)
    cy.then(() => controller.abort())
  })
}

describe('which request a wait takes', { ...SHARED_PAGE, defaultCommandTimeout: 10000 }, () => {
  before(() => cy.visit('/'))

  it('is the first to end', () => {
    const release = holdBack('text')
    send('/api/text?held&body=slow').get('@text.all').should('have.length', 1)
    send('/api/text?body=quick')
    cy.wait('@text').its('response.body').should('equal', 'quick').then(release)
    cy.wait('@text').its('response.body').should('equal', 'slow')
  })
  it('may be one that its handler still holds', () => {
    const release = holdBack('text')
    send('/api/text?held')
      .wait('@text.request')
      .should('include', { state: 'Received', requestWaited: true })
      .then(release)
  })
  it('is in the order sent, for a list', () => {
    const release = holdBack('text')
    send('/api/text?held&body=a').get('@text.all').should('have.length', 1)
    appFetch('/api/text?body=b').then(release)
    cy.wait(['@text', '@text']).should((both) => expect(both.map(({ response }) => response.body)).to.eql(['a', 'b']))
  })
  it('is marked', () => {
    cy.intercept('/api/text').as('text')
    appFetch('/api/text').get('@text').should('include', { requestWaited: false, responseWaited: false })
    cy.wait('@text').should('include', { requestWaited: true, responseWaited: true })
  })
  it('has the alias of each handler', () => {
    for (const alias of ['any', 'cart']) cy.intercept('/api/text', (request) => void (request.alias = alias))
    send('/api/text').wait('@any').wait('@cart').its('request.alias').should('equal', 'cart')
  })
  it('is there once for each route with the alias', () => {
    cy.intercept('/api/text').as('text').intercept('/api/*').as('text')
    send('/api/text').wait('@text').wait('@text').get('@text.all').should('have.length', 2)
  })
  it('shows what its own route saw', () => {
    cy.intercept('/api/text', (request) => {
      request.headers['x-late'] = '1'
      request.continue((response) => void (response.body = 'edited'))
    }).as('older')
    cy.intercept('/api/text').as('newer')
    appFetch('/api/text').its('text').should('equal', 'edited')
    cy.wait('@older').should('nested.include', { 'request.headers.x-late': '1', 'response.body': 'edited' })
    cy.wait('@newer').should('nested.include', { 'response.body': 'from the server' })
    cy.get('@newer').its('request.headers').should('not.have.property', 'x-late')
  })
  it('FAILS /2nd request/: not one that an earlier wait took the request of', QUICK, () => {
    cy.intercept('/api/text').as('text')
    send('/api/text').wait('@text.request', PATIENT).wait('@text')
  })
})

describe('a request that is given up', { responseTimeout: 5000 }, () => {
  beforeEach(() => cy.visit('/'))
  const expectErrored = () =>
    cy.wait('@text').should('include', { state: 'Errored' }).and('not.have.property', 'response')

  it('ends as an error when the app aborts a stub', () => {
    cy.intercept('/api/text', { body: 'late', delay: 600000 }).as('text')
    sendAndAbort('/api/text', 'text')
    expectErrored()
  })
  it('ends as an error when the page leaves a stub', () => {
    cy.intercept('/api/text', { body: 'late', delay: 600000 }).as('text')
    send('/api/text').get('@text').should('exist').visit('/page')
    expectErrored()
  })
  it('ends as an error when the app aborts a spy', () => {
    cy.intercept('/api/text*').as('text')
    sendAndAbort(NEVER, 'text')
    expectErrored()
  })
  it('ends as an error when the page leaves a spy', () => {
    cy.intercept('/api/text*').as('text')
    send(NEVER).get('@text').should('exist').visit('/page')
    expectErrored()
  })
})

describe('a handler that never answers', () => {
  it('may be left behind by its test', { defaultCommandTimeout: 1000 }, () => {
    cy.intercept('/api/text', () => new Promise(() => {})).as('text')
    cy.visit('/')
    send('/api/text').wait('@text.request')
  })
  it('does not fail the next test', () => cy.wait(1100).wrap('still running').should('be.a', 'string'))
})

describe('routes', SHARED_PAGE, () => {
  before(() => cy.visit('/'))

  it('take an empty object for no body', () =>
    cy.intercept('/api/text', {}).then(() => appFetch('/api/text').its('text').should('equal', '')))
  it('leave JSON text as text', () => {
    cy.intercept('/api/text', '{"a":1}').as('text')
    send('/api/text').wait('@text').its('response.body').should('equal', '{"a":1}')
  })
  it('show control bytes as bytes', () => {
    cy.intercept('/api/text', { body: new Uint8Array([40, 3]).buffer }).as('text')
    send('/api/text')
      .wait('@text')
      .should(({ response }) => expect([...new Uint8Array(response.body)]).to.eql([40, 3]))
  })
  it('see the parameter that Cypress.$ adds against caching', () => {
    cy.intercept('/api/text*')
      .as('text')
      .then(() => void Cypress.$.get('/api/text'))
    cy.wait('@text').its('request.query').should('have.keys', '_')
  })
  it('FAILS /third/: a second matcher with no handler', () => cy.intercept('/api/text', { times: 1 }))
  it('FAILS /more than once/: one header matched twice', () => cy.intercept({ headers: { a: '1', A: '2' } }))
  it('give the next handler the length of an edited body', () => {
    cy.intercept('/api/echo', (request) => request.reply(request.headers['content-length']))
    cy.intercept('/api/echo', (request) => void (request.body = 'é'))
    appFetch('/api/echo', { method: 'POST', body: 'longer' }).its('text').should('equal', '2')
  })
  it('try a pattern on a missing parameter', () => {
    cy.intercept({ pathname: '/api/text', query: { filter: /.*/ } }, 'stubbed')
    appFetch('/api/text').its('text').should('equal', 'stubbed')
  })
  it('keep the query and the address in step', () => {
    cy.intercept('/api/echo*', (request) => {
      request.query.page = '2'
      request.url = request.url.replace('size=5', 'size=9')
      request.query.was = request.query.size
    })
    appFetch('/api/echo?page=1&size=5').its('text').should('include', '?page=2&size=9&was=9')
  })
  it('send a reply while the handler is still waiting', () => {
    cy.intercept('/api/text', (request) => new Promise(() => request.reply('early')))
    appFetch('/api/text').its('text').should('equal', 'early')
  })
  it('answer the preflight for a route of any method', () => {
    cy.intercept({ method: '*', url: '**/api/text' }, 'stubbed')
    appFetch(`${Cypress.env('otherSite')}/api/text`, { method: 'PUT' })
      .its('text')
      .should('equal', 'stubbed')
  })
  it('FAILS /responseTimeout/: a callback waits longer than the test allows', { responseTimeout: 100 }, () => {
    cy.intercept('/api/text*', (request) => request.continue(() => {}))
    appFetch(NEVER)
  })
})
