import type { Settings } from '../../../shared/protocol/settings'

function isJson([, value]: [string, unknown]): boolean {
  try {
    return JSON.stringify(value) !== undefined
  } catch {
    return false
  }
}

/** A key that has been set to `undefined` stays, so that it is unset in the other page too. */
function copyJson(values: object): Record<string, unknown> {
  const kept = Object.entries(values).filter((entry) => entry[1] === undefined || isJson(entry))
  return Object.fromEntries(kept.map(([key, value]) => [key, value && JSON.parse(JSON.stringify(value))]))
}

/** A copy that can go to another page. Specs keep all sorts in `Cypress.env()`; what isn't JSON stays behind. */
export function portableSettings({ env, expose, ...rest }: Settings): Settings {
  return { ...copyJson(rest), env: copyJson(env), expose: copyJson(expose) } as Settings
}

/** Drops what `settings` has in `env` only from an earlier test, whose own configuration has been undone since. */
export function dropStaleEnv(settings: Settings, current: Settings): void {
  for (const entry of Object.entries(settings.env)) {
    if (!(entry[0] in current.env) && isJson(entry)) delete settings.env[entry[0]]
  }
}

/** Changes `settings` in place, since specs hold on to it and to its `env`. Values that read the same are left be. */
export function adoptSettings(settings: Settings, { env, expose, ...rest }: Settings): void {
  const pairs = [
    [settings, rest],
    [settings.env, env],
    [settings.expose, expose],
  ]
  for (const [target, source] of pairs) {
    for (const [key, value] of Object.entries(source)) {
      const current: unknown = Reflect.get(target, key)
      if (!isJson([key, current]) || JSON.stringify(current) !== JSON.stringify(value)) Reflect.set(target, key, value)
    }
  }
}
