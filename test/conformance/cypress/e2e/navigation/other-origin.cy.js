import { page, QUICK, render } from '../../support/helpers'

const THERE = `${Cypress.env('otherSite')}${page('<script>document.title = sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1</script>')}`
const leave = () => render(`<a href="${THERE}#end">Leave</a>`).get('a').click()

describe('a page at another origin, without cy.origin', () => {
  beforeEach(leave)

  it('gives its address and title', () => {
    cy.url().should('equal', `${THERE}#end`)
    cy.location('hostname').should('equal', '127.0.0.1')
    cy.hash().should('equal', '#end')
    cy.title().should('equal', '1')
  })
  it('reloads', () => cy.title().should('equal', '1').reload().title().should('equal', '2'))
  it('gives its window', () => cy.window().should((win) => expect(win.closed).to.equal(false)))
  it('FAILS /to include/: a wrong address', () =>
    cy.url().should('include', '#end').url({ timeout: 1000 }).should('include', '/home'))
  it('FAILS /origin/: its document', () => cy.document({ timeout: QUICK.defaultCommandTimeout }))
})

describe('a visited page', () => {
  it('has no referrer', () => cy.visit('/').document().its('referrer').should('equal', ''))
  it('is the referrer of the next', () => {
    render('<a href="/page">On</a>').get('a').click()
    cy.document().its('referrer').should('include', '/page?body=')
  })
})

describe('the callbacks of a visit', () => {
  it('include onLoad for a new hash', () => {
    const onLoad = cy.spy()
    cy.visit('/').visit('/#a', { onLoad }).visit('/#a', { onLoad })
    cy.wrap(onLoad).should('have.been.calledOnce')
  })
  it('FAILS /onBeforeLoad/: are out of reach at another origin', () =>
    cy.visit('/').visit(THERE, { onBeforeLoad() {} }))
})
