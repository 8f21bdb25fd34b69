import { mount } from 'leyland/next'
import '../../styles/global.css'

Cypress.Commands.add('mount', mount)
