import { DROPPED, isObject, setOwn, tagOf } from './values'

export type Key = string | number

export interface Change {
  path: Key[]
  kind: 'added' | 'removed' | 'changed'
  before: unknown
  after: unknown
}

/** With more changes than this inside it, as when a long list shifts, a container counts as one change. */
const MOST_CHANGES = 200

type Container = unknown[] | Map<Key, unknown> | Record<Key, unknown>

const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number'

function containerKind(value: unknown): 'Array' | 'Object' | 'Map' | undefined {
  if (!isObject(value) || value === DROPPED) return undefined
  const kind = tagOf(value)
  if (kind === 'Map') return [...(value as Map<unknown, unknown>).keys()].every(isKey) ? kind : undefined
  return kind === 'Array' || kind === 'Object' ? kind : undefined
}

const isMap = (value: unknown): value is Map<Key, unknown> => tagOf(value) === 'Map'
const keysOf = (container: Container): Key[] => (isMap(container) ? [...container.keys()] : Object.keys(container))
const hasKey = (container: Container, key: Key): boolean =>
  isMap(container) ? container.has(key) : Object.hasOwn(container, key)
const read = (container: Container, key: Key): unknown =>
  isMap(container) ? container.get(key) : (container as Record<Key, unknown>)[key]

/** The keys at which two containers of one kind may differ. Lists are long and mostly the same, so they get a fast way. */
function suspectKeys(before: Container, after: Container): Iterable<Key> {
  if (!Array.isArray(before) || !Array.isArray(after)) return new Set([...keysOf(before), ...keysOf(after)])
  const keys: number[] = []
  const shared = Math.min(before.length, after.length)
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    if (index >= shared || !Object.is(before[index], after[index])) keys.push(index)
  }
  return keys
}

function diffInside(before: Container, after: Container, path: Key[]): Change[] | undefined {
  const changes: Change[] = []
  for (const key of suspectKeys(before, after)) {
    const at = [...path, key]
    if (!hasKey(after, key)) changes.push({ path: at, kind: 'removed', before: read(before, key), after: undefined })
    else if (!hasKey(before, key)) changes.push({ path: at, kind: 'added', before: undefined, after: read(after, key) })
    else changes.push(...diffAt(read(before, key), read(after, key), at))
    if (changes.length > MOST_CHANGES) return undefined
  }
  return changes
}

function diffAt(before: unknown, after: unknown, path: Key[]): Change[] {
  if (Object.is(before, after)) return []
  const kind = containerKind(before)
  const inside =
    kind && kind === containerKind(after) ? diffInside(before as Container, after as Container, path) : undefined
  return inside ?? [{ path, kind: 'changed', before, after }]
}

/** What differs between two snapshots. */
export function diff(before: unknown, after: unknown): Change[] {
  if (before === undefined && after !== undefined) return [{ path: [], kind: 'added', before, after }]
  return diffAt(before, after, [])
}

function applyAt(value: unknown, change: Change, depth: number): unknown {
  if (depth === change.path.length) return change.after
  const container = value as Container
  const key = change.path[depth]
  const isRemoval = change.kind === 'removed' && depth === change.path.length - 1
  const child = (): unknown => applyAt(read(container, key), change, depth + 1)
  if (isMap(container)) {
    const copy = new Map(container)
    if (isRemoval) copy.delete(key)
    return isRemoval ? copy : copy.set(key, child())
  }
  // A list loses items only at its end.
  if (Array.isArray(container) && isRemoval) return Object.freeze(container.slice(0, key as number))
  const copy = Array.isArray(container) ? [...container] : { ...container }
  if (isRemoval) Reflect.deleteProperty(copy, key)
  else setOwn(copy, key, child())
  return Object.freeze(copy)
}

/** The snapshot that `changes` lead to from `before`, sharing all that they leave alone. */
export function applyChanges(before: unknown, changes: readonly Change[]): unknown {
  return changes.reduce((value, change) => applyAt(value, change, 0), before)
}

/** The same for a state of the caller's own, which it changes. Its cost doesn't grow with the size of the state. */
export function applyInPlace(state: unknown, { path, kind, after }: Omit<Change, 'before'>): unknown {
  if (path.length === 0) return after
  const inside = (value: unknown, key: Key): unknown =>
    isObject(value) && hasKey(value as Container, key) ? read(value as Container, key) : undefined
  const container = path.slice(0, -1).reduce(inside, state)
  const key = path.at(-1)!
  if (isMap(container)) container[kind === 'removed' ? 'delete' : 'set'](key, after)
  else if (Array.isArray(container) && kind === 'removed') container.length = Math.min(container.length, key as number)
  else if (isObject(container) && kind === 'removed') Reflect.deleteProperty(container, key)
  else if (isObject(container)) setOwn(container, key, after)
  return state
}

/** The value at a path of a snapshot, or undefined. A path's keys may be text though a Map's are numbers. */
export function valueAt(snapshot: unknown, path: readonly Key[]): unknown {
  return path.reduce((value: unknown, key) => {
    if (value === undefined || value === null) return undefined
    if (!isMap(value)) return (value as Record<Key, unknown>)[key]
    return value.has(key)
      ? value.get(key)
      : value.has(Number(key))
        ? value.get(Number(key))
        : key === 'size'
          ? value.size
          : undefined
  }, snapshot)
}

/** Whether the value at `path` differs after these changes, be they above it, at it or below it. */
export function touches(changes: readonly Change[], path: readonly Key[]): boolean {
  return changes.some((change) => {
    const shared = Math.min(path.length, change.path.length)
    if (path.slice(0, shared).some((key, index) => String(key) !== String(change.path[index]))) return false
    const rest = path.slice(shared)
    return rest.length === 0 || diff(valueAt(change.before, rest), valueAt(change.after, rest)).length > 0
  })
}
