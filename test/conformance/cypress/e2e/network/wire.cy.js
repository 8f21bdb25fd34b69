import { appFetch, QUICK, render, url } from '../../support/helpers'

const { otherSite } = Cypress.env()
const SET_COOKIES = url('/api/text', { header: ['set-cookie: a=1; Path=/', 'set-cookie: b=2; Path=/'] })
const script = (body, parameters) => url('/api/text', { body, type: 'text/javascript', ...parameters })
const sentHeaders = (init) => appFetch('/api/echo', init).then(({ text }) => JSON.parse(text).headers)

describe('a routed request', () => {
  beforeEach(() => render('<p>Home</p>'))

  it('shows the cookies that its response sets', () => {
    cy.intercept('/api/text*').as('route')
    appFetch(SET_COOKIES)
    cy.wait('@route').its('response.headers.set-cookie').should('eql', ['a=1; Path=/', 'b=2; Path=/'])
    cy.getCookies().should('have.length', 2)
  })
  it('FAILS /to exist/: sets a cookie that a handler has deleted', QUICK, () => {
    cy.intercept('/api/text*', (req) => req.continue((res) => void delete res.headers['set-cookie']))
    appFetch(SET_COOKIES)
    cy.getCookie('a').should('exist')
  })
  it('FAILS /to exist/: sets a cookie on a visit, which a handler has deleted', QUICK, () => {
    cy.intercept('/page*', (req) => req.continue((res) => void delete res.headers['set-cookie']))
    render('<p>Next</p>', { header: 'set-cookie: a=1' })
    cy.getCookie('a').should('exist')
  })
  it("FAILS /property 'cookie'/: sends cookies that a handler has deleted", QUICK, () => {
    cy.setCookie('a', '1')
    cy.intercept('/api/echo', (req) => void delete req.headers.cookie)
    sentHeaders().should('have.property', 'cookie')
  })
  it("FAILS /property 'cookie'/: sends cookies without credentials", QUICK, () => {
    cy.setCookie('a', '1')
    cy.intercept('/api/echo')
    sentHeaders({ credentials: 'omit' }).should('have.property', 'cookie')
  })
  it('has the headers that it would have with no route', () => {
    const names = ['cookie', 'accept', 'accept-language', 'referer', 'sec-fetch-site', 'sec-fetch-mode', 'host']
    cy.window().then((win) => void (win.document.cookie = 'name=José; Path=/'))
    sentHeaders().then((plain) => {
      cy.intercept('/api/echo').as('route')
      sentHeaders().should('include', Cypress._.pick(plain, names))
      cy.wait('@route').its('request.headers').should('include', Cypress._.pick(plain, 'accept-language'))
    })
  })
  it('is decoded when its stub is compressed', () => {
    const gzip = () => new Response(new Blob(['hello']).stream().pipeThrough(new CompressionStream('gzip')))
    cy.then(() => gzip().arrayBuffer()).then((body) =>
      cy.intercept('/stubbed', { headers: { 'content-encoding': 'gzip' }, body }),
    )
    appFetch('/stubbed').its('text').should('equal', 'hello')
  })
  it('keeps a finished event stream when a handler adds a header', () => {
    cy.intercept('/api/text*', (req) => req.continue((res) => void (res.headers['x-seen'] = 'yes'))).as('route')
    appFetch(url('/api/text', { body: 'data: 1\n\n', type: 'text/event-stream' }))
      .its('text')
      .should('equal', 'data: 1\n\n')
    cy.wait('@route').its('response.body').should('equal', 'data: 1\n\n')
  })
})

it('keeps a UTF-8 cookie that a visited page sets', () => {
  render('<p>Home</p>', { header: `set-cookie: ${Cypress.Buffer.from('name=José').toString('latin1')}` })
  cy.document().its('cookie').should('equal', 'name=José')
})

describe("another site's script", () => {
  const code = 'window.framed = top !== self'
  const load = (hashed) =>
    cy
      .then(() => crypto.subtle.digest('SHA-256', new TextEncoder().encode(hashed)))
      .then((hash) => {
        const src = otherSite + script(code, { header: 'access-control-allow-origin: *' })
        const integrity = `sha256-${Cypress.Buffer.from(hash).toString('base64')}`
        return render(`<script src="${src}" crossorigin integrity="${integrity}"></script>`)
      })

  it('runs unchanged when its hash is right', () => load(code).its('framed').should('equal', true))
  it("FAILS /property 'framed'/: runs when its hash is wrong", QUICK, () =>
    load('other').should('have.property', 'framed'),
  )
})
