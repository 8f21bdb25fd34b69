describe('the cart', () => {
  beforeEach(() => cy.visit('index.html'))

  it('adds an item', () => {
    cy.contains('Add a fig').click()
    cy.waitForAppEvent('add').its('data.args').should('deep.equal', ['Fig'])
    cy.appState('items').should('deep.equal', ['Fig'])
  })

  it('is emptied by checking out', () => {
    cy.intercept('POST', '/api/orders', 'Order 7')
    cy.dispatch({ type: 'add', payload: 'Plum' })
    cy.contains('Check out').click()
    cy.waitForAppEvent({ type: 'checkOut', changes: 'items' })
      .its('state')
      .should('deep.equal', { items: [], receipt: 'Order 7' })
    cy.contains('Order 7')
  })
})
