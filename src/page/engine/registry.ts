import Bluebird from 'bluebird'
import { isPlainObject } from 'lodash'
import { CommandContext } from './context'
import { subjectKinds } from './definition'
import type { BuiltIn, Definition, PrevSubject, UserFunction } from './definition'
import type { Driver } from './driver'
import { UsageError } from './errors'
import { Log } from './log'
import { asSubjectValue, ensureAttached, ensureSubjectKind } from './subject'
import type { QueryFn } from './subject'

function typeOf(prevSubject: PrevSubject | undefined): Definition['type'] {
  if (!prevSubject) return 'parent'
  return subjectKinds(prevSubject).includes('optional') ? 'dual' : 'child'
}

const isOptions = (arg: unknown): arg is { log?: boolean } => isPlainObject(arg)

/** Gives a built-in command the plain signature that `Cypress.Commands.overwrite` hands to users. */
function adapt(driver: Driver, name: string, builtIn: BuiltIn): UserFunction {
  const { kind, quiet, prevSubject } = builtIn
  const kinds = subjectKinds(prevSubject)
  const needsPage = builtIn.needsPage ?? kinds.includes('element')
  const takesSubject = Boolean(prevSubject) && kind !== 'query'
  return (...args) => {
    const context = new CommandContext(driver, name, takesSubject ? args.shift() : undefined)
    if (!quiet && !args.some((arg) => isOptions(arg) && arg.log === false)) {
      context.log = new Log(driver, {
        name,
        message: args.filter((arg) => typeof arg !== 'function' && arg !== undefined),
      })
    }
    if (kind === 'command') {
      if (driver.queue?.current) driver.queue.current.timesItself = true
      if (needsPage) driver.app.ensureReachable(name)
      ensureSubjectKind(context.subject, kinds, name)
    }
    const result = builtIn.run(context, ...(args as never[]))
    // Overwrites call Bluebird's methods on what the original returns.
    if (kind !== 'query') return result instanceof Promise ? Bluebird.resolve(result) : result
    return (given: unknown) => {
      const subject = kinds.includes('element') ? asSubjectValue(given) : given
      if (needsPage) driver.app.ensureReachable(name)
      ensureSubjectKind(subject, kinds, name)
      if (kinds.includes('element')) ensureAttached(subject, name)
      return (result as QueryFn)(subject)
    }
  }
}

function toDefinition(driver: Driver, name: string, builtIn: BuiltIn): Definition {
  const { kind, prevSubject, withCallback } = builtIn
  const type = kind === 'assertion' ? 'assertion' : typeOf(prevSubject)
  const own = { name, kind, type, subjectKinds: [], fn: adapt(driver, name, builtIn) } satisfies Definition
  return withCallback ? { ...own, withCallback: toDefinition(driver, name, withCallback) } : own
}

const isAsync = (fn: UserFunction): boolean => Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction'

/** The commands that `cy` has, by name. */
export class Registry {
  readonly #definitions = new Map<string, Definition>()
  readonly #originals = new Map<string, Definition>()
  readonly #builtInNames = new Set<string>()
  readonly #onDefine: (name: string) => void

  constructor(onDefine: (name: string) => void) {
    this.#onDefine = onDefine
  }

  get(name: string): Definition | undefined {
    return this.#definitions.get(name)
  }

  #define(definition: Definition): void {
    this.#definitions.set(definition.name, definition)
    this.#originals.set(definition.name, definition)
    this.#onDefine(definition.name)
  }

  /** `replaceable` commands are those that some Cypress versions lack, so projects may bring their own. */
  addBuiltIns(driver: Driver, builtIns: Record<string, BuiltIn>, { replaceable = false } = {}): void {
    for (const [name, builtIn] of Object.entries(builtIns)) {
      if (!replaceable) this.#builtInNames.add(name)
      this.#define(toDefinition(driver, name, builtIn))
    }
  }

  /** Lets a custom command take a built-in one's name. */
  release(name: string): void {
    this.#builtInNames.delete(name)
  }

  #ensureFree(name: string, method: string): void {
    if (!this.#builtInNames.has(name)) return
    throw new UsageError(
      `\`Cypress.Commands.${method}()\` can't add \`${name}\`: it is an existing Cypress command. ` +
        'Choose another name, or overwrite the command.',
    )
  }

  add(name: string, prevSubject: PrevSubject | undefined, fn: UserFunction): void {
    this.#ensureFree(name, 'add')
    this.#define({
      name,
      kind: 'command',
      type: typeOf(prevSubject),
      subjectKinds: subjectKinds(prevSubject),
      fn,
      isAsync: isAsync(fn),
    })
  }

  addQuery(name: string, fn: UserFunction): void {
    this.#ensureFree(name, 'addQuery')
    this.#define({ name, kind: 'query', type: 'dual', subjectKinds: [], fn })
  }

  overwrite(name: string, fn: UserFunction, as: 'command' | 'query'): void {
    // As in Cypress, a second overwrite replaces the first, so one made in a hook doesn't pile up.
    const original = this.#originals.get(name)
    if (!original) throw new UsageError(`Cannot overwrite command for: \`${name}\`. No command has that name.`)
    if ((original.kind === 'query') !== (as === 'query')) {
      const [noun, method] = as === 'query' ? ['command', 'overwrite'] : ['query', 'overwriteQuery']
      throw new UsageError(`Cannot overwrite the \`${name}\` ${noun} this way. Use \`Cypress.Commands.${method}()\`.`)
    }
    // Overwrites of `should` expect its outcome as a promise, as Cypress gives it.
    const isPromised = original.kind === 'assertion'
    this.#definitions.set(name, {
      ...original,
      isPromised,
      fn(...args) {
        const callOriginal = (...passed: unknown[]): unknown => original.fn.apply(this, passed)
        return fn.call(this, isPromised ? Bluebird.method(callOriginal) : callOriginal, ...args)
      },
    })
  }
}
