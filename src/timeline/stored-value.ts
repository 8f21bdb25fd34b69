import { isObject, tagOf } from './values'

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

function storeObject(value: object, store: (item: unknown) => Json): Json {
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
  return Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1)))
}

/** Any value as JSON, for a snapshot file. What JSON lacks becomes an object with one `$` key that names its kind. */
export function toStoredValue(root: unknown): Json {
  const open = new Set<object>()
  const store = (value: unknown): Json => {
    if (!isObject(value)) return storePrimitive(value)
    if (open.has(value)) return tagged('circular')
    open.add(value)
    const stored = storeObject(value, store)
    open.delete(value)
    return stored
  }
  return store(root)
}
