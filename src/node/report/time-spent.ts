import type { TimeSpent } from '../../shared/protocol/results'
import { formatDuration } from './format'
import type { SpecOutcome } from './outcome'

/** A saving is worth a line only if it is at least this long, and this share of the tests' time. */
const LEAST_SAVING = 3000
const LEAST_SHARE = 0.1

/** Where the tests' time went, if much of it could be saved. */
export function describeTimeSpent(outcomes: SpecOutcome[]): string | undefined {
  const attempts = outcomes.flatMap(({ tests }) => tests.flatMap((test) => test.attempts))
  const total = attempts.reduce((sum, { duration }) => sum + duration, 0)
  const sumOf = (kind: keyof TimeSpent): number => attempts.reduce((sum, { spent }) => sum + (spent?.[kind] ?? 0), 0)
  const [network, fixedWaits, idle, skipped] = [sumOf('network'), sumOf('fixedWaits'), sumOf('idle'), sumOf('skipped')]
  const isWorthwhile = (saving: number): boolean => saving >= Math.max(LEAST_SAVING, total * LEAST_SHARE)
  const advice = [
    isWorthwhile(skipped) && `Fast-forward skipped another ${formatDuration(skipped)}.`,
    isWorthwhile(idle) && skipped === 0 && '--fast-forward can skip idle time.',
    isWorthwhile(fixedWaits) && "Replace fixed waits with assertions, or skip them with `fastForward: 'waits'`.",
  ].filter(Boolean)
  if (advice.length === 0) return undefined
  const shares = {
    'in the app and the commands': Math.max(0, total - network - fixedWaits - idle),
    'waiting for the network': network,
    'in fixed waits': fixedWaits,
    "idle, waiting for the app's timers and animations": idle,
  }
  const listed = Object.entries(shares).flatMap(([place, time]) =>
    time >= 100 ? `${formatDuration(time)} ${place}` : [],
  )
  return `Time in tests: ${listed.join('; ')}.\n${advice.join(' ')}`
}
