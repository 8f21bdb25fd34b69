import { mount } from 'cypress/react'
import '../../src/global.css'

Cypress.Commands.add('mount', mount)
