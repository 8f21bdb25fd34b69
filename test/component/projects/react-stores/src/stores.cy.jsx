import { configureStore } from '@reduxjs/toolkit'
import { Provider, useSelector } from 'react-redux'
import { mount } from 'leyland/react'

const reducer = (state = { count: 0 }, { type }) => (type === 'added' ? { count: state.count + 1 } : state)
const Count = () => <output>{useSelector(({ count }) => count)}</output>

for (const test of ['first', 'second']) {
  it(`sees only the store of the ${test} test`, () => {
    mount(
      <Provider store={configureStore({ reducer })}>
        <Count />
      </Provider>,
    )
    cy.dispatch({ type: 'added' })
    cy.get('output').should('have.text', '1')
    cy.appState('count').should('equal', 1)
    cy.appEvents().should('have.length', 1)
  })
}
