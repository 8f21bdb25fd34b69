type Values = Record<string, unknown>

/** `Cypress.config`, `Cypress.env` and `Cypress.expose`: read all, read one, set one or set several. */
export function accessor(
  target: object,
  check?: (key: string, value: unknown) => void,
): (...args: unknown[]) => unknown {
  // Specs may read and set any key, also one that Leyland doesn't know.
  const values = target as Values
  return (...args) => {
    const [key, value] = args
    if (args.length === 0) return values
    if (typeof key !== 'object' && args.length === 1) return values[key as string]
    const changes = typeof key === 'object' ? (key as Values) : { [key as string]: value }
    for (const [name, next] of Object.entries(changes ?? {})) if (next !== values[name]) check?.(name, next)
    Object.assign(values, changes)
    return typeof key === 'object' ? values : value
  }
}
