import { isPlainObject } from 'lodash'
import type { PrevSubject, UserFunction } from '../engine/definition'
import type { Engine } from '../engine/engine'
import { UsageError } from '../engine/errors'

/** What `cy` has besides commands. A command of the same name would break the plugins that use these. */
const RESERVED = new Set([
  'on',
  'once',
  'off',
  'emit',
  'state',
  'now',
  'queue',
  'removeListener',
  'removeAllListeners',
  '$$',
])

/** Cypress has made queries of these over its versions, so either kind of overwrite is accepted. */
const QUERIES_IN_SOME_VERSIONS = new Set(
  'readFile pause getCookie getCookies getAllCookies getAllLocalStorage getAllSessionStorage'.split(' '),
)

function ensureDefinition(method: string, name: unknown, fn: unknown): asserts fn is UserFunction {
  if (typeof name !== 'string' || typeof fn !== 'function') {
    throw new UsageError(`\`Cypress.Commands.${method}()\` takes a name and a function.`)
  }
  if (RESERVED.has(name))
    throw new UsageError(
      `\`Cypress.Commands.${method}()\` cannot create a command named \`${name}\`: the name is reserved.`,
    )
}

const splitOptions = (args: unknown[]): [PrevSubject | undefined, unknown] =>
  args.length > 1 && isPlainObject(args[0])
    ? [(args[0] as { prevSubject?: PrevSubject }).prevSubject, args[1]]
    : [undefined, args.at(-1)]

/** `Cypress.Commands`. */
export function commandsApi({ commands }: Engine): object {
  const add = (name: string, prevSubject: PrevSubject | undefined, fn: unknown): void => {
    ensureDefinition('add', name, fn)
    commands.add(name, prevSubject, fn)
  }
  return {
    add: (name: string, ...args: unknown[]) => add(name, ...splitOptions(args)),
    addAll(...args: unknown[]) {
      const [prevSubject, functions] = splitOptions(args)
      for (const [name, fn] of Object.entries(functions as object)) add(name, prevSubject, fn)
    },
    addQuery(name: string, fn: unknown) {
      ensureDefinition('addQuery', name, fn)
      commands.addQuery(name, fn)
    },
    overwrite(name: string, fn: unknown) {
      ensureDefinition('overwrite', name, fn)
      commands.overwrite(name, fn, 'command')
    },
    overwriteQuery(name: string, fn: unknown) {
      ensureDefinition('overwriteQuery', name, fn)
      if (QUERIES_IN_SOME_VERSIONS.has(name)) commands.turnIntoQuery(name)
      commands.overwrite(name, fn, 'query')
    },
  }
}
