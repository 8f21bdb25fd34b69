import { mount } from '../../adapter/index.mjs'

Cypress.Commands.add('mount', mount)
