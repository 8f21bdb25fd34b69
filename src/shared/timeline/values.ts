/** The built-in kind of a value, whichever window it comes from. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** Assigns even a key such as `__proto__` as plain data. */
export function setOwn(owner: object, key: PropertyKey, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true })
  else (owner as Record<PropertyKey, unknown>)[key] = value
}

function refuse(): never {
  const message = "This part of the app's state was not recorded, because it is past the limits on size or depth."
  throw Object.assign(new Error(message), { retry: false })
}

/** Stands in a snapshot for what was past the limits. Reading it in any way fails, so no verdict can rest on it. */
export const DROPPED: object = new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse, getPrototypeOf: refuse })
