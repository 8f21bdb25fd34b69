// Cypress has changed how it judges elements. The conformance suite follows no version, so it can't show that.
import { test } from 'node:test'
import { expectVerdicts } from '../support/verdicts.mjs'

const PAGE = `<!doctype html><html><head></head><body>
  <div id="spilling" style="height: 0">Text</div>
  <div style="opacity: 0"><p id="faded">Text</p></div>
  <div style="height: 20px; overflow: clip"><p id="clipped" style="position: relative; top: 99px">Text</p></div>
  <div id="strip" style="width: 300px; overflow: auto"><button style="margin: 0 900px 0 200px">Near the edge</button></div>
</body></html>`

function following(cypressVersion, spec) {
  const files = { 'package.json': { leyland: { cypressVersion } }, 'page.html': PAGE }
  test(`elements as Cypress ${cypressVersion} judges them`, () => expectVerdicts({ files }, spec))
}

following('5.6.0', () => {
  beforeEach(() => cy.visit('page.html'))
  it('passes negated assertions on a missing element', () => {
    cy.get('#none').should('not.be.visible').and('not.have.class', 'open').and('not.contain', 'Text')
  })
  it('FAILS /never found it/: a plain assertion on a missing element', () => {
    cy.get('#none', { timeout: 0 }).should('be.visible')
  })
  it('sees a transparent element', () => cy.get('#faded').should('be.visible'))
})

following('13.17.0', () => {
  beforeEach(() => cy.visit('page.html'))
  it('FAILS /never found it/: not.be.visible on a missing element', () => {
    cy.get('#none', { timeout: 0 }).should('not.be.visible')
  })
  it('misses a transparent element', () => cy.get('#faded').should('not.be.visible'))
  it('misses text that spills out of a flat box', () => cy.get('#spilling').should('not.be.visible'))
  it('overlooks overflow: clip', () => cy.get('#clipped').should('be.visible'))
  it('closes tags for jQuery', () => expect(Cypress.$('<div /><p>Text</p>').length).to.equal(2))
})

following('14.5.4', () => {
  beforeEach(() => cy.visit('page.html'))
  it('sees text that spills out of a flat box', () => cy.get('#spilling').should('be.visible'))
  it('minds overflow: clip', () => cy.get('#clipped').should('not.be.visible'))
  it('leaves tags open for jQuery', () => expect(Cypress.$('<div /><p>Text</p>').length).to.equal(1))
  it('centers an element only vertically', () => {
    cy.get('button').click({ scrollBehavior: 'center' }).parent().should('have.prop', 'scrollLeft', 0)
  })
})
