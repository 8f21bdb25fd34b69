describe('the counter', () => {
  it('reports each step', () => {
    cy.visit('index.html')
    cy.get('button').click().click()
    cy.appEvents('increment').should('have.length', 2)
    cy.appEvents({ changes: 'count' }).its('1.changes.0').should('include', { before: 1, after: 2 })
    cy.appState().should('deep.equal', { count: 2 })
  })

  it('can still be watched by hand', () => {
    cy.visit('index.html', { onBeforeLoad: (win) => cy.spy(win, 'postMessage').as('postMessage') })
    cy.get('button').click()
    // One message announces the emitter, and one is the click's.
    cy.get('@postMessage').should('have.callCount', 2)
  })
})
