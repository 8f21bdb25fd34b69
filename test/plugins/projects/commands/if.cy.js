import 'cypress-if'
import { QUICK, render } from '../../../conformance/cypress/support/helpers'

let taken
const take = (branch) => () => void taken.push(branch)

beforeEach(() => {
  taken = []
  render('<input type="checkbox"><p>Shown</p><dialog>Hidden</dialog>')
})

it('takes the branch that holds', () => {
  cy.get('p').if().then(take('exists')).else().then(take('missing'))
  cy.get('#none').if().click().then(take('exists')).else().then(take('missing'))
  cy.get('dialog').if('visible').then(take('visible')).else().then(take('hidden')).finally().then(take('finally'))
  cy.contains('Nowhere').if().then(take('found'))
  cy.get('p').find('b').if().then(take('found'))
  cy.then(() => expect(taken).to.deep.equal(['exists', 'missing', 'hidden', 'finally']))
})

it('keeps the subject for each branch', () => {
  cy.get('input').if('checked').uncheck().else().check().finally().should('be.checked')
  cy.wrap(2).if('equal', 2).should('equal', 2).else().raise('not two')
})

it('skips the assertions of a branch that is not taken', () => {
  cy.get('#none').if().should('have.text', 'never').else().then(take('else'))
  cy.then(() => expect(taken).to.deep.equal(['else']))
})

it('branches on a failed task and a missing alias', () => {
  cy.task('refuse').if('failed').then(take('failed')).else().then(take('passed'))
  cy.get('@none').if().then(take('alias')).else().then(take('no alias'))
  cy.then(() => expect(taken).to.deep.equal(['failed', 'no alias']))
})

it('FAILS /Other/: an assertion in the branch that is taken', QUICK, () => {
  cy.get('p').if().should('have.text', 'Other')
})

it('FAILS /No banner/: a raised error', () => {
  cy.get('#banner').if().log('there').else().raise(new Error('No banner'))
})

it('FAILS /#none/: a query with no `if` after it', QUICK, () => {
  cy.get('#none')
})

it('FAILS /The task refused/: a task with no `if` after it', () => {
  cy.task('refuse')
})
