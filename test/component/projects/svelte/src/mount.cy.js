import Stepper from './Stepper.svelte'

it('takes props and context, and yields the exports', () => {
  const props = { initial: 4, onchange: cy.spy().as('change') }
  cy.mount(Stepper, { props, context: new Map([['label', 'More']]) }).as('mounted')
  cy.contains('More').click()
  cy.get('@change').should('have.been.calledOnceWith', 5)
  cy.get('@mounted').then(({ component }) => void component.reset())
  cy.get('output').should('have.text', '0')
})

it('unmounts between tests and before a second mount', () => {
  const ondestroy = cy.spy()
  cy.get('[data-cy-root]').should('be.empty')
  cy.mount(Stepper, { props: { ondestroy } })
  cy.mount(Stepper).then(() => expect(ondestroy).to.have.been.calledOnce)
  cy.get('output').should('have.length', 1)
})

it('FAILS /valueOf/: a render error in the last command', () => {
  cy.mount(Stepper, { props: { initial: null } })
})
