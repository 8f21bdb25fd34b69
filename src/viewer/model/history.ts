import { applyInPlace, type Change } from '../../shared/timeline/changes'
import { fromStoredValue } from '../../shared/timeline/stored-value'
import type { DomSnapshot, TraceEntry } from '../../shared/timeline/trace'
import { fieldsOf } from './describe'

const DEEPEST_NESTING = 8

export function changesOf({ event }: TraceEntry): Change[] {
  return (event?.changes ?? []).map((change) => ({
    ...change,
    before: fromStoredValue(change.before),
    after: fromStoredValue(change.after),
  }))
}

/** Answers what the page and the stores were like at any entry. It keeps up with a list that grows. */
export class History {
  /** For each store, the places of its events. */
  readonly #events = new Map<string, number[]>()
  readonly #effectDepths = new Map<string, number>()
  readonly #depths: number[] = []

  constructor(private readonly entries: TraceEntry[]) {}

  #catchUp(): void {
    for (let index = this.#depths.length; index < this.entries.length; index++) {
      const entry = this.entries[index]
      this.#depths.push(entry.kind === 'app' ? this.#nest(entry) : 0)
      if (entry.kind !== 'app' || !entry.event) continue
      const hasState =
        entry.event.changes.length > 0 ||
        (entry.event.state !== undefined && fromStoredValue(entry.event.state) !== undefined)
      if (hasState && !this.#events.has(entry.store)) this.#events.set(entry.store, [])
      this.#events.get(entry.store)?.push(index)
    }
  }

  #nest(entry: Extract<TraceEntry, { kind: 'app' }>): number {
    const { kuker, effectId, parentEffectId, event } = fieldsOf(entry)
    if (!kuker) return 0
    // kuker-emitters gives the nesting of MobX's events itself.
    if (effectId === undefined) return Number((event as { indent?: number } | undefined)?.indent) || 0
    const keyOf = (id: unknown): string => `${entry.store} ${String(id)}`
    if (entry.type === '@saga_effectTriggered')
      this.#effectDepths.set(keyOf(effectId), (this.#effectDepths.get(keyOf(parentEffectId)) ?? -1) + 1)
    return this.#effectDepths.get(keyOf(effectId)) ?? 0
  }

  depthOf(index: number): number {
    this.#catchUp()
    return Math.min(this.#depths[index], DEEPEST_NESTING)
  }

  /** Those that have had a state by then. */
  storesAt(index: number): string[] {
    this.#catchUp()
    return [...this.#events].flatMap(([store, [first]]) => (first <= index ? store : []))
  }

  stateAt(store: string, index: number): unknown {
    this.#catchUp()
    const places = this.#events.get(store) ?? []
    const last = places.findLastIndex((place) => place <= index)
    const whole = places.findLastIndex((place, at) => at <= last && this.entries[place].event!.state !== undefined)
    let state = whole === -1 ? undefined : fromStoredValue(this.entries[places[whole]].event!.state)
    for (let at = whole + 1; at <= last; at++) {
      for (const { path, kind, after } of this.entries[places[at]].event!.changes)
        state = applyInPlace(state, { path, kind, after: fromStoredValue(after) })
    }
    return state
  }

  /** The entry's own snapshot, or else the last one before it. An assertion so gets its query's elements. */
  snapshotAt(index: number, side: 'before' | 'after'): DomSnapshot | undefined {
    const own = this.entries[index]
    if (own?.[side] ?? own?.before) return own[side] ?? own.before
    for (let earlier = index - 1; earlier >= 0; earlier--) {
      const { after, before, span = 0 } = this.entries[earlier]
      const isWithin = earlier + span >= index && own.kind !== 'assertion'
      const snapshot = isWithin ? (before ?? after) : (after ?? before)
      if (snapshot) return own.kind === 'assertion' ? snapshot : { ...snapshot, targets: undefined, point: undefined }
    }
    return undefined
  }
}
