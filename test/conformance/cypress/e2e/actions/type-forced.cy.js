import { render } from '../../support/helpers'

it('a forced type() leaves a read-only editor as it is', () => {
  render('<div contenteditable="false"><p>Text</p></div>')
  cy.get('div').type('more', { force: true })
  cy.get('div').should('have.text', 'Text')
})
