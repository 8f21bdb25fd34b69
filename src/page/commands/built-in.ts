import Bluebird from 'bluebird'
import { isPlainObject } from 'lodash'
import { CommandContext } from '../app/command-context'
import type { Runtime } from '../app/runtime'
import { subjectKinds, typeOf } from '../engine/definition'
import type { Definition, Kind, PrevSubject, UserFunction } from '../engine/definition'
import { Log } from '../engine/log'
import { asSubjectValue, ensureAttached, ensureSubjectKind } from '../engine/subject'
import type { QueryFn } from '../engine/subject'

export interface Traits {
  prevSubject?: PrevSubject
  /** Leaves no entry on the timeline. */
  quiet?: boolean
  /** Reads or drives the app's page, which must then be at the runner's origin. Implied by a DOM `prevSubject`. */
  needsPage?: boolean
}

export interface BuiltIn extends Traits {
  kind: Kind
  /** What runs instead when one of the arguments is a function. */
  withCallback?: BuiltIn
  /** The arguments are whatever the spec passed, so each command checks its own. */
  run: (context: CommandContext, ...args: never[]) => unknown
}

/**
 * What `run` returns becomes the subject. A command that acts on elements gets its subject unchecked, possibly
 * detached, and checks it inside `context.retry`.
 */
export function command(traits: Traits, run: BuiltIn['run']): BuiltIn {
  return { ...traits, kind: 'command', run }
}

export function query(traits: Traits, run: (context: CommandContext, ...args: never[]) => QueryFn): BuiltIn {
  return { ...traits, kind: 'query', run }
}

const isOptions = (arg: unknown): arg is { log?: boolean } => isPlainObject(arg)

/** Gives a built-in command the plain signature that `Cypress.Commands.overwrite` hands to users. */
function adapt(runtime: Runtime, name: string, builtIn: BuiltIn): UserFunction {
  const { engine, app } = runtime
  const { kind, quiet, prevSubject } = builtIn
  const kinds = subjectKinds(prevSubject)
  const needsPage = builtIn.needsPage ?? kinds.includes('element')
  const takesSubject = Boolean(prevSubject) && kind !== 'query'
  return (...args) => {
    const context = new CommandContext(runtime, name, takesSubject ? args.shift() : undefined)
    if (!quiet && !args.some((arg) => isOptions(arg) && arg.log === false)) {
      context.log = new Log(engine, {
        name,
        message: args.filter((arg) => typeof arg !== 'function' && arg !== undefined),
      })
    }
    if (kind === 'command') {
      const running = engine.queue?.current
      if (running) running.timesItself = true
      if (running && kinds.includes('element')) running.takesAssertions = !running.hasCallback
      if (needsPage) app.ensureReachable(name)
      ensureSubjectKind(context.subject, kinds, name)
    }
    const result = builtIn.run(context, ...(args as never[]))
    // Overwrites call Bluebird's methods on what the original returns.
    if (kind !== 'query') return result instanceof Promise ? Bluebird.resolve(result) : result
    return (given: unknown) => {
      const subject = kinds.includes('element') ? asSubjectValue(given) : given
      if (needsPage) app.ensureReachable(name)
      ensureSubjectKind(subject, kinds, name)
      if (kinds.includes('element')) ensureAttached(subject, name)
      return (result as QueryFn)(subject)
    }
  }
}

function toDefinition(runtime: Runtime, name: string, builtIn: BuiltIn): Definition {
  const { kind, prevSubject, withCallback } = builtIn
  const type = kind === 'assertion' ? 'assertion' : typeOf(prevSubject)
  const own = { name, kind, type, subjectKinds: [], fn: adapt(runtime, name, builtIn) } satisfies Definition
  return withCallback ? { ...own, withCallback: toDefinition(runtime, name, withCallback) } : own
}

export function addBuiltIns(runtime: Runtime, builtIns: Record<string, BuiltIn>, { replaceable = false } = {}): void {
  for (const [name, builtIn] of Object.entries(builtIns)) {
    runtime.engine.commands.addBuiltIn(toDefinition(runtime, name, builtIn), { replaceable })
  }
}
