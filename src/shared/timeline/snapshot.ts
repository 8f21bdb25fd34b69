import { previewHostObject } from './print'
import { DROPPED, isObject, setOwn, tagOf } from './values'

export const MOST_VALUES = 2_000_000
export const MOST_DEPTH = 200

/** How to read a library's reactive objects without telling the library. */
export interface Lens {
  /** The plain value behind a proxy or a ref. */
  unwrap?(value: object): unknown
  /** A shallow plain copy, for an object that keeps its contents elsewhere. */
  contentsOf?(value: object): object | undefined
}

export interface SnapshotOptions {
  /** An earlier snapshot, whose unchanged parts are reused. */
  previous?: unknown
  lens?: Lens
  mostValues?: number
  /** Objects already copied. Given for state that is never changed in place, it spares reading them again. */
  known?: Map<object, unknown> | WeakMap<object, unknown>
}

export interface Snapshot {
  value: unknown
  /** How many values had to be read. */
  cost: number
  dropped?: 'size' | 'depth'
}

type Fields = Record<string, unknown>

const kindOf = (value: unknown): string => (isObject(value) && value !== DROPPED ? tagOf(value) : '')
const areSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => Object.is(item, b[index]))

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

class Copier {
  cost = 0
  dropped: Snapshot['dropped']
  readonly #open = new Set<object>()

  constructor(
    private readonly lens: Lens,
    private readonly known: NonNullable<SnapshotOptions['known']>,
    private readonly mostValues: number,
  ) {}

  copy(given: unknown, previous: unknown): unknown {
    // A snapshot never changes, so the app's own frozen value that is already in one is still right.
    if (!isObject(given) || given === previous) return given
    try {
      const value = this.lens.unwrap ? this.lens.unwrap(given) : given
      if (!isObject(value)) return value
      if (this.#open.has(value)) return '[Circular]'
      if (this.known.has(value)) return this.known.get(value)
      if (this.#open.size >= MOST_DEPTH) return this.#drop('depth')
      this.#open.add(value)
      try {
        const copy = this.#object(this.lens.contentsOf?.(value) ?? value, previous)
        this.known.set(value, copy)
        return copy
      } finally {
        this.#open.delete(value)
      }
    } catch {
      // Revoked proxies, traps that throw, and windows of another origin.
      return '[Unreadable]'
    }
  }

  #drop(limit: 'size' | 'depth'): object {
    this.dropped = limit
    return DROPPED
  }

  #canAfford(count: number): boolean {
    if (this.cost + count > this.mostValues) return false
    this.cost += count
    return true
  }

  #object(value: object, previous: unknown): unknown {
    const kind = tagOf(value)
    const earlier = kindOf(previous) === kind ? previous : undefined
    if (Array.isArray(value)) return this.#array(value, earlier as unknown[] | undefined)
    if (kind === 'Map') return this.#map(value as Map<unknown, unknown>, earlier as Map<unknown, unknown> | undefined)
    if (kind === 'Set') return this.#set(value as Set<unknown>, earlier as Set<unknown> | undefined)
    if (kind === 'Date')
      return Object.is(Number(value), Number(earlier ?? {})) && earlier ? earlier : new Date(Number(value))
    if (kind === 'RegExp') return String(value) === String(earlier) ? earlier : new RegExp(value as RegExp)
    if (ArrayBuffer.isView(value) && kind !== 'DataView')
      return this.#numbers(value as Uint8Array, earlier as Uint8Array | undefined)
    const fields = kindOf(previous) === 'Object' ? (previous as Fields) : undefined
    if (kind === 'Error')
      return this.#fields({ name: (value as Error).name, message: (value as Error).message, ...value }, fields)
    return previewHostObject(value) ?? (/^(Promise|Weak\w+)$/.test(kind) ? `[${kind}]` : this.#fields(value, fields))
  }

  #array(items: unknown[], earlier: unknown[] | undefined): unknown {
    if (!this.#canAfford(items.length)) return this.#drop('size')
    const copies = new Array<unknown>(items.length)
    for (let index = 0; index < items.length; index++) copies[index] = this.copy(items[index], earlier?.[index])
    if (earlier && areSame(copies, earlier)) return earlier
    return Object.isFrozen(items) && areSame(copies, items) ? items : Object.freeze(copies)
  }

  #fields(owner: object, earlier: Fields | undefined): unknown {
    const keys = Object.keys(owner)
    if (!this.#canAfford(keys.length)) return this.#drop('size')
    let isAsEarlier = earlier !== undefined && Object.keys(earlier).length === keys.length
    let isAsItIs = true
    const copies = keys.map((key) => {
      const { value, get } = Object.getOwnPropertyDescriptor(owner, key)!
      const hadKey = earlier !== undefined && Object.hasOwn(earlier, key)
      // A getter is the app's code, and may do anything.
      const copy = get ? '[Getter]' : this.copy(value, hadKey ? earlier[key] : undefined)
      isAsEarlier &&= hadKey && Object.is(copy, earlier[key])
      isAsItIs &&= Object.is(copy, value)
      return copy
    })
    if (isAsEarlier) return earlier
    if (isAsItIs && Object.isFrozen(owner) && isPlain(owner)) return owner
    const fields = {}
    keys.forEach((key, index) => setOwn(fields, key, copies[index]))
    return Object.freeze(fields)
  }

  #map(map: Map<unknown, unknown>, earlier: Map<unknown, unknown> | undefined): unknown {
    if (!this.#canAfford(map.size)) return this.#drop('size')
    const earlierKeys = [...(earlier?.keys() ?? [])]
    const entries = [...map].map(([given, value], index): [unknown, unknown] => {
      const key = this.copy(given, earlierKeys[index])
      return [key, this.copy(value, earlier?.get(key))]
    })
    return earlier && areSame(entries.flat(), [...earlier].flat()) ? earlier : new Map(entries)
  }

  #set(set: Set<unknown>, earlier: Set<unknown> | undefined): unknown {
    if (!this.#canAfford(set.size)) return this.#drop('size')
    const earlierItems = [...(earlier ?? [])]
    const items = [...set].map((item, index) => this.copy(item, earlierItems[index]))
    return earlier && areSame(items, earlierItems) ? earlier : new Set(items)
  }

  #numbers(numbers: Uint8Array, earlier: Uint8Array | undefined): unknown {
    if (!this.#canAfford(numbers.length)) return this.#drop('size')
    const isAsEarlier =
      earlier?.length === numbers.length && numbers.every((item, index) => Object.is(item, earlier[index]))
    return isAsEarlier ? earlier : structuredClone(numbers)
  }
}

/** A copy that later changes to the value don't reach. Deeply frozen data is its own copy. */
export function takeSnapshot(
  value: unknown,
  { previous, lens = {}, known = new Map(), mostValues = MOST_VALUES }: SnapshotOptions = {},
): Snapshot {
  const copier = new Copier(lens, known, mostValues)
  return { value: copier.copy(value, previous), cost: copier.cost, dropped: copier.dropped }
}
