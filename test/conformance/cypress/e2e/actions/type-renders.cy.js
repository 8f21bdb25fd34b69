import { render } from '../../support/helpers'

// As React does with a form that validates in a promise: the render is a task, queued some microtasks after the key.
const FORM = `<input><output></output><script>
  const { port1, port2 } = new MessageChannel()
  const field = document.querySelector('input')
  port1.onmessage = () => document.querySelector('output').append(field.value + ' ')
  field.oninput = async () => {
    for (let step = 0; step < 50; step++) await null
    port2.postMessage(null)
  }
</script>`

it('the app renders each key before it gets the next', () => {
  render(FORM)
  cy.get('input').type('abc')
  cy.get('output').should('have.text', 'a ab abc ')
})
