import { mount } from 'cypress/vue'
import { h } from 'vue'
import { createVuetify } from 'vuetify'
import { VApp } from 'vuetify/components/VApp'
import 'vuetify/styles'

// Vuetify's menus resize in their own resize listener, which the browser reports as an error.
Cypress.on('uncaught:exception', ({ message }) => !message.includes('ResizeObserver loop'))

Cypress.Commands.add('mount', mount)
Cypress.Commands.add('mountWithVuetify', (component) =>
  mount(() => h(VApp, () => component), { global: { plugins: [createVuetify()] } }),
)
