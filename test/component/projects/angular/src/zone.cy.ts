import * as adapter from 'cypress/angular'
import { testAdapter } from './behaviour'
import { Late } from './components'

testAdapter(adapter)

it('notices a plain field that a timer has changed', () => {
  adapter.mount(Late)
  cy.contains('done')
})
