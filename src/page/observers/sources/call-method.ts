interface MethodCall {
  type: string
  payload?: unknown
  args?: unknown[]
}

/** `cy.dispatch` for stores whose actions are methods: a name, `{ type, payload }` or `{ type, args }`. */
export function callMethod(store: object, action: unknown): unknown {
  const { type, payload, args } = (typeof action === 'string' ? { type: action } : action) as MethodCall
  const method: unknown = Reflect.get(store, type)
  if (typeof method !== 'function') throw new Error(`The store has no action \`${type}\`.`)
  return method.apply(store, args ?? (payload === undefined ? [] : [payload]))
}
