import { added, changed, inApp, open, types } from './helpers'

describe('MobX', () => {
  beforeEach(() => open('mobx'))

  it('has one store, which holds the other observables', () =>
    cy.appState('todos').should('deep.equal', [{ done: false, title: 'First' }]))
  it('makes one event of an outermost action', () => {
    cy.dispatch({ type: 'add', payload: 'Second' })
    cy.appEvents(/add|label/)
      .should(types(['add']))
      .its(0)
      .should('deep.include', {
        store: 'TodoList',
        changes: [added(['todos', 1], { done: false, title: 'Second' }), added(['labels', 'Second'], 'new')],
      })
  })
  it("credits a nested object's action to its store", () => {
    inApp((win) => win.list.todos[0].toggle())
    cy.waitForAppEvent({ store: 'TodoList', type: 'toggle' })
      .its('changes')
      .should('deep.equal', [changed(['todos', 0, 'done'], false, true)])
  })
  it('sees a change outside an action', () =>
    inApp((win) => win.list.todos.pop()).waitForAppEvent({ type: 'direct', changes: 'todos' }))
  it('runs no computed value, and wakes no reaction', () => {
    cy.dispatch({ type: 'add', payload: 'Second' }).appState('todos').should('have.length', 2)
    cy.window().should('include', { computations: 0, reactions: 1 })
  })
})
