it('has the globals', { retries: 1 }, () => {
  cy.get('a').should(($link) => expect($link).to.be.visible)
  // @ts-expect-error no such command
  cy.gett(Cypress.version)
})
