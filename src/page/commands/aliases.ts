import { isPlainObject } from 'lodash'
import type { CommandContext } from '../app/command-context'
import { holdsElements } from '../dom/nodes'
import { ensureAliasName } from '../engine/attempt'
import { UsageError } from '../engine/errors'
import { Subject } from '../engine/subject'
import { query } from './built-in'

function readType(options: unknown = {}): 'query' | 'static' {
  if (!isPlainObject(options)) {
    throw new UsageError(
      `\`cy.as()\` only accepts an options object for its second argument. You passed: \`${options}\``,
    )
  }
  const type = (options as { type?: unknown }).type || 'query'
  if (type === 'query' || type === 'static') return type
  throw new UsageError(`\`cy.as()\` only accepts a \`type\` of \`'query'\` or \`'static'\`. You passed: \`${type}\``)
}

/** Names `subject`, whose value is now `value`, and the command that yielded it. */
export function addAlias(
  { attempt, engine, command }: CommandContext,
  name: unknown,
  subject: Subject,
  value: unknown,
): void {
  ensureAliasName(name)
  const { prev } = command.attributes
  attempt.aliases.set(name, { name, subject, command: prev })
  engine.mochaContext![name] = value
  prev?.attributes.onAlias?.(name)
  prev?.attributes.logs[0]?.set({ alias: `@${name}`, aliasType: holdsElements(value) ? 'dom' : 'primitive' })
}

export const as = query({ prevSubject: true, quiet: true }, (context, name: unknown, options?: unknown) => {
  const isStatic = readType(options) === 'static'
  const live = context.command.chain.subject
  const value = context.queue.currentValue(live)
  addAlias(context, name, isStatic ? Subject.of(value) : live, value)
  return (subject) => subject
})
