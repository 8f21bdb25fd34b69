import '@4tw/cypress-drag-drop'
import { QUICK, render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => {
  render(`<style>div { height: 60px } #bin { padding: 20px }</style>
    <div id="card" draggable="true" ondragstart="event.dataTransfer.setData('text', this.id)">Card</div>
    <div id="bin" ondragover="this.prepend(card)" ondrop="this.title = event.dataTransfer.getData('text')"></div>
    <div id="knob" onmousedown="from = event.clientX" onmouseup="this.textContent = event.clientX - from"></div>`)
})

it('drags one element onto another', () => {
  cy.get('#card').drag('#bin')
  cy.get('#bin').should('have.attr', 'title', 'card').find('#card')
})

it('moves an element by a distance', () => {
  cy.get('#knob').move({ deltaX: 40, deltaY: 0 })
  cy.get('#knob').should('have.text', '40')
})

it('FAILS /#nowhere/: a missing target', QUICK, () => {
  cy.get('#card').drag('#nowhere')
})
