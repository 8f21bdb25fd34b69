Cypress.Commands.add('fromSupportFile', () => cy.wrap('support'))
