import { mount } from 'cypress-ct-lit'

Cypress.Commands.add('mount', mount)
