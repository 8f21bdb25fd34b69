import { isEqual } from 'lodash'
import type { Settings } from '../../../shared/protocol/settings'

/** What a value becomes on its way to another page. It throws for one that can't go. */
type Passage = (value: unknown) => unknown

const STAYS_BEHIND = Symbol('stays behind')

/** Takes settings to another page. Specs keep all sorts in `Cypress.env()`; what can't go stays behind. */
class SettingsCarrier {
  constructor(private readonly passage: Passage) {}

  /** A key that has been set to `undefined` goes, so that it is unset in the other page too. */
  #copy(value: unknown): unknown {
    try {
      return value === undefined ? value : this.passage(value)
    } catch {
      return STAYS_BEHIND
    }
  }

  #copyAll(values: object): Record<string, unknown> {
    const copies = Object.entries(values).map(([key, value]) => [key, this.#copy(value)])
    return Object.fromEntries(copies.filter(([, copy]) => copy !== STAYS_BEHIND))
  }

  pack({ env, expose, ...rest }: Settings): Settings {
    return { ...this.#copyAll(rest), env: this.#copyAll(env), expose: this.#copyAll(expose) } as Settings
  }

  /** Drops what `settings` has in `env` only from an earlier test, whose own configuration has been undone since. */
  dropStaleEnv(settings: Settings, current: Settings): void {
    for (const [key, value] of Object.entries(settings.env)) {
      if (!(key in current.env) && this.#copy(value) !== STAYS_BEHIND) delete settings.env[key]
    }
  }

  /** Changes `settings` in place, since specs hold on to it and to its `env`. Values that read the same are left be. */
  adopt(settings: Settings, { env, expose, ...rest }: Settings): void {
    const pairs = [
      [settings, rest],
      [settings.env, env],
      [settings.expose, expose],
    ]
    for (const [target, source] of pairs) {
      for (const [key, value] of Object.entries(source)) {
        if (!isEqual(this.#copy(Reflect.get(target, key)), value)) Reflect.set(target, key, value)
      }
    }
  }
}

/** For a runner page that moves to another origin. */
export const throughNode = new SettingsCarrier((value) => JSON.parse(JSON.stringify(value)))

/** For the driver in a `cy.origin` frame. */
export const throughPort = new SettingsCarrier((value) => structuredClone(value))
