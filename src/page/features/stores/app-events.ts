import { countBy, memoize } from 'lodash'
import type { AppEntry } from '../../../shared/timeline/entry'
import { preview } from '../../../shared/timeline/print'
import { perAttempt } from '../../engine/attempt'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { command, query } from '../../commands/built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { readFilter } from './filter'
import { appEventsOf, MOST_EVENTS } from './stores'

const TYPES_LISTED = 20

const waitedFor = perAttempt(() => new Set<AppEntry>())

/** Hides what differs from run to run, so that events compare and snapshot the same. */
function withHidden(visible: object, hidden: object): object {
  const descriptors = Object.entries(hidden).flatMap(([key, value]) => (value === undefined ? [] : [[key, { value }]]))
  return Object.defineProperties(visible, Object.fromEntries(descriptors))
}

function steadyMessage(data: unknown): unknown {
  const { time, origin, ...rest } = data as Record<string, unknown>
  return withHidden(rest, { time, origin })
}

const toEvent = memoize(({ source, store, type, live, time, seq }: AppEntry): object => {
  const { data, moment } = live!
  const event = {
    source,
    store,
    type,
    data: source === 'kuker' ? steadyMessage(data) : data,
    state: moment.state,
    changes: moment.changes,
  }
  return withHidden(event, { time, seq })
})
toEvent.cache = new WeakMap()

function ensureNoneDropped({ attempt, name }: CommandContext): void {
  if (!appEventsOf(attempt).passedLimits.has('count')) return
  throw new UsageError(
    `\`cy.${name}()\` can't answer: the test has had more than ${MOST_EVENTS} app events, and the later ones were not recorded.`,
  )
}

const appEvents = query({}, (context, filter?: unknown, options?: CommonOptions) => {
  const matches = readFilter(context, filter)
  const { attempt } = context
  context.timeout(options)
  return () => {
    ensureNoneDropped(context)
    return appEventsOf(attempt).entries.filter(matches).map(toEvent)
  }
})

function describeSeen(entries: AppEntry[], taken: Set<AppEntry>): string {
  if (entries.length === 0) return 'There have been no app events in this test.'
  const counts = Object.entries(
    countBy(entries, (entry) => `${entry.type} (${entry.store}${taken.has(entry) ? ', already waited for' : ''})`),
  )
  const lines = counts.slice(-TYPES_LISTED).map(([label, count]) => `  ${label}${count > 1 ? ` × ${count}` : ''}`)
  return ['These did happen:', ...(counts.length > TYPES_LISTED ? ['  …'] : []), ...lines].join('\n')
}

const waitForAppEvent = command({}, async (context, given: unknown, options?: CommonOptions) => {
  const filters = [given].flat()
  if (given === undefined || filters.length === 0)
    throw new UsageError('`cy.waitForAppEvent()` needs a filter, or a list of filters.')
  const matchers = filters.map((filter) => readFilter(context, filter))
  const { attempt } = context
  const { entries } = appEventsOf(attempt)
  const taken = waitedFor(attempt)
  const found: AppEntry[] = []
  await context.retry(() => {
    for (const matches of matchers.slice(found.length)) {
      const next = entries.find((entry) => !taken.has(entry) && matches(entry))
      if (!next) {
        ensureNoneDropped(context)
        throw new CommandError(
          `\`cy.waitForAppEvent()\` found no event that matches ${preview(filters[found.length])}.\n\n${describeSeen(entries, taken)}`,
        )
      }
      taken.add(next)
      found.push(next)
    }
  }, context.timeout(options))
  // The app has yet to draw what the event changed.
  await context.settle()
  return Array.isArray(given) ? found.map(toEvent) : toEvent(found[0])
})

export const appEventCommands = { appEvents, waitForAppEvent }
