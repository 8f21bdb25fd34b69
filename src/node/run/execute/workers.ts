import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Settings } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { tally, type SpecOutcome } from '../../report/outcome'
import { packPart, partFileName, type BuildFacts } from '../../report/part'
import { writeAtomically } from '../../system/files'
import type { Masker } from '../../../shared/timeline/mask'
import type { RunRequest } from '../plan/options'
import type { Job, RunPlan } from '../plan/run-plan'
import { SharedQueue } from '../distribute/shared-queue'
import { ignore } from '../../system/log'
import type { JobRunner } from './job-runner'

export interface WorkContext {
  request: RunRequest
  settings: Settings
  plan: RunPlan
  runner: JobRunner
  facts: BuildFacts
  masker?: Masker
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

  constructor(private readonly context: WorkContext) {
    const { plan, request, settings } = context
    this.waiting = [...plan.jobs]
    this.queue = request.queue && new SharedQueue(request.queue, settings.testingType)
  }

  private readonly shouldStop = (): boolean =>
    this.isBroken || this.context.interruption.aborted || this.context.runner.failuresLeft <= 0

  private partFile(spec: string): string {
    const { partsFolder, testingType } = this.context.settings
    return join(partsFolder, partFileName(testingType, spec))
  }

  private savePart(outcome: SpecOutcome): string {
    const part = packPart(outcome, this.context.facts, this.context.masker)
    writeAtomically(this.partFile(outcome.spec.relative), part)
    return part
  }

  private async take(): Promise<Assignment | undefined> {
    const { plan, request } = this.context
    if (!this.queue) {
      const job = this.shouldStop() ? undefined : this.waiting.shift()
      return (
        job && { job, next: this.waiting[0], finish: async (outcome) => void (request.shard && this.savePart(outcome)) }
      )
    }
    const claim = await this.queue.claim(this.shouldStop)
    if (!claim) return undefined
    const job = plan.jobs.find(({ spec }) => spec.relative === claim.spec)
    if (!job)
      throw new UserError(
        `The queue holds ${claim.spec}, which this machine doesn't have. Run the same commit and flags on each.`,
      )
    return { job, finish: (outcome) => claim.finish(this.savePart(outcome), tally([outcome]).failed) }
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

  /** With a queue, resolves to the number of failures in the whole build. */
  async run(): Promise<number | undefined> {
    const { plan, request } = this.context
    try {
      // An earlier run's part must not stand in for one that this run fails to write.
      if (request.shard) for (const { relative } of plan.specs) rmSync(this.partFile(relative), { force: true })
      await this.queue?.join(plan.jobs.map(({ spec }) => spec.relative))
      const endings = await Promise.allSettled(Array.from({ length: plan.workers }, (_, index) => this.work(index)))
      const errors = endings.flatMap((ending): unknown[] => (ending.status === 'rejected' ? [ending.reason] : []))
      errors.slice(1).forEach(ignore('stopping after the error of another worker'))
      if (errors.length > 0) throw errors[0]
      await this.queue?.expire()
      return await this.queue?.countFailures()
    } finally {
      await this.queue?.close()
    }
  }
}
