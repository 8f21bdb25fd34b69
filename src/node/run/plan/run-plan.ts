import { availableParallelism, totalmem } from 'node:os'
import type { Selection } from '../../../shared/protocol/rpc'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import type { History } from './history'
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

/** Decides what this process runs, in what order, and how many at a time. */
export function planRun(found: SpecFile[], request: RunRequest, settings: Settings, history: History): RunPlan {
  const { shard, queue, lastFailed, grep, repeat } = request
  if (lastFailed && history.isEmpty) {
    throw new UserError(`--last-failed needs an earlier run, and ${history.file} records none. Run without it first.`)
  }
  // Every machine must split alike, so what only this one remembers has no say.
  const shared = shard || queue ? readTimings(settings.timingsFile) : {}
  const own = shard ? specsOfShard(found, shard, shared) : found
  const specs = lastFailed ? own.filter(({ relative }) => history.unpassedIn(relative).length > 0) : own
  const workers = countWorkers(settings, specs.length * repeat)
  const ordered = workers > 1 || queue ? longestFirst(specs, { ...shared, ...history.timings }) : specs
  const selectionOf = ({ relative }: SpecFile): Selection => {
    const unpassed = lastFailed ? history.unpassedIn(relative) : 'all'
    return { grep, titles: unpassed === 'all' ? undefined : unpassed }
  }
  const rounds = Array.from({ length: repeat }, (_, round) =>
    ordered.map((spec) => ({ spec, round, selection: selectionOf(spec) })),
  )
  return { specs, jobs: rounds.flat(), workers }
}
