import { availableParallelism, totalmem } from 'node:os'
import { relative } from 'node:path'
import type { Selection } from '../../../shared/protocol/rpc'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { toPosix } from '../../system/files'
import type { History } from './history'
import { chooseLastFailed, goneSpecs, lastFailedSelection } from './last-failed'
import type { RunRequest } from './options'
import { longestFirst, specsOfShard } from './schedule'
import { readTimings } from './timings'

/** One run of one spec. */
export interface Job {
  spec: SpecFile
  /** From 0, under `--repeat`. */
  round: number
  selection: Selection
}

export interface RunPlan {
  /** In the order in which to report them. */
  specs: SpecFile[]
  /** In the order in which to start them. */
  jobs: Job[]
  workers: number
  /** Specs that have yet to pass, and that the project no longer has. */
  gone: string[]
  /** Specs of this machine's share that no change can affect. They were not asked for. */
  leftOut: SpecFile[]
  /** Under `--changed` and `--watch`: why each spec was chosen. */
  reasons?: Map<SpecFile, string>
}

/** The chosen specs, and the files of all that the project has. */
interface Found {
  specs: SpecFile[]
  all: string[]
  /** Given when only what a change can affect is to run. */
  reasonFor?(spec: SpecFile): string | undefined
}

const MEMORY_PER_WORKER = 2 ** 30
const MOST_AUTOMATIC_WORKERS = 8

function countWorkers({ workers, emitterPort, kukerServer }: Settings, jobCount: number): number {
  const hearsServers = emitterPort !== null || kukerServer !== null
  if (workers !== 'auto' && workers > 1 && hearsServers) {
    throw new UserError(
      "Several workers can't share `emitterPort` or `kukerServer`: a server's event names no spec. Use one worker.",
    )
  }
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity)
  const automatic = hearsServers
    ? 1
    : Math.min(availableParallelism(), Math.floor(memory / MEMORY_PER_WORKER), MOST_AUTOMATIC_WORKERS)
  return Math.max(1, Math.min(workers === 'auto' ? automatic : workers, jobCount))
}

function reasonsFor(specs: SpecFile[], reasonFor: NonNullable<Found['reasonFor']>): Map<SpecFile, string> {
  const reasons = new Map<SpecFile, string>()
  for (const spec of specs) {
    const reason = reasonFor(spec)
    if (reason) reasons.set(spec, reason)
  }
  return reasons
}

/** Decides what this process runs, in what order, and how many at a time. */
export function planRun(specsFound: Found, request: RunRequest, settings: Settings, history: History): RunPlan {
  const { specs: found, all, reasonFor } = specsFound
  const gone = goneSpecs(
    history,
    all.map((file) => toPosix(relative(settings.projectRoot, file))),
  )
  const { shard, queue, lastFailed, grep, repeat } = request
  // Every machine must split alike, so what only this one remembers has no say.
  const shared = shard || queue ? readTimings(settings.timingsFile) : {}
  const own = shard ? specsOfShard(found, shard, shared) : found
  // The split comes first, so each spec has one judge, even if the machines' records differ.
  const reasons = reasonFor && reasonsFor(own, reasonFor)
  const leftOut = own.filter((spec) => reasons?.has(spec) === false)
  const specs = lastFailed ? chooseLastFailed(own, history, gone) : own.filter((spec) => !leftOut.includes(spec))
  const workers = countWorkers(settings, specs.length * repeat)
  const ordered = workers > 1 || queue ? longestFirst(specs, { ...shared, ...history.timings }) : specs
  const selectionOf = (spec: SpecFile): Selection => ({ grep, ...(lastFailed && lastFailedSelection(spec, history)) })
  const rounds = Array.from({ length: repeat }, (_, round) =>
    ordered.map((spec) => ({ spec, round, selection: selectionOf(spec) })),
  )
  return { specs, jobs: rounds.flat(), workers, gone, leftOut, reasons }
}
