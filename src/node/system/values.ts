import { ignore } from './log'

export type Dictionary = Record<string, unknown>

export function isDictionary(value: unknown): value is Dictionary {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function toList<Item>(value: Item | Item[] | null | undefined): Item[] {
  if (value === null || value === undefined) return []
  return Array.isArray(value) ? value : [value]
}

export function withoutUndefined(values: Dictionary): Dictionary {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))
}

/** Where keys repeat, the later dictionary wins. */
export function mergeAll(dictionaries: Dictionary[]): Dictionary {
  return Object.fromEntries(dictionaries.flatMap((dictionary) => Object.entries(dictionary)))
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function messageOf(thrown: unknown): string {
  return isDictionary(thrown) && typeof thrown.message === 'string' ? thrown.message : String(thrown)
}

/** Starts work whose outcome is awaited later, or never: a rejection in the meantime is not "unhandled". */
export function inBackground<Value>(work: Promise<Value>): Promise<Value> {
  work.catch(ignore('working in the background (the error is still raised if the work is awaited)'))
  return work
}
