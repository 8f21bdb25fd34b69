import { appFetch, url } from '../../support/helpers'

const setByServer = (line) => appFetch(url('/api/text', { header: `set-cookie: ${line}` }))
const sent = () => appFetch('/api/echo').then(({ text }) => JSON.parse(text).headers.cookie ?? 'none')
const partitioned = (value) => `seat=${value}; Path=/; Secure; SameSite=None; Partitioned`

describe('the cookies of a domain', () => {
  it('leave out those of its subdomains', () => {
    cy.setCookie('cart', '1', { domain: 'shop.corp.test' })
    cy.getCookies({ domain: 'corp.test' }).should('be.empty')
    cy.clearCookies({ domain: 'corp.test' }).getAllCookies().should('have.length', 1)
  })
  it('include a host-only one of the domain above', () => {
    cy.setCookie('cart', '1', { domain: 'corp.test', hostOnly: true })
    cy.getCookie('cart', { domain: 'shop.corp.test' }).should('include', { domain: 'corp.test', hostOnly: true })
  })
  it('have no hostOnly on localhost', () => cy.setCookie('a', '1').should('not.have.property', 'hostOnly'))
  it('come soonest to expire first', () => {
    cy.setCookie('late', '1').setCookie('soon', '1', { expiry: Date.now() / 1000 + 600 })
    cy.getCookies().its('0.name').should('equal', 'soon')
  })
})

describe('a partitioned cookie', () => {
  it('is cleared', () => {
    cy.visit('/')
    setByServer(partitioned(12))
    sent().should('equal', 'seat=12')
    cy.clearCookie('seat')
    sent().should('equal', 'none')
  })
  it('stays in its own session', () => {
    for (const name of ['ada', 'bob', 'ada'])
      cy.session(name, () => cy.visit('/').then(() => setByServer(partitioned(name))))
    cy.visit('/')
    sent().should('equal', 'seat=ada')
  })
})

describe('a session', () => {
  it('yields its status', () => {
    for (const status of ['created', 'restored']) cy.session('status', () => {}).should('equal', status)
  })
})

describe("a suite's own baseUrl", { baseUrl: Cypress.env('otherSite') }, () => {
  it('is where setCookie puts a cookie before any visit', () =>
    cy.setCookie('a', '1').request('/api/echo').its('body.headers.cookie').should('equal', 'a=1'))
})
