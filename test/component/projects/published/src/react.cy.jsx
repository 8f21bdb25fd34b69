import { mount } from '@cypress/react'

it('mounts with @cypress/react', () => {
  mount(<p>One</p>).then(({ rerender }) => rerender(<p>Two</p>))
  cy.get('p').should('have.text', 'Two')
})

it('FAILS /user is required/: a render error in the last command', () => {
  const Broken = () => assert.fail('user is required')
  mount(<Broken />)
})
