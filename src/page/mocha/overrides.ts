import type { Settings } from '../../shared/protocol/settings'
import { ensureChangeable, refuseEnv } from './changeable-settings'
import type { Engine } from '../engine/engine'
import { UsageError } from '../engine/errors'
import { suitesOf } from './tree'

/** The configuration given to a `describe` or an `it`. */
export type Overrides = Partial<Settings> & { browser?: unknown }

const declared = new WeakMap<object, Overrides>()

export function setOverrides(node: object, overrides: Overrides): void {
  declared.set(node, overrides)
}

/** The overrides that bear on a test or a suite, outermost first. */
export function overridesOf(node: Mocha.Test | Mocha.Suite): Overrides[] {
  return [...suitesOf(node), node].map((one) => declared.get(one)).filter((overrides) => overrides !== undefined)
}

/** Sets `changes` on `target` until the attempt ends. */
function assignForAttempt(engine: Engine, target: object, changes: object): void {
  for (const [key, value] of Object.entries(changes)) {
    const [existed, before] = [key in target, Reflect.get(target, key)]
    Reflect.set(target, key, value)
    engine.attempt.onEnd(() => (existed ? Reflect.set(target, key, before) : Reflect.deleteProperty(target, key)))
  }
}

export function applyOverrides(engine: Engine, test: Mocha.Test): void {
  if (declared.get(test)?.testIsolation !== undefined) {
    throw new UsageError('The `testIsolation` configuration can only be overridden by a suite, not by a test.')
  }
  const all = overridesOf(test)
  for (const { browser: _browser, env, expose, ...changes } of all) {
    for (const [key, value] of Object.entries(changes)) if (key !== 'testIsolation') ensureChangeable(key, value)
    if (env && engine.settings.allowCypressEnv === false) refuseEnv()
    assignForAttempt(engine, engine.settings, changes)
    assignForAttempt(engine, engine.settings.expose, expose ?? {})
  }
  // As in Cypress, the innermost `env` replaces those around it.
  assignForAttempt(engine, engine.settings.env, all.findLast(({ env }) => env)?.env ?? {})
  const { retries } = engine.settings
  test.passesRequired = typeof retries === 'number' ? undefined : retries?.passesRequired
}

export function retriesOf({ retries, isInteractive }: Settings): number {
  return (typeof retries === 'number' ? retries : retries?.[isInteractive ? 'openMode' : 'runMode']) ?? 0
}
