import { DROPPED, isObject, setOwn, tagOf } from './values'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

const tagged = (kind: string, value: Json = null): Json => ({ [`$${kind}`]: value })

function storePrimitive(value: unknown): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number')
    return Number.isFinite(value) && !Object.is(value, -0)
      ? value
      : tagged('number', value === 0 ? '-0' : String(value))
  if (typeof value === 'function') return tagged('function', value.name)
  return value === undefined ? tagged('undefined') : tagged(typeof value, String(value))
}

function storeObject(value: object, store: (item: unknown) => Json, isSorted: boolean): Json {
  const kind = tagOf(value)
  if (Array.isArray(value)) return Array.from(value, store)
  if (kind === 'Window') return tagged(kind)
  if ('jquery' in value && 'length' in value) return Array.from(value as ArrayLike<unknown>, store)
  if ('outerHTML' in value && 'nodeType' in value) return tagged('html', String(value.outerHTML).split('\n'))
  if ('documentElement' in value && 'nodeType' in value) return store(value.documentElement)
  if (kind === 'Date') return tagged(kind, (value as Date).toJSON())
  if (kind === 'ArrayBuffer') return tagged(kind, [...new Uint8Array(value as ArrayBuffer)])
  if (kind === 'Error')
    return tagged(kind, store({ name: (value as Error).name, message: (value as Error).message, ...value }))
  if (kind !== 'Object' && Symbol.iterator in value) return tagged(kind, Array.from(value as Iterable<unknown>, store))
  if (kind !== 'Object' && Object.keys(value).length === 0)
    return tagged(kind, 'toJSON' in value ? store((value as Date).toJSON()) : String(value))
  // A key of the user's that starts with `$` gets another, so that it can't pass for a tag.
  const fields = Object.entries(value).map(([key, item]): [string, Json] => [key.replace(/^\$/, '$$$$'), store(item)])
  return Object.fromEntries(isSorted ? fields.sort(([a], [b]) => (a < b ? -1 : 1)) : fields)
}

/**
 * Any value as JSON. What JSON lacks becomes an object with one `$` key that names its kind. For a viewer, keys keep
 * their order, and a part that was not recorded is marked rather than refused.
 */
export function toStoredValue(root: unknown, { isForViewer = false } = {}): Json {
  const open = new Set<object>()
  const store = (value: unknown): Json => {
    if (!isObject(value)) return storePrimitive(value)
    if (value === DROPPED && isForViewer) return tagged('dropped')
    if (open.has(value)) return tagged('circular')
    open.add(value)
    const stored = storeObject(value, store, !isForViewer)
    open.delete(value)
    return stored
  }
  return store(root)
}

/** A stored value that has no life outside its page, such as a function. It prints as its text. */
export class Remnant {
  constructor(readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return 'Remnant'
  }
}

function revive(kind: string, value: Json): unknown {
  if (kind === 'undefined') return undefined
  if (kind === 'number') return Number(value)
  if (kind === 'bigint' && /^-?\d+$/.test(String(value))) return BigInt(String(value))
  if (kind === 'Date') return new Date(typeof value === 'string' ? value : NaN)
  if (kind === 'Map') return new Map(fromStoredValue(value) as [unknown, unknown][])
  if (kind === 'Set') return new Set(fromStoredValue(value) as unknown[])
  if (isObject(value)) return fromStoredValue(value)
  return new Remnant(
    kind === 'RegExp' || kind === 'symbol' ? String(value) : `[${[kind, value ?? ''].join(' ').trim()}]`,
  )
}

/** A fresh copy of what `toStoredValue` was given, as near as it can be had. */
export function fromStoredValue(stored: Json | undefined): unknown {
  if (!isObject(stored)) return stored
  if (Array.isArray(stored)) return stored.map(fromStoredValue)
  const fields = {}
  for (const key in stored) {
    if (key[0] === '$' && key[1] !== '$') return revive(key.slice(1), stored[key])
    setOwn(fields, key[0] === '$' ? key.slice(1) : key, fromStoredValue(stored[key]))
  }
  return fields
}
