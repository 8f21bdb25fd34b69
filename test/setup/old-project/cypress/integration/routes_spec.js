const QUICK = { requestTimeout: 200, defaultCommandTimeout: 200 }

describe('cy.route', () => {
  beforeEach(() => cy.server().visit('/'))

  it('stubs, and yields the old shape', () => {
    cy.route('POST', '/api/users', { id: 1 }).as('add')
    cy.get('@add').should('be.null')
    cy.send('POST', '/api/users', { name: 'Ada' })
      .its('responseURL')
      .should('match', /\d\/api\/users$/)
    cy.wait('@add').should((xhr) => {
      expect(xhr).to.deep.include({ method: 'POST', status: 200, statusMessage: '200 (OK)', responseBody: { id: 1 } })
      expect(xhr.url).to.equal(`${location.origin}/api/users`)
      expect(xhr.request).to.deep.equal({ body: { name: 'Ada' }, headers: { 'X-Token': 'abc' } })
      expect(xhr.response.headers['content-type']).to.equal('application/json')
    })
    cy.get('@add.all').should('have.length', 1)
  })

  it("leaves the address and the method on the app's request", () => {
    cy.send('GET', '/echo').should('include', { url: `${location.origin}/echo`, method: 'GET' })
  })

  it('takes a body from a fixture, an alias or a function', () => {
    cy.fixture('users').as('users')
    for (const response of ['fx:users', 'fixture:users.json', '@users', async () => [{ name: 'Ada' }]]) {
      cy.route('api/*', response).as('list')
      cy.send('GET', '/api/list')
      cy.wait('@list').its('responseBody.0.name').should('equal', 'Ada')
    }
  })

  it('calls back, and a callback can add a header', () => {
    const onResponse = cy.spy().as('answered')
    cy.route({ url: /echo/, onRequest: (xhr) => xhr.setRequestHeader('X-Token', 'more'), onResponse }).as('echo')
    cy.send('GET', '/echo')
    cy.wait('@echo').its('responseBody').should('equal', 'abc, more')
    cy.get('@answered').should('have.been.calledOnce')
  })

  it("takes the server's options, and the newest route wins", () => {
    cy.server({ status: 422, delay: 100, headers: { 'x-kind': 'stub' } })
    cy.route('/echo', 'stubbed').as('stub')
    cy.send('GET', '/echo')
    cy.wait('@stub').should('include', { status: 422 }).its('duration').should('be.above', 90)
    cy.route('/echo').as('spy')
    cy.send('GET', '/echo')
    cy.wait('@spy').its('responseBody').should('equal', 'abc')
  })

  it('stubs a synchronous request, and one to another origin', () => {
    cy.route('http://127.0.0.1:1/**', 'far')
    cy.send('GET', 'http://127.0.0.1:1/a', null, false).its('responseText').should('equal', 'far')
  })

  it('answers the rest with 404 on request, and stubs nothing when disabled', () => {
    cy.server({ force404: true })
    cy.send('GET', '/echo').its('status').should('equal', 404)
    cy.route('/echo', 'stubbed')
    cy.server({ enable: false })
    cy.send('GET', '/echo').its('responseText').should('equal', 'abc')
  })

  it('notes an abort', () => {
    cy.route({ url: '/slow', response: '', delay: 60000, onAbort: cy.spy().as('aborted') }).as('late')
    cy.send('GET', '/slow').invoke('abort')
    cy.wait('@late').its('aborted').should('equal', true)
    cy.get('@aborted').should('have.been.calledOnce')
  })

  it('FAILS /No request ever occurred/: fetch is not seen', QUICK, () => {
    cy.route('/echo').as('echo')
    cy.window().invoke('fetch', '/echo')
    cy.wait('@echo')
  })
  it('FAILS /No request ever occurred/: another method', QUICK, () => {
    cy.route('/echo').as('echo')
    cy.send('POST', '/echo')
    cy.wait('@echo')
  })
  it('FAILS /2nd request/: one request is waited for twice', QUICK, () => {
    cy.route('/echo').as('echo')
    cy.send('GET', '/echo')
    cy.wait(['@echo', '@echo'])
  })
  it("FAILS /expected 'GET' to equal 'PUT'/: an assertion in a callback", () => {
    cy.route({ url: '/echo', onResponse: ({ method }) => expect(method).to.equal('PUT') }).as('echo')
    cy.send('GET', '/echo').wait('@echo')
  })
  it('FAILS /fixture/: a missing fixture', () => cy.route('/a', 'fx:none'))
  it('FAILS /cannot accept an `undefined`/: a response that is not there', () => cy.route('/a', undefined))
  it('FAILS /must be called with a url/: no URL', () => cy.route({ response: 1 }))
})

it('FAILS /before starting the `cy.server/: a server lasts for one test', () => cy.route('/a'))
