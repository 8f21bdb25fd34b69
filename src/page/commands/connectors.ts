import { isPlainObject } from 'lodash'
import { preview, previewText } from '../../shared/timeline/print'
import { ensureAliasName } from '../engine/attempt'
import { isCy } from '../engine/chainer'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { command } from './built-in'
import { UsageError } from '../engine/errors'
import { mixedWithValue, neverResolved } from '../engine/queue'
import { asSubjectValue, ensureFound, Subject } from '../engine/subject'
import { isThenable, withTimeout } from '../engine/timers'
import { holdsElements, withAppJQuery } from '../dom/nodes'

type Callback = (this: unknown, ...args: unknown[]) => unknown

function readCallback({ name }: CommandContext, args: unknown[]): { options?: CommonOptions; callback: Callback } {
  const options = (isPlainObject(args[0]) ? args.shift() : undefined) as CommonOptions | undefined
  if (typeof args[0] !== 'function') throw new UsageError(`\`cy.${name}()\` must be passed a callback function.`)
  return { options, callback: args[0] as Callback }
}

/** Waits for a callback's promise. A built-in command that it has called directly brings its own timeout. */
function awaitReturned(context: CommandContext, returned: unknown, timeout: number): unknown {
  if (isCy(returned)) return undefined
  if (!isThenable(returned)) return returned
  return withTimeout(returned, timeout, () => neverResolved(context.name, timeout))
}

function callBack(context: CommandContext, args: unknown[], toArguments: (subject: unknown) => unknown[]): unknown {
  const { options, callback } = readCallback(context, args)
  const { subject, engine, command, queue } = context
  const timeout = context.timeout(options)
  command.acceptsCommands = true
  command.timesItself = false
  const returned = callback.apply(engine.mochaContext, toArguments(subject))
  const finish = (value: unknown): unknown =>
    value === undefined && !queue.hasCalledCommands ? Subject.of(subject) : value
  if (isCy(returned)) return finish(undefined)
  if (!isThenable(returned)) {
    // A library's promise may have been given the subject, and what goes on from there is no part of this command.
    if (typeof args[1] === 'function') command.acceptsCommands = false
    if (returned !== undefined && queue.hasCalledCommands) throw mixedWithValue(command, returned)
    return finish(returned)
  }
  // An overwrite's original command, called from here, has set `timesItself` again.
  const awaited = Promise.resolve(command.timesItself ? returned : awaitReturned(context, returned, timeout))
  command.timesItself = true
  return awaited.then((value) => finish(queue.hasCalledCommands ? undefined : value))
}

function ensureArrayLike({ name, subject }: CommandContext): unknown[] {
  if (typeof (subject as ArrayLike<unknown> | undefined)?.length === 'number')
    return Array.from(subject as ArrayLike<unknown>)
  throw new UsageError(
    `\`cy.${name}()\` can only operate on an array like subject. Your subject was: \`${preview(subject)}\``,
  )
}

const then = command({ prevSubject: 'optional', quiet: true }, (context, ...args: unknown[]) =>
  callBack(context, args, (subject) => [withAppJQuery(subject)]),
)

const spread = command({ prevSubject: true, quiet: true }, (context, ...args: unknown[]) =>
  callBack(context, args, () => ensureArrayLike(context)),
)

/** Every callback is called before any command that they queue runs, as in Cypress. */
const each = command({ prevSubject: true, quiet: true }, async (context, ...args: unknown[]) => {
  const { options, callback } = readCallback(context, args)
  const { subject, engine } = context
  const items = ensureArrayLike(context)
  const timeout = context.timeout(options)
  await context.queue.runBlock(async () => {
    for (const [index, item] of items.entries()) {
      const returned = callback.call(engine.mochaContext, withAppJQuery(asSubjectValue(item)), index, subject)
      if (returned === false) break
      await awaitReturned(context, returned, timeout)
    }
  })
  return Subject.of(subject)
})

const wrap = command({}, (context, value: unknown, options?: CommonOptions) => {
  const timeout = context.timeout(options)
  context.log?.set({ message: previewText(value) })
  if (context.command.upcomingAssertions().length === 0) ensureFound(value)
  // A chain given to `cy.wrap()` has run by now, and stands for what it yielded.
  if (isCy(value)) return context.command.attributes.prev?.chain.subject
  return awaitReturned(context, value, timeout)
})

const as = command({ prevSubject: true, quiet: true }, (context, name: unknown, options: { type?: string } = {}) => {
  ensureAliasName(name)
  if (!isPlainObject(options))
    throw new UsageError(
      `\`cy.as()\` only accepts an options object for its second argument. You passed: \`${options}\``,
    )
  const { type = 'query' } = options
  if (type !== 'query' && type !== 'static') {
    throw new UsageError(`\`cy.as()\` only accepts a \`type\` of \`'query'\` or \`'static'\`. You passed: \`${type}\``)
  }
  const { attempt, engine, command, subject: value } = context
  const live = command.chain.subject
  const subject = type === 'static' ? Subject.of(value) : live
  attempt.aliases.set(name, { name, subject, command: command.attributes.prev })
  engine.mochaContext![name] = value
  command.attributes.prev?.attributes.onAlias?.(name)
  command.attributes.prev?.attributes.logs[0]?.set({
    alias: `@${name}`,
    aliasType: holdsElements(value) ? 'dom' : 'primitive',
  })
  return live
})

const log = command({}, (context, ...args: unknown[]) => {
  context.log?.set({ message: args.map(previewText).join(', '), args: args.slice(1) })
  return null
})

/** In the viewer the queue holds after it. A run, as in Cypress, goes straight on. */
const pause = command({ prevSubject: 'optional' }, ({ command }) => command.chain.subject)

const debug = command({ prevSubject: 'optional' }, ({ command, settings, subject }) => {
  if (settings.isInteractive) {
    console.log('The subject of .debug():', subject)
    // eslint-disable-next-line no-debugger -- that is what the command is for
    debugger
  }
  return command.chain.subject
})

export const connectorCommands = {
  then,
  spread,
  each,
  wrap,
  as,
  log,
  end: command({ prevSubject: 'optional', quiet: true }, () => null),
  debug,
  pause,
}
