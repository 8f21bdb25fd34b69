it('has no tags', () => expect(Cypress.spec.name).to.equal('c.cy.js'))
