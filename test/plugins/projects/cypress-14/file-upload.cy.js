import 'cypress-file-upload'
import { render } from '../../../conformance/cypress/support/helpers'

it('attaches a JSON fixture, which the plugin expects to come parsed', () => {
  render('<input type="file">')
  cy.get('input').attachFile('user.json')
  cy.get('input')
    .then(([input]) => input.files[0].text())
    .then(JSON.parse)
    .should('deep.equal', { name: 'Ada' })
})
