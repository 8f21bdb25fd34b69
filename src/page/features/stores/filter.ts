import { isPlainObject, isRegExp, toPath } from 'lodash'
import { touches, valueAt } from '../../../shared/timeline/changes'
import type { Key } from '../../../shared/timeline/changes'
import type { AppEntry } from '../../../shared/timeline/entry'
import { preview } from '../../../shared/timeline/print'
import { observedSources, SOURCES } from '../../../shared/protocol/sources'
import type { Source } from '../../../shared/protocol/sources'
import type { CommandContext } from '../../app/command-context'
import { UsageError } from '../../engine/errors'
import { appEventsOf } from './stores'

type Text = string | RegExp

interface Filter {
  type?: Text
  source?: Text
  store?: Text
  changes?: string | Key[]
}

const isText = (value: unknown): value is Text => typeof value === 'string' || isRegExp(value)
const matchesText = (wanted: Text | undefined, text: string): boolean =>
  wanted === undefined || (isRegExp(wanted) ? text.search(wanted) !== -1 : text === wanted)

/** With nothing recorded, "no such event" would hold of any app. */
export function ensureObserving({ settings, name }: CommandContext, source?: Text): void {
  const observed = observedSources(settings.observe)
  if (observed.length === 0)
    throw new UsageError(`\`cy.${name}()\` has nothing to read, because \`observe\` is \`false\`.`)
  if (typeof source !== 'string' || observed.includes(source as Source)) return
  const remedy = SOURCES.includes(source as Source)
    ? `Add it to the \`observe\` setting: \`observe: ['${source}']\`.`
    : `The sources are: ${SOURCES.join(', ')}.`
  throw new UsageError(`\`cy.${name}()\` can't see the source \`${source}\`. ${remedy}`)
}

function validate({ name }: CommandContext, given: unknown): Filter {
  if (given === undefined || isText(given)) return { type: given }
  const isValid = ([key, value]: [string, unknown]): boolean =>
    key === 'changes'
      ? typeof value === 'string' || Array.isArray(value)
      : ['type', 'source', 'store'].includes(key) && isText(value)
  if (isPlainObject(given) && Object.entries(given as object).every(isValid)) return given as Filter
  throw new UsageError(
    `\`cy.${name}()\` takes a type, a RegExp or \`{ type, source, store, changes }\` as a filter. You passed: ${preview(given)}`,
  )
}

export function readFilter(context: CommandContext, given: unknown): (entry: AppEntry) => boolean {
  const { type, source, store, changes } = validate(context, given)
  const asksForTree = matchesText(type, 'render') || changes !== undefined
  // A mounted component's own events are recorded without the tree of its framework.
  const isEmitted = context.settings.testingType === 'component' && /^(vue|angular)$/.test(String(source))
  ensureObserving(context, isEmitted && !asksForTree ? undefined : source)
  const path = changes === undefined ? undefined : toPath(changes)
  const { passedLimits } = appEventsOf(context.attempt)
  return (entry) => {
    if (!matchesText(type, entry.type) || !matchesText(source, entry.source) || !matchesText(store, entry.store))
      return false
    if (!path) return true
    const { moment } = entry.live!
    // A change inside a part that was dropped leaves no trace, so looking there must fail.
    if (passedLimits.size > 0) ensureWhole(valueAt(moment.state, path))
    return touches(moment.changes, path)
  }
}

/** Reads all of a value, which fails at a part that was dropped. */
export function ensureWhole(value: unknown, seen = new Set<unknown>()): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value)) return
  seen.add(value)
  for (const item of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.values(value))
    ensureWhole(item, seen)
}
