describe("the to-do list's store", () => {
  beforeEach(() => {
    cy.intercept('GET', '/api/todos', { fixture: 'todos' })
    cy.intercept('PUT', '/api/todos', { statusCode: 204 })
    cy.visit('index.html')
    cy.waitForAppEvent('todos/loaded')
  })

  it('changes one field when an item is checked', () => {
    cy.contains('li', 'Buy milk').find('input').check()
    cy.waitForAppEvent({ changes: 'todos.0.done' })
      .its('changes')
      .should('deep.equal', [{ path: ['todos', 0, 'done'], kind: 'changed', before: false, after: true }])
  })

  it('runs the saga for an action that the test dispatches', () => {
    cy.dispatch({ type: 'todos/added', payload: 'Call the bank' })
    cy.waitForAppEvent(['todos/added', 'todos/saved'])
    cy.appState('todos.2.title').should('equal', 'Call the bank')
    cy.appEvents('@saga_effectRejected').should('be.empty')
  })

  it('goes through the same actions as ever', () => {
    cy.get('[name=title]').type('Call the bank{enter}')
    cy.waitForAppEvent('todos/saved')
    cy.appEvents({ source: 'redux', type: /added|saved/ }).toMatchSnapshot()
  })
})
