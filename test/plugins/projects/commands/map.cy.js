import 'cypress-map'
import { later, QUICK, render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => {
  render(`<ul><li>1</li><li>2</li></ul><p id="total">3</p>
    <table><tr><td>a</td><td>b</td></tr><tr><td>c</td><td>d</td></tr></table>`)
})

it('retries a chain of its queries as a whole', () => {
  later((document) => document.querySelector('ul').insertAdjacentHTML('beforeend', '<li>4</li>'))
  cy.get('li')
    .map('innerText')
    .map(Number)
    .reduce((sum, item) => sum + item)
    .should('equal', 7)
})

it('reads lists, tables and objects', () => {
  cy.get('li').should('read', ['1', '2'])
  cy.get('li').mapInvoke('getAttribute', 'id').should('deep.equal', [null, null])
  cy.get('table')
    .table(0, 1)
    .should('deep.equal', [['c', 'd']])
  cy.getInOrder('#total', 'li').map('innerText').should('deep.equal', ['3', '1', '2'])
  cy.wrap({ age: '20' }).update('age', Number).print().should('possess', 'age', 20)
  cy.get('li').map('innerText').at(-1).should('equal', '2')
})

it('passes elements from query to query as they are', () => {
  cy.get('li')
    .at(-1)
    .apply((element) => element.innerText)
    .should('equal', '2')
  cy.get('li').at(0).should('have.text', '1').click().next().should('have.text', '2')
  cy.get('li').invoke('toArray').should('be.an', 'array').its(1).its('localName').should('equal', 'li')
})

it('runs commands for each item', () => {
  cy.wrap([1, 2])
    .mapChain((item) => cy.task('echo', item * 2))
    .should('deep.equal', [2, 4])
})

it('waits for an element to settle and to go', () => {
  cy.get('#total').stable('text', 60).should('have.text', '3')
  later((document) => document.querySelector('#total').remove())
  cy.detaches('#total')
})

it('FAILS /deeply equal/: a mapped list that differs', QUICK, () => {
  cy.get('li').map('innerText').should('deep.equal', ['1', '3'])
})

it('FAILS /to read 1, 9/: texts that differ', QUICK, () => {
  cy.get('li').should('read', ['1', '9'])
})
