import * as adapter from 'cypress/angular-zoneless'
import { testAdapter } from './behaviour'

testAdapter(adapter)

it('has no zone.js', () => {
  expect(window).not.to.have.property('Zone')
})
