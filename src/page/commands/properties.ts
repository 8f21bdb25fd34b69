import { isPlainObject, toPath } from 'lodash'
import { preview } from '../../shared/timeline/print'
import type { Command } from '../engine/command'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { query } from './built-in'
import { CommandError, UsageError } from '../engine/errors'
import { isPromise } from '../engine/promises'
import { withAppJQuery } from '../dom/nodes'

type Path = string | number

function ensurePath({ name }: CommandContext, path: unknown): asserts path is Path {
  const noun = name === 'its' ? 'propertyName' : 'functionName'
  if (path === undefined || path === null || path === '')
    throw new UsageError(`\`cy.${name}()\` expects the ${noun} argument to have a value.`)
  if (typeof path === 'string' || typeof path === 'number') return
  throw new UsageError(`\`cy.${name}()\` only accepts a string or a number as the ${noun} argument.`)
}

/** The object that holds the last key of `path`. A key that has dots of its own wins over a nested one. */
function locate(name: string, subject: unknown, path: Path): { owner: Record<Path, unknown> | undefined; key: Path } {
  if (subject === undefined || subject === null) {
    throw new CommandError(
      `\`cy.${name}()\` errored because your subject is: \`${subject}\`. It has no property \`${path}\`.`,
    )
  }
  const keys = path in Object(subject) ? [path] : toPath(path)
  const key = keys.pop() ?? ''
  const owner = keys.reduce<unknown>((value, step) => (value as Record<Path, unknown> | undefined)?.[step], subject)
  return { owner: (owner ?? undefined) as Record<Path, unknown> | undefined, key }
}

function missing(name: string, path: Path, isPresent: boolean, value: unknown): Error {
  const cause = isPresent ? `returned a \`${value}\` value` : 'does not exist on your subject'
  return new CommandError(`\`cy.${name}()\` errored because the property: \`${path}\` ${cause}.`)
}

/** Only these assertions may judge a missing value. Most negations would hold of it, and hide a misspelt path. */
const ALLOWS_NO_VALUE = /^(to\.)?(not\.exist|not\.be\.ok|be\.undefined|be\.null|not\.eq|(deep\.)?eq(ual|l)?)$/

/** The same for `.its()`, where Cypress knows these spellings alone. */
const ALLOWS_NO_PROPERTY = new Set<unknown>(['not.exist', 'not.be.ok', 'be.undefined', 'be.null', 'eq', 'not.eq'])

export function mayHaveNoValue(command: Command): boolean {
  const chainers = command.upcomingAssertions()[0]?.attributes.args[0]
  return typeof chainers === 'string' && ALLOWS_NO_VALUE.test(chainers)
}

/** What to do after a method of a subject has been called, such as redrawing an Angular component. */
export const afterInvoke = new WeakMap<object, () => void>()

const its = query({ prevSubject: true }, (context, path: unknown, options?: CommonOptions, ...rest: unknown[]) => {
  ensurePath(context, path)
  if (options !== undefined && !isPlainObject(options))
    throw new UsageError('`cy.its()` only accepts an object as the options argument.')
  if (rest.length > 0)
    throw new UsageError('`cy.its()` does not accept additional arguments. Use `.invoke()` to call a function.')
  context.timeout(options)
  const isAsserted = ALLOWS_NO_PROPERTY.has(context.command.upcomingAssertions()[0]?.attributes.args[0])
  context.command.set({ ensureExistenceFor: 'subject' })
  return (subject) => {
    const { owner, key } = locate('its', withAppJQuery(subject), path)
    const value = owner?.[key]
    if (isAsserted || (value !== undefined && value !== null)) return value
    throw missing('its', path, owner !== undefined && key in Object(owner), value)
  }
})

const invoke = query({ prevSubject: true }, (context, ...given: unknown[]) => {
  const options = (isPlainObject(given[0]) ? given.shift() : undefined) as CommonOptions | undefined
  const [path, ...args] = given
  ensurePath(context, path)
  context.timeout(options)
  const { command } = context
  command.set({ ensureExistenceFor: false })
  context.log?.set({ message: `.${path}(${args.map(preview).join(', ')})` })
  return (subject) => {
    const { owner, key } = locate('invoke', withAppJQuery(subject), path)
    const method = owner?.[key]
    if (method === undefined || method === null)
      throw missing('invoke', path, owner !== undefined && key in Object(owner), method)
    if (typeof method !== 'function') {
      throw new CommandError(
        `\`cy.invoke()\` errored because the property: \`${path}\` returned a \`${typeof method}\` value instead of a function. Use \`.its()\` to read it.`,
      )
    }
    const running = context.engine.queue?.current
    if (running) running.hasEffects = true
    const result: unknown = method.apply(owner, args)
    const refresh = afterInvoke.get(subject as object)
    refresh?.()
    return refresh && isPromise(result) ? Promise.resolve(result).finally(refresh) : result
  }
})

export const propertyCommands = { its, invoke }
