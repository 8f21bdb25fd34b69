import type { Settings } from '../../../shared/protocol/settings'
import { settle, type Account, type Answered } from '../../report/account'
import { bySpec, tally } from '../../report/outcome'
import { messageOf } from '../../system/values'
import type { History } from '../plan/history'
import { hiddenByOnly } from '../plan/last-failed'
import type { RunRequest } from '../plan/options'
import type { RunPlan } from '../plan/run-plan'

/** Keeps a run's account: says what is asked for before it begins, and what has a result once it has ended. */
export class Bookkeeper {
  constructor(
    private readonly request: RunRequest,
    private readonly plan: RunPlan,
    private readonly history: History,
  ) {}

  /** Saved at once, so that `--last-failed` knows of these specs even if the run is killed. */
  open({ partsFolder }: Settings): void {
    const { request, plan, history } = this
    history.partsFolder = partsFolder
    // With a queue most specs are for other machines, and `--last-failed` has its specs on record already.
    const awaited = plan.specs.filter(
      ({ relative }) => !request.queue && !(request.lastFailed && history.knows(relative)),
    )
    for (const { relative } of awaited) history.expect(relative)
    // A run of all specs takes in whatever has become of those that are gone.
    if (request.specs.length === 0 && !request.shard && !request.queue && !request.grep)
      for (const name of plan.gone) history.forget(name)
    history.save()
  }

  private get isOneOfSeveralShards(): boolean {
    return (this.request.shard?.count ?? 1) > 1
  }

  /** `breakdown` is the signal or the error that stopped the run, if one did. */
  close(answered: Answered, breakdown: unknown): Account {
    const { request, plan, history } = this
    const { grep, lastFailed, passWithNoTests, bail, repeat } = request
    const { outcomes, faults: ofBuild = [] } = answered
    const hasBailed = bail !== undefined && tally(outcomes).failed >= bail
    const account = settle(
      {
        specs: plan.jobs.map(({ spec }) => spec),
        grep: passWithNoTests || this.isOneOfSeveralShards || plan.leftOut.length > 0 ? undefined : grep?.source,
      },
      {
        ...answered,
        stoppedBy: breakdown ? 'The run was cut short.' : hasBailed ? 'The run was stopped by --bail.' : undefined,
        faults: [
          ...ofBuild,
          ...(lastFailed && !grep ? hiddenByOnly(outcomes, history) : []),
          ...(breakdown ? [messageOf(breakdown)] : []),
        ],
      },
    )
    for (const runs of bySpec(outcomes)) if (runs.length === repeat) history.record(runs)
    history.save()
    return account
  }

  isUnmatchedShard({ outcomes, failureCount }: Account): boolean {
    const { grep, passWithNoTests } = this.request
    return this.isOneOfSeveralShards && Boolean(grep) && !passWithNoTests && tally(outcomes).tests + failureCount === 0
  }
}
