import type { LaunchOptions } from '../../../shared/protocol/node-events'

type On = (event: string, handler: unknown) => void

/** Before version 4, a handler of `before:browser:launch` took and returned the list of arguments alone. */
export function onForVersion(on: On, version: string): On {
  if (parseInt(version) >= 4) return on
  return (event, handler) => {
    if (event !== 'before:browser:launch' || typeof handler !== 'function') return on(event, handler)
    on(event, async (browser: unknown, options: LaunchOptions) => {
      const args: unknown = await handler(browser, options.args)
      return Array.isArray(args) ? { ...options, args } : undefined
    })
  }
}
