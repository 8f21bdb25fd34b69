import { appFetch, QUICK, render } from '../../../conformance/cypress/support/helpers'

describe('shop', () => {
  before(() => cy.log('opening'))
  beforeEach(() => render('<p>Fig</p><script>console.warn("low stock", { left: 1 })</script>'))
  after(() => cy.log('closing'))

  it('passes', () => {
    cy.log('only in the file')
    cy.get('p').should('have.text', 'Fig')
  })

  it('FAILS /Plum/: an assertion', () => {
    cy.intercept('/basket', { statusCode: 500, body: 'no basket' }).as('basket')
    appFetch('/basket')
    cy.wait('@basket')
    cy.request('/api/text?body=hello')
    cy.get('p', { timeout: 50 }).should('have.text', 'Plum')
  })

  it('FAILS /404/: a status code', () => {
    cy.request('/api/text?status=404&body=gone')
  })

  it('FAILS /failed trying to load/: a dropped connection', () => {
    cy.request({ method: 'GET', url: '/api/drop', retryOnNetworkFailure: false })
  })
})

describe('broken beforeEach', QUICK, () => {
  beforeEach(() => cy.get('#each'))
  it('FAILS /#each/: its hook', () => {})
})

describe('broken before', QUICK, () => {
  before(() => cy.get('#all'))
  it('FAILS /#all/: its hook', () => {})
  it('SKIPPED: the next test', () => {})
})
