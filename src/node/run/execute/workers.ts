import type { Settings } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import type { Answered } from '../../report/account'
import { tally, type SpecOutcome } from '../../report/outcome'
import { packPart } from '../../report/part'
import type { Redactor } from '../../report/redactor'
import type { ImpactLog } from '../artifacts/impact-log'
import type { RunRequest } from '../plan/options'
import type { Job, RunPlan } from '../plan/run-plan'
import { saveLeftOut, type SharedBuild } from '../distribute/shared-build'
import { SharedQueue } from '../distribute/shared-queue'
import { ignore } from '../../system/log'
import type { JobRunner } from './job-runner'

export interface WorkContext {
  request: RunRequest
  settings: Settings
  plan: RunPlan
  runner: JobRunner
  /** Given with `--shard` and `--queue`. */
  sharing?: SharedBuild
  impact?: ImpactLog
  redactor: Redactor
  interruption: AbortSignal
}

interface Assignment {
  job: Job
  /** The job that is likely to come after it. */
  next?: Job
  finish(outcome: SpecOutcome): Promise<void>
}

/** Hands a plan's jobs to the workers, from the plan itself or from a queue that other machines share. */
export class Workers {
  private readonly waiting: Job[]
  private readonly queue?: SharedQueue
  private isBroken = false
  /** What the queue has said of the whole build. */
  build: Pick<Answered, 'elsewhere' | 'faults'> = {}

  constructor(private readonly context: WorkContext) {
    const { plan, request, settings } = context
    this.waiting = [...plan.jobs]
    this.queue = request.queue && new SharedQueue(request.queue, settings.testingType)
  }

  private readonly shouldStop = (): boolean =>
    this.isBroken || this.context.interruption.aborted || this.context.runner.failuresLeft <= 0

  private savePart(outcome: SpecOutcome): string {
    const { sharing, settings, redactor, impact } = this.context
    const part = packPart(redactor.outcome(outcome), { ...sharing!.facts, impact: impact?.recordOf(outcome.spec) })
    sharing!.partFiles.write(settings.partsFolder, outcome.spec, part)
    return part
  }

  private async take(): Promise<Assignment | undefined> {
    const { plan, request, sharing, settings } = this.context
    if (!this.queue) {
      const job = this.shouldStop() ? undefined : this.waiting.shift()
      return (
        job && { job, next: this.waiting[0], finish: async (outcome) => void (request.shard && this.savePart(outcome)) }
      )
    }
    const claim = await this.queue.claim(this.shouldStop)
    if (!claim) return undefined
    const leftOut = plan.leftOut.find(({ relative }) => relative === claim.spec)
    if (leftOut) {
      await claim.finish(saveLeftOut(leftOut, sharing!, settings), { tests: 0, failed: 0 })
      return this.take()
    }
    const job = plan.jobs.find(({ spec }) => spec.relative === claim.spec)
    if (!job)
      throw new UserError(
        `The queue holds ${claim.spec}, which this machine doesn't have. Run the same commit and flags on each.`,
      )
    return { job, finish: (outcome) => claim.finish(this.savePart(outcome), tally([outcome])) }
  }

  private async work(workerIndex: number): Promise<void> {
    try {
      for (let assignment; (assignment = await this.take());) {
        const outcome = await this.context.runner.run(assignment.job, workerIndex, assignment.next)
        // A spec that a signal cut short is left for another machine, or for `merge` to miss.
        if (outcome && !this.context.interruption.aborted) await assignment.finish(outcome)
      }
    } catch (error) {
      this.isBroken = true
      throw error
    }
  }

  async run(): Promise<void> {
    const { queue } = this
    const { plan, sharing } = this.context
    try {
      await queue?.join(
        // The machine that takes a spec decides whether it need run, so their records may differ.
        [...plan.jobs.map(({ spec }) => spec), ...plan.leftOut].map(({ relative }) => relative),
        sharing!.facts.suite.id,
        sharing!.namesCommit,
      )
      const endings = await Promise.allSettled(Array.from({ length: plan.workers }, (_, index) => this.work(index)))
      const errors = endings.flatMap((ending): unknown[] => (ending.status === 'rejected' ? [ending.reason] : []))
      errors.slice(1).forEach(ignore('stopping after the error of another worker'))
      if (errors.length > 0) throw errors[0]
      await queue?.expire()
      if (queue) this.build = { elsewhere: await queue.results(), faults: await queue.faults() }
    } finally {
      await queue?.close()
    }
  }
}
