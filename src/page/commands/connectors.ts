import { preview, previewText } from '../../shared/timeline/print'
import { isCy } from '../engine/chainer'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { command, query } from './built-in'
import { as } from './aliases'
import { UsageError } from '../engine/errors'
import { mixedWithValue } from '../engine/mixing'
import { inTime, isPromise } from '../engine/promises'
import { ensureFound, Subject } from '../engine/subject'
import { isThenable } from '../engine/timers'
import { isElement, toJQuery, withAppJQuery } from '../dom/nodes'

type Callback = (this: unknown, ...args: unknown[]) => unknown

/** Reads `([options], callback)`. */
function readCallback(context: CommandContext, args: unknown[]): { timeout: number; callback: Callback } {
  const [options, callback] = typeof args[0] === 'function' ? [undefined, ...args] : args
  if (typeof callback !== 'function')
    throw new UsageError(`\`cy.${context.name}()\` must be passed a callback function.`)
  return { timeout: context.timeout(options as CommonOptions | undefined), callback: callback as Callback }
}

/** Gives what the spec's callback returns or its promise resolves to. A chain counts as undefined. */
async function callBack(context: CommandContext, call: () => unknown, timeout: number): Promise<unknown> {
  const { command, queue, signal } = context
  const calledBefore = queue.lastCalled
  command.acceptsCommands = true
  command.timesItself = false
  const returned = call()
  // An overwrite's original command, called by the callback, has set it again, and brings its own timeout.
  const { timesItself } = command
  command.timesItself = true
  if (isPromise(returned)) return timesItself ? returned : inTime(command, returned, { timeout, signal })
  if (isCy(returned)) return undefined
  if (returned && queue.lastCalled !== calledBefore) throw mixedWithValue(command, returned)
  return returned
}

/** Yields the callback's value; without one, what its commands yield; without those, the subject. */
async function yieldFromCallback(context: CommandContext, args: unknown[], values: unknown[]): Promise<unknown> {
  const { timeout, callback } = readCallback(context, args)
  const { subject, engine, command } = context
  const value = await callBack(context, () => callback.apply(engine.mochaContext, values), timeout)
  command.hasOwnSubject = value !== undefined
  return command.hasOwnSubject ? value : subject
}

function ensureArrayLike({ name, subject }: CommandContext): unknown[] {
  const isList = typeof (subject as ArrayLike<unknown> | undefined)?.length === 'number'
  if (isList && (name === 'each' || typeof subject === 'object')) return Array.from(subject as ArrayLike<unknown>)
  throw new UsageError(
    `\`cy.${name}()\` can only operate on an array like subject. Your subject was: \`${preview(subject)}\``,
  )
}

/** Once a list has been spread, Cypress spreads it for every later `.then()` too. */
const spreadLists = new WeakSet<object>()

const then = command({ prevSubject: 'optional', quiet: true }, (context, ...args: unknown[]) => {
  const { subject } = context
  const given = withAppJQuery(subject)
  return yieldFromCallback(context, args, spreadLists.has(subject as object) ? Array.from(given as unknown[]) : [given])
})

const spread = command({ prevSubject: true, quiet: true }, (context, ...args: unknown[]) => {
  const items = ensureArrayLike(context)
  spreadLists.add(context.subject as object)
  return yieldFromCallback(context, args, items)
})

/** Every callback is called before any command that they queue runs, as in Cypress. */
const each = command({ prevSubject: true, quiet: true }, async (context, ...args: unknown[]) => {
  const { timeout, callback } = readCallback(context, args)
  const { subject, engine, command, signal } = context
  command.hasOwnSubject = command.runsAwaitedCommands = true
  for (const [index, entry] of ensureArrayLike(context).entries()) {
    const item = isPromise(entry) ? await inTime(command, entry, { timeout, signal }) : entry
    const given = isElement(item) ? toJQuery(item) : item
    let isLast = false
    const call = (): unknown => {
      const returned = callback.call(engine.mochaContext, given, index, subject)
      isLast = returned === false
      return returned
    }
    await callBack(context, call, timeout)
    if (isLast) break
  }
  return subject
})

const wrap = command({}, async (context, value: unknown, options?: CommonOptions) => {
  const { command, signal } = context
  const timeout = context.timeout(options)
  context.log?.set({ message: previewText(value) })
  command.takesAssertions = true
  // A chain given to `cy.wrap()` has run by now, and stands for what it yielded.
  if (isCy(value)) return command.attributes.prev?.chain.subject
  const subject = isThenable(value) ? await inTime(command, value, { timeout, signal }) : value
  // Assertions get an element as it was given, and not in a jQuery object.
  if (command.upcomingAssertions().length > 0) return Subject.of(subject)
  ensureFound(subject)
  return subject
})

const log = command({}, (context, ...args: unknown[]) => {
  context.log?.set({ message: args.map(previewText).join(', '), args: args.slice(1) })
  return null
})

/** In the viewer the queue holds after it. A run, as in Cypress, goes straight on. */
const pause = command({ prevSubject: 'optional' }, ({ command }) => command.chain.subject)

const debug = query({ prevSubject: 'optional' }, ({ command, queue, settings }) => {
  if (settings.isInteractive) {
    console.log('The subject of .debug():', queue.currentValue(command.chain.subject))
    // eslint-disable-next-line no-debugger -- that is what the command is for
    debugger
  }
  return (subject) => subject
})

export const connectorCommands = {
  then,
  spread,
  each,
  wrap,
  as,
  log,
  end: command({ prevSubject: 'optional', quiet: true }, () => null),
  noop: command({ quiet: true }, (_context, value: unknown) => value),
  debug,
  pause,
}
