// Errors for commands that are called where they can't run.
import { preview } from '../../shared/timeline/print'
import type { Command } from './command'
import { UsageError } from './errors'

export function mixedWithPromise(command: Command, called: Command): Error {
  return new UsageError(
    `\`cy.${command.name}()\` returned a promise from a command while also invoking \`cy.${called.name}()\`.\n\n` +
      'Commands are queued, so nothing could run until the promise settled. Use commands or a promise, not both; ' +
      'commands also cannot be called from event listeners or route handlers.',
  )
}

export function mixedWithValue(command: Command, value: unknown): Error {
  return new UsageError(
    `\`cy.${command.name}()\` failed because you are mixing up async and sync code: it invoked one or more commands ` +
      `but returned a different value, ${preview(value)}.\n\nReturn nothing, or return \`cy.wrap(value)\`.`,
  )
}

export function strayCommand(current: Command, called: Command): Error {
  if (current.definition.kind === 'command') return mixedWithPromise(current, called)
  return new UsageError(
    `You invoked a command inside a query, an assertion callback or an event listener: \`cy.${called.name}()\`. ` +
      'Those may run many times or never. Move it into `.then()`.',
  )
}
