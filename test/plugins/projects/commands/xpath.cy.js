import 'cypress-xpath'
import { later, QUICK, render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => render('<ul><li>fig</li><li>plum</li></ul><ol><li onclick="this.id = 1">kiwi</li></ol>'))

it('yields elements, numbers, strings and booleans', () => {
  cy.xpath('//ol/li').click().should('have.id', '1')
  cy.xpath('count(//li)').should('equal', 3)
  cy.xpath('string(//li[2])').should('equal', 'plum')
  cy.xpath('boolean(//table)').should('equal', false)
})

it('searches from the subject and inside `within`', () => {
  cy.get('ul').xpath('./li').should('have.length', 2)
  cy.get('ol').within(() => cy.xpath('./li').should('have.text', 'kiwi'))
})

it('retries until it finds, and until its assertions hold', () => {
  later((document) => document.body.append(document.createElement('hr')))
  cy.xpath('//hr')
  later((document) => document.querySelector('ol').remove())
  cy.xpath('//li').should('have.length', 2).and('contain', 'fig')
  cy.xpath('//ol').should('not.exist')
})

it('passes on the subject that an assertion yields, and runs each assertion once', () => {
  cy.xpath('//ol/li').should('have.attr', 'onclick').and('contain', 'this.id').its('length').should('equal', 11)
})

it('FAILS /after 80ms.*Expected to find element: `..table`/: no match', () => {
  cy.xpath('//table', { timeout: 80 })
})

it('FAILS /plum/: an assertion that never holds', QUICK, () => {
  cy.xpath('//ol/li').should('have.text', 'plum')
})

it('FAILS /not a valid XPath/: a broken expression', () => {
  cy.xpath('//[')
})
