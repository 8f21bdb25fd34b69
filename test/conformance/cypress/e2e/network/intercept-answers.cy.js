import { appFetch, counted, hits, render, SHARED_PAGE } from '../../support/helpers'

const { otherSite } = Cypress.env()
const ROUTE = '/api/text'
const via = (handler, ...init) => (cy.intercept(ROUTE, handler).as('route'), appFetch(ROUTE, ...init))
const echoVia = (handler, init) => (
  cy.intercept('/api/echo*', handler),
  appFetch('/api/echo', init).its('text').then(JSON.parse)
)
const postJson = (body) => ({
  method: 'POST',
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json' },
})
const toHex = (bytes) => Cypress.Buffer.from(bytes).toString('hex')
const fetchHex = (path) =>
  cy
    .window()
    .then((win) => win.fetch(path).then((response) => response.arrayBuffer()))
    .then(toHex)
const BYTES = Uint8Array.from({ length: 256 }, (_, index) => index)

function takesAtLeast(ms, run) {
  cy.then(() => Date.now()).then((started) => run().then(() => expect(Date.now() - started).to.be.at.least(ms)))
}

describe('intercept', SHARED_PAGE, () => {
  before(() => cy.visit('/'))

  describe('with a static answer', () => {
    for (const [what, stub, text, type] of [
      ['a string of HTML', '<html></html>', '<html></html>', 'text/html'],
      ['an object', { a: 1 }, '{"a":1}', 'application/json'],
      ['an array', [], '[]', 'application/json'],
      ['a body', { body: { a: 1 }, other: 2 }, '{"a":1}', 'application/json'],
      ['a false body', { body: false }, 'false', 'application/json'],
      ['a JSON fixture', { fixture: 'user' }, '{"name":"Ada"}', 'application/json'],
      ['its own type', { body: 'a,b', headers: { 'Content-Type': 'text/csv' } }, 'a,b', 'text/csv'],
    ]) {
      it(`sends ${what}`, () => {
        via(stub).then((response) => {
          expect([response.status, response.text.replace(/\s/g, '')]).to.deep.equal([200, text])
          expect(response.headers['content-type']).to.include(type)
        })
      })
    }
    it('sends other text with no type', () =>
      via('plain').should('include', { text: 'plain' }).its('headers').should('not.have.property', 'content-type'))
    it('sends a status with no body', () => via({ statusCode: 418 }).should('include', { status: 418, text: '' }))
    it('sets cookies', () =>
      via({ body: '', headers: { 'set-cookie': 'stub=1' } })
        .getCookie('stub')
        .should('exist')
        .clearCookies())
    it('sends bytes', () => {
      cy.intercept(ROUTE, { body: BYTES.buffer })
      fetchHex(ROUTE).should('equal', toHex(BYTES))
    })
    it('sends a fixture as bytes', () => {
      cy.intercept(ROUTE, { fixture: 'dot.png,null' })
      cy.fixture('dot.png', 'hex').then((hex) => fetchHex(ROUTE).should('equal', hex))
    })
    it('delays', () => takesAtLeast(190, () => via({ body: 'late', delay: 200 })))
    it('throttles', () => takesAtLeast(150, () => via({ body: 'x'.repeat(4000), throttleKbps: 10 })))
    it('breaks the connection', () => {
      via({ forceNetworkError: true }).should('deep.equal', { failed: true })
      cy.wait('@route').should('have.property', 'error')
    })
    it('keeps the request from the server', () => {
      const target = counted()
      cy.intercept('/api/hit*', 'stubbed')
      appFetch(target)
      hits(target).should('equal', 0)
    })
    it('answers for another site, preflight and credentials included', () => {
      cy.intercept('PUT', `${otherSite}/api/text`, 'stubbed')
      appFetch(`${otherSite}/api/text`, { ...postJson({}), method: 'PUT', credentials: 'include' }).should('include', {
        text: 'stubbed',
      })
    })
    it('FAILS /nope/: a missing fixture', () => via({ fixture: 'nope' }))
  })

  describe('with a request handler', () => {
    it('shows the request', () => {
      const handler = cy.stub()
      cy.intercept('/api/echo*', handler)
      appFetch('/api/echo?a=1', postJson({ b: 2 })).then(() => {
        const request = handler.firstCall.args[0]
        expect(request).to.deep.include({ method: 'POST', query: { a: '1' }, body: { b: 2 }, resourceType: 'fetch' })
        expect(request.url).to.equal(`${Cypress.config('baseUrl')}/api/echo?a=1`)
        expect(request.headers).to.include.keys('content-type', 'host', 'user-agent')
      })
    })
    it('shows cookies', () => {
      cy.setCookie('seen', '1')
      via((request) => request.reply(request.headers.cookie))
        .should('include', { text: 'seen=1' })
        .clearCookies()
    })
    it('changes headers, query, method and body', () => {
      const change = (request) => {
        request.headers['x-added'] = '1'
        delete request.headers['x-removed']
        Object.assign(request, { method: 'PUT', query: { q: 'x y' } })
        request.body.a = 'longer'
      }
      const init = postJson({ a: 1 })
      echoVia(change, { ...init, headers: { ...init.headers, 'x-removed': '1' } }).then((seen) => {
        expect(seen).to.deep.include({ method: 'PUT', query: { q: 'x y' }, body: '{"a":"longer"}' })
        expect(seen.headers).to.include({ 'x-added': '1' }).and.not.have.property('x-removed')
      })
    })
    it('changes the URL', () => via((request) => (request.url += '?body=moved')).should('include', { text: 'moved' }))
    it('replies in each form', () => {
      via((request) => request.reply('text')).should('include', { status: 200, text: 'text' })
      via((request) => request.reply({ a: 1 })).should('include', { text: '{"a":1}' })
      via((request) => request.reply({ statusCode: 201, fixture: 'note.txt' })).should('include', {
        status: 201,
        text: 'A note\n',
      })
      via((request) => request.reply(404, 'gone', { 'x-id': '7' })).should('nested.include', {
        status: 404,
        'headers.x-id': '7',
      })
    })
    it('redirects', () =>
      via((request) => request.redirect(`${ROUTE}?body=moved`)).should('include', { text: 'moved' }))
    it('destroys', () => via((request) => request.destroy()).should('deep.equal', { failed: true }))
    it('is awaited', () => {
      via((request) => Cypress.Promise.delay(50).then(() => request.reply('late'))).should('include', { text: 'late' })
    })
    for (const [kind, body] of [
      ['a typed array', () => BYTES],
      ['a Blob', () => new Blob([BYTES])],
    ]) {
      it(`keeps the bytes of ${kind}`, () => {
        let seen
        echoVia((request) => void (seen = request.body), { method: 'POST', body: body() }).then(({ hex }) => {
          expect(hex).to.include(toHex(BYTES)).and.equal(toHex(seen))
        })
      })
    }
    const smallForm = () => Cypress._.tap(new FormData(), (form) => form.set('f', new File([BYTES], 'f.bin')))
    it('keeps the bytes of a file in a form', () =>
      echoVia(() => {}, { method: 'POST', body: smallForm() })
        .its('hex')
        .should('include', toHex(BYTES)))
    it('shows a form with a small file as text', () => {
      let seen
      echoVia((request) => void (seen = request.body), { method: 'POST', body: smallForm() }).then(() => {
        expect(seen).to.include('filename="f.bin"')
      })
    })
    it('FAILS /expected .GET. to equal .POST./: an assertion', () =>
      via((request) => expect(request.method).to.equal('POST')))
    it('FAILS /refused/: a rejection', () => via(() => Promise.reject(new Error('refused'))))
    it('FAILS /reply/: two replies', () => via((request) => (request.reply('a'), request.reply('b'))))
    it('FAILS /timed out/: it hangs', { defaultCommandTimeout: 200 }, () => via(() => new Promise(() => {})))
  })

  describe('with a response handler', () => {
    const onResponse = (handler) => via((request) => request.continue(handler))

    it('shows and changes the response', () => {
      cy.intercept('/api/gzip', (request) => {
        request.continue((response) => {
          response.body.status = response.statusCode
          response.headers['x-added'] = '1'
        })
      })
      appFetch('/api/gzip').should('nested.include', { text: '{"zipped":true,"status":200}', 'headers.x-added': '1' })
    })
    it('changes the status by assignment', () =>
      onResponse((response) => void (response.statusCode = 500)).should('include', { status: 500 }))
    it('merges what it sends', () => {
      onResponse((response) => response.send({ statusCode: 202 })).should('include', {
        status: 202,
        text: 'from the server',
      })
      onResponse((response) => response.send(201, 'new')).should('include', { status: 201, text: 'new' })
      onResponse((response) => response.send({ fixture: 'note.txt' })).should('include', { text: 'A note\n' })
    })
    it('can be given to reply', () =>
      via((request) => request.reply((response) => response.send('new'))).should('include', { text: 'new' }))
    it('delays', () => takesAtLeast(190, () => onResponse((response) => void response.setDelay(200))))
    it('runs between the response events', () => {
      const order = []
      via((request) => {
        for (const name of ['after:response', 'response', 'before:response'])
          request.on(name, () => void order.push(name))
        request.continue(() => void order.push('continue'))
      })
      cy.wrap(order).should('deep.equal', ['before:response', 'continue', 'response', 'after:response'])
    })
    it('lets middleware change a stubbed response', () => {
      cy.intercept({ url: ROUTE, middleware: true }, (request) =>
        request.on('response', (response) => void (response.body += '!')),
      )
      via('stubbed').should('include', { text: 'stubbed!' })
    })
    it('leaves bytes and cookies alone', () => {
      cy.intercept('/api/binary*', (request) => request.continue(() => {}))
      fetchHex('/api/binary?header=set-cookie:a=1;Path=/&header=set-cookie:b=2;Path=/').should('equal', toHex(BYTES))
      cy.getCookies().should('have.length', 2).clearCookies()
    })
    it('FAILS /expected 200 to equal 201/: an assertion', () =>
      onResponse((response) => expect(response.statusCode).to.equal(201)))
    it('FAILS /network error occurred/: the server drops the connection', () => {
      cy.intercept('POST', '/api/drop', (request) => request.continue(() => {}))
      appFetch('/api/drop', { method: 'POST' })
    })
  })

  it('lets an event stream flow past a spy', () => {
    cy.intercept('/api/events')
    cy.window()
      .then((win) => {
        const source = new win.EventSource('/api/events')
        return new Promise((resolve) => (source.onmessage = ({ data }) => (source.close(), resolve(data))))
      })
      .should('equal', 'first')
  })
})

describe('a page that polls a stubbed route', () => {
  const target = counted()

  for (const round of [1, 2, 3]) {
    it(`gets the stub in round ${round}`, () => {
      cy.intercept('/api/hit?*', 'stubbed').as('poll')
      render(`<script>setInterval(() => fetch('${target}').catch(() => {}), 5)</script>`).wait('@poll')
    })
  }
  it('never reaches the server between tests', () => hits(target).should('equal', 0))
})
