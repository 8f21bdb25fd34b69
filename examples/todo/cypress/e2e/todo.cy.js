describe('the to-do list', () => {
  beforeEach(() => {
    cy.intercept('GET', '/api/todos', { fixture: 'todos' }).as('load')
    cy.intercept('PUT', '/api/todos', { statusCode: 204 }).as('save')
    cy.visit('index.html')
    cy.wait('@load')
  })

  it('shows the saved items', () => {
    cy.get('li').should('have.length', 2)
    cy.contains('li', 'Water the plants').should('have.class', 'done')
  })

  it('adds an item and saves it', () => {
    cy.get('[name=title]').type('Call the bank{enter}')
    cy.get('li').last().should('have.text', 'Call the bank')
    cy.wait('@save').its('request.body.2').should('deep.equal', { title: 'Call the bank', done: false })
  })

  it('counts what is left', () => {
    cy.contains('li', 'Buy milk').find('input').check()
    cy.get('[role=status]').should('have.text', '0 left')
  })

  it('says when saving fails', () => {
    cy.intercept('PUT', '/api/todos', { statusCode: 500 })
    cy.get('[name=title]').type('Call the bank{enter}')
    cy.get('[role=status]').should('have.text', 'Not saved')
  })
})
