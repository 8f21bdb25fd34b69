import { createSagaMonitor, emit } from 'leyland/emitter'

emit({ type: 'saved', state: { count: 1 }, label: 'Saved' })
createSagaMonitor().effectCancelled(1)
// @ts-expect-error An event needs a type.
emit({ state: 1 })

cy.appEvents({ source: 'redux', changes: 'todos.0' }).then((events) => events[0].changes[0].kind === 'added')
cy.waitForAppEvent(['a', /b/]).then((events) => events.length)
cy.waitForAppEvent('a').then((event) => event.state.anything)
cy.appState<number>('count', { store: 'cart' }).then((count) => count.toFixed())
cy.get('p').toMatchSnapshot('name').click()
// @ts-expect-error There is no such source.
cy.appEvents({ source: 'redx' })

// A project's own commands of these names replace ours, as methods or as properties.
declare global {
  namespace Cypress {
    interface Chainable {
      dispatch(type: string, times: number): Chainable<boolean>
      component: (name: string) => Chainable<number>
    }
  }
}

Cypress.Commands.add('dispatch', (type, times) => cy.wrap(type.repeat(times) === ''))
cy.dispatch('a', 2).then((isEmpty: boolean) => isEmpty)
cy.component('a').then((count) => count.toFixed())
// @ts-expect-error Our signature is gone.
cy.dispatch({ type: 'a' })
