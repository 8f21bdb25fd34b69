import { createSignal } from 'solid-js'

function Counter() {
  const [count, setCount] = createSignal(0)
  return <button onClick={() => setCount(count() + 1)}>{count()}</button>
}

for (const test of ['first', 'second']) {
  it(`counts from zero in the ${test} test`, () => {
    cy.mount(() => <Counter />)
    cy.get('button').click()
    cy.get('button').should('have.text', '1')
  })
}
