import { isPlainObject } from 'lodash'
import type { Runtime } from '../app/runtime'
import { matchesBrowser } from './browser-filter'
import { UsageError } from '../engine/errors'
import './library'
import { setOverrides } from './overrides'
import type { Overrides } from './overrides'

type Declare = (title: string, ...rest: unknown[]) => object
type Family = Declare & { only: Declare; skip: Declare }

const HOOKS = ['before', 'beforeEach', 'afterEach', 'after'] as const

/** A hook that is added once the run has begun would silently never run. */
function onlyWhileDeclaring(runtime: Runtime, name: string, declare: Declare): Declare {
  return (...args) => {
    if (!runtime.engine.runnable) return declare(...args)
    throw new UsageError(
      `\`${name}\` was called inside a running test or hook, where it would never run. Move it into a \`describe\`.`,
    )
  }
}

/** Adds Cypress's optional configuration argument to `it` or `describe`. */
function withOverrides(runtime: Runtime, original: Family): Family {
  const accept =
    (declare: Declare): Declare =>
    (title, ...rest) => {
      const hasOverrides = isPlainObject(rest[0]) || (rest.length > 1 && typeof rest[0] !== 'function')
      const overrides = (hasOverrides ? rest.shift() : undefined) as Overrides | undefined
      const isExcluded = overrides?.browser !== undefined && !matchesBrowser(runtime.boot.browser, overrides.browser)
      const declared = (isExcluded ? original.skip : declare)(title, ...rest)
      if (overrides) setOverrides(declared, overrides)
      return declared
    }
  return Object.assign(accept(original), { only: accept(original.only), skip: accept(original.skip) })
}

/** The globals with which a spec fills Mocha's root suite. */
export function mochaGlobals(runtime: Runtime): object {
  const globals: Record<string, Family> = {}
  const root = mocha.suite
  Mocha.Context.prototype.retries = function (this: Mocha.Context, count?: number) {
    if (count === undefined) return this.runnable().retries()
    throw new UsageError(
      "Mocha's `this.retries()` is not supported. Give the test or suite `{ retries: n }` as its configuration.",
    )
  } as Mocha.Context['retries']
  root.timeout(runtime.engine.settings.defaultCommandTimeout)
  root.file = runtime.boot.spec.relative
  Mocha.interfaces.bdd(root)
  root.emit('pre-require', globals, null, mocha)
  const describe = withOverrides(runtime, globals.describe)
  const it = withOverrides(runtime, globals.it)
  return {
    ...Object.fromEntries(HOOKS.map((name) => [name, onlyWhileDeclaring(runtime, name, globals[name])])),
    describe,
    context: describe,
    xdescribe: describe.skip,
    xcontext: describe.skip,
    it,
    specify: it,
    xit: it.skip,
    xspecify: it.skip,
    Mocha,
    mocha,
  }
}
