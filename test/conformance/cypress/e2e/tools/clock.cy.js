import { QUICK, render } from '../../support/helpers'

const TICKER =
  '<p>0</p><script>let n = 0; setInterval(() => { document.querySelector("p").textContent = ++n }, 20)</script>'
const now = () => cy.window().then((win) => win.Date.now())

describe('clock and tick', () => {
  it('start at the epoch, for a page loaded later', () => {
    cy.clock()
    render(TICKER).wait(60).get('p').should('have.text', '0')
    cy.tick(70).get('p').should('have.text', '3')
    now().should('equal', 70)
  })
  it('start at a given time, on the current page', () => {
    cy.visit('/').clock(new Date(5000))
    now().should('equal', 5000)
  })
  it('go back to their first time on a load', () => {
    cy.clock(1000).visit('/').tick(500).reload()
    now().should('equal', 1000)
  })
  it('leave the clock of the spec alone', () => cy.clock(0).then(() => expect(Date.now()).to.be.above(1e12)))
  it('replace only the named functions', () => {
    cy.clock(7, ['Date'])
    render(TICKER).get('p').should('not.have.text', '0')
    now().should('equal', 7)
  })
  it('replace animation frames and performance.now', () => {
    cy.clock()
    render('<script>requestAnimationFrame(() => { document.title = "drawn" })</script>')
      .wait(60)
      .title()
      .should('equal', '')
    cy.tick(16).title().should('equal', 'drawn')
    cy.window().its('performance').invoke('now').should('equal', 16)
  })
  it('yield one clock, also on this', function () {
    cy.clock(1).then((clock) => {
      expect(this.clock).to.equal(clock)
      cy.clock(99).should('equal', clock).tick(1).should('equal', clock)
    })
    now().should('equal', 2)
  })
  it('set the time without firing timers', () => {
    cy.clock()
    render(TICKER).clock().invoke('setSystemTime', 9000)
    now().should('equal', 9000).get('p').should('have.text', '0')
  })
  it('can be restored, for later loads too', () => {
    cy.clock().visit('/').clock().invoke('restore')
    now().should('be.above', 1e12)
    render(TICKER).get('p').should('not.have.text', '0')
  })
  it('FAILS /text/: a frozen timer never fires, and the timeout still runs', QUICK, () => {
    cy.clock()
    render(TICKER).get('p').should('not.have.text', '0')
  })
  it('FAILS /boom/: a timer throws', () => {
    cy.clock()
    render('<script>setTimeout(() => { throw new Error("boom") }, 5)</script>').tick(5)
  })
  it('FAILS /clock/: tick with no clock', () => cy.tick(1))
  it('FAILS /number/: tick with text', () => cy.clock().tick('1'))
  it('FAILS /number/: clock with text', () => cy.clock('2020-01-01'))
  it('FAILS /array/: clock with one name', () => cy.clock(0, 'Date'))
})

it('a clock works in an app that has a process of its own', () => {
  render('<script>window.process = { env: {}, nextTick: (callback) => callback() }</script>')
  cy.clock(5).window().its('Date').invoke('now').should('equal', 5)
  cy.tick(2).window().its('Date').invoke('now').should('equal', 7)
})
