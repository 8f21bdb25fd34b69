import { each, recurse } from 'cypress-recurse'
import 'cypress-recurse/commands'
import { counted, render } from '../../../conformance/cypress/support/helpers'

it('repeats commands until the check holds', () => {
  const url = counted()
  recurse(
    () => cy.request(url).its('body.count'),
    (count) => count === 3,
    { delay: 5 },
  ).should('equal', 3)
})

it('acts between tries, and takes assertions as its check', () => {
  render('<button onclick="this.textContent++">0</button>')
  cy.recurse(
    () => cy.get('button').invoke('text'),
    (text) => expect(text).to.equal('2'),
    { delay: 5, post: () => cy.get('button').click() },
  )
  cy.get('button').should('have.text', '2')
})

it('goes through a list until told to stop', () => {
  const seen = []
  cy.wrap([1, 2, 3]).then(
    each(
      (item) => void seen.push(item),
      (item) => item === 2,
    ),
  )
  cy.wrap(seen).should('deep.equal', [1, 2])
})

it('FAILS /limit/i: a check that never holds', () => {
  recurse(
    () => cy.wrap(1),
    (value) => value === 2,
    { limit: 3, delay: 5 },
  )
})
