import '@testing-library/cypress/add-commands'
import { later, QUICK, render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => {
  render(`<form aria-label="Sign in"><label>Name <input></label><button type="button">Save</button></form>
    <section data-testid="other" data-qa="panel"><button>Save</button><p>Saved</p></section>`)
})

it('finds by role, label and text, and acts on what it found', () => {
  cy.findByLabelText('Name').type('Ada')
  cy.findByDisplayValue('Ada').should('match', 'input')
  cy.findAllByRole('button', { name: /save/i }).should('have.length', 2)
})

it('searches inside the subject, `within` and a container', () => {
  cy.findByTestId('other').findByRole('button').should('not.have.attr', 'type')
  cy.findByRole('form').within(() => cy.findByRole('button').should('have.attr', 'type', 'button'))
  cy.get('form').then((container) => cy.findByText('Saved', { container }).should('not.exist'))
})

it('waits for elements to come and go', () => {
  later((document) => (document.querySelector('p').textContent = 'Sent'))
  cy.findByText('Sent').should('be.visible')
  cy.findByText('Saved').should('not.exist')
})

it('looks an alias up again', () => {
  cy.findByText('Saved').as('note')
  cy.get('p').then(($p) => $p.replaceWith('<p id="new">Saved</p>'))
  cy.get('@note').should('have.id', 'new')
})

it('takes its configuration', () => {
  cy.configureCypressTestingLibrary({ testIdAttribute: 'data-qa' })
  cy.findByTestId('panel').should('match', 'section')
})

it('FAILS /after 80ms.*Unable to find an element with the text: Lost/: a missing element', () => {
  cy.findByText('Lost', { timeout: 80 })
})

it('FAILS /Found multiple elements/: several matches', QUICK, () => {
  cy.findByText('Save')
})

it('FAILS /not to exist|continuously found/: an element that stays', QUICK, () => {
  cy.findByText('Saved').should('not.exist')
})
