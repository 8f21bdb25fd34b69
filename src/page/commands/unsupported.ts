import { mapValues } from 'lodash'
import { command } from './built-in'
import { UsageError } from '../engine/errors'

const REASONS = {
  prompt: 'It needs Cypress Cloud. Write the steps as commands.',
}

export const refuse = (api: string, reason: string) => (): never => {
  throw new UsageError(`\`${api}()\` is not supported. ${reason}`)
}

/** Commands that specs may know from Cypress, and that say why they can't run. */
export const unsupportedCommands = {
  ...mapValues(REASONS, (reason, name) => command({}, refuse(`cy.${name}`, reason))),
  mount: command({}, () => {
    throw new UsageError(
      "`cy.mount()` must be implemented by the project. In the component support file, import `mount` from an adapter such as `leyland/react`, and call `Cypress.Commands.add('mount', mount)`.",
    )
  }),
}
