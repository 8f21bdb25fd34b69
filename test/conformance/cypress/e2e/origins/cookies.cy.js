import { page, url } from '../../support/helpers'

const { otherSite } = Cypress.env()
const LOG_IN = url('/page', { header: 'set-cookie: sid=1; Path=/; SameSite=Lax' })

// Cypress counts the start of its frame for the other origin against the command timeout.
describe('the cookies of another site', { defaultCommandTimeout: 10000 }, () => {
  beforeEach(() => cy.visit('/'))

  it("stay out of a request with credentials: 'omit'", () => {
    cy.origin(otherSite, { args: LOG_IN }, (logIn) => {
      const sent = (credentials) =>
        cy
          .window()
          .then(async (win) => (await (await win.fetch('/api/echo', { credentials })).json()).headers.cookie ?? 'none')
      cy.visit(logIn)
      sent('omit').should('equal', 'none')
      sent('same-origin').should('equal', 'sid=1')
    })
  })
  it("are not set by a response with credentials: 'omit'", () => {
    cy.origin(otherSite, { args: LOG_IN }, (logIn) => {
      cy.visit('/').then((win) => win.fetch(logIn, { credentials: 'omit' }))
      cy.getCookies().should('be.empty')
    })
  })
  it('include one that a script sets, as Lax', () => {
    cy.origin(otherSite, () => {
      cy.visit('/').then((win) => void (win.document.cookie = 'theme=dark'))
      cy.getCookie('theme').should('include', { value: 'dark', sameSite: 'lax' })
    })
  })
  it("go to a sibling origin with a callback's own XHR only under withCredentials", () => {
    const sibling = Object.assign(new URL(otherSite), { port: new URL(Cypress.env('sameSite')).port }).origin
    const header = [`access-control-allow-origin: ${otherSite}`, 'access-control-allow-credentials: true']
    cy.origin(otherSite, { args: [LOG_IN, url(`${sibling}/api/echo`, { header })] }, ([logIn, echo]) => {
      const send = (withCredentials) =>
        new Promise((resolve) => {
          const request = Object.assign(new XMLHttpRequest(), { withCredentials })
          request.onload = () => resolve(JSON.parse(request.responseText).headers.cookie ?? 'none')
          request.open('GET', echo)
          request.send()
        })
      cy.visit(logIn)
      cy.then(() => send(false)).should('equal', 'none')
      cy.then(() => send(true)).should('equal', 'sid=1')
    })
  })
  it('wait for the app to come back', () => {
    const back = Cypress.config('baseUrl') + LOG_IN
    cy.origin(otherSite, { args: back }, (back) => {
      cy.visit('/').then((win) => void win.setTimeout(() => (win.location.href = back), 200))
    })
    cy.getCookie('sid', { timeout: 10000 }).then((cookie) => expect(cookie.value).to.equal('1'))
  })
  it('reach its own frames', () => {
    cy.origin(otherSite, { args: [LOG_IN, page('<iframe src="/page/echo"></iframe>')] }, ([logIn, framed]) => {
      cy.visit(logIn).visit(framed)
      cy.get('iframe')
        .its('0.contentDocument')
        .should((document) => {
          expect(document.body.textContent).to.include('sid=1')
          expect(document.cookie).to.equal('sid=1')
        })
    })
  })
})
