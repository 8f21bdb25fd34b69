import { mount } from '@cypress/vue'
import { h } from 'vue'

for (const text of ['One', 'Two']) {
  it(`mounts only ${text} with @cypress/vue`, () => {
    mount({ render: () => h('p', text) })
    cy.get('p').should('have.text', text)
  })
}
