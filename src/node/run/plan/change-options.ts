import { UserError } from '../../../shared/protocol/user-error'
import type { RunOptions } from './options'

/** Whether to run only what a change can break, and to learn what that is. */
export interface ChangeOptions {
  /** The git ref to compare with. */
  changed?: string
  trackImpact: boolean
  list: boolean
  watch: boolean
}

function readRef(given: unknown): string | undefined {
  if (given === undefined || given === false) return undefined
  if (given === true) return 'HEAD'
  // An empty one is a variable that CI has not set, and on a clean checkout HEAD would choose nothing.
  if (typeof given === 'string' && given.trim() !== '') return given
  throw new UserError(`--changed takes a git ref, such as origin/main, but it was given ${JSON.stringify(given)}.`)
}

export function readChangeOptions(options: RunOptions): ChangeOptions {
  const changed = readRef(options.changed)
  const [trackImpact, list, watch] = [options.trackImpact, options.list, options.watch].map(Boolean)
  if (options.lastFailed && (changed || watch))
    throw new UserError('--changed and --watch run the specs that failed last time too. Leave out --last-failed.')
  if (watch && (list || options.shard || options.queue))
    throw new UserError("--watch keeps running specs on this machine, and can't go with --list, --shard or --queue.")
  return { changed, trackImpact, list, watch }
}
