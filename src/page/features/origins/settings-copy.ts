import type { Settings } from '../../../shared/protocol/settings'

function isJson([, value]: [string, unknown]): boolean {
  try {
    return JSON.stringify(value) !== undefined
  } catch {
    return false
  }
}

const onlyJson = (values: object): Record<string, unknown> => Object.fromEntries(Object.entries(values).filter(isJson))

/** A copy that can go to another page. Specs keep all sorts in `Cypress.env()`; what isn't JSON stays behind. */
export function portableSettings(settings: Settings): Settings {
  return JSON.parse(
    JSON.stringify(onlyJson({ ...settings, env: onlyJson(settings.env), expose: onlyJson(settings.expose) })),
  )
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
