import type { Selection } from '../../../shared/protocol/rpc'
import type { SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import type { SpecOutcome } from '../../report/outcome'
import type { History } from './history'

/** Specs that have yet to pass, and that the project no longer has. `configured` are the paths of all that it has. */
export function goneSpecs(history: History, configured: string[]): string[] {
  return history.unpassedSpecs.filter((name) => !configured.includes(name))
}

/** The specs for `--last-failed`. One that has gone may have been renamed, so then those that have never run do. */
export function chooseLastFailed(found: SpecFile[], history: History, gone: string[]): SpecFile[] {
  if (history.isEmpty) {
    throw new UserError(`--last-failed needs an earlier run, and ${history.file} records none. Run without it first.`)
  }
  const newSpecs = gone.length > 0 ? found.filter(({ relative }) => !history.knows(relative)) : []
  if (gone.length > 0 && newSpecs.length === 0)
    throw new UserError(`${gone.join(', ')} failed last time and no longer exists. Run without --last-failed.`)
  return found.filter((spec) => newSpecs.includes(spec) || history.unpassedIn(spec.relative).length > 0)
}

export function lastFailedSelection({ relative }: SpecFile, history: History): Selection {
  const unpassed = history.unpassedIn(relative)
  return unpassed === 'all' || unpassed.length === 0 ? {} : { titles: unpassed, orAll: true }
}

/** A `.only` can keep the very tests from running that the run is for. */
export function hiddenByOnly(outcomes: SpecOutcome[], history: History): string[] {
  return outcomes.flatMap(({ spec, hasOnly, tests }) => {
    const unpassed = history.unpassedIn(spec.relative)
    if (!hasOnly || unpassed === 'all') return []
    const ran = new Set(tests.map(({ titlePath }) => JSON.stringify(titlePath)))
    const hidden = unpassed.filter((title) => !ran.has(JSON.stringify(title))).map((title) => `"${title.join(' ')}"`)
    if (hidden.length === 0) return []
    return `${hidden.join(', ')} in ${spec.relative} failed last time, and a \`.only\` kept it from running. Remove that.`
  })
}
