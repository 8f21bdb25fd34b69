import { createHash, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type * as BullMQ from 'bullmq'
import { UserError } from '../../../shared/protocol/user-error'
import { ignore } from '../../system/log'
import { messageOf } from '../../system/values'
import type { QueueAddress } from '../plan/sharing-options'

/** A machine that has been silent this long has died, and its spec goes back in the queue. */
const LOCK_TIME = 15_000
const STALL_CHECK = 2000
/** A spec that has taken this many machines with it is given up. */
const MOST_DEATHS = 3
const POLL = 250
/** A machine that arrives later than this after a build's end belongs to another build. */
const LATEST_ARRIVAL = 5 * 60_000
const KEPT_SECONDS = 7 * 24 * 3600
const MOST_RECONNECTS = 10

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 24)

interface Redis {
  hset(key: string, field: string, value: string): Promise<unknown>
  hvals(key: string): Promise<string[]>
  scan(cursor: string, match: 'MATCH', pattern: string, count: 'COUNT', most: number): Promise<[string, string[]]>
  expire(key: string, seconds: number): Promise<unknown>
}

function loadBullMQ(): typeof BullMQ {
  try {
    return require('bullmq') as typeof BullMQ
  } catch (error) {
    ignore('loading bullmq')(error)
    throw new UserError(
      '--queue needs the optional package bullmq, which is not installed. Run `npm install --save-dev bullmq@5`.',
    )
  }
}

export interface Claim {
  spec: string
  /** `part` is the spec's result, for `leyland merge`. */
  finish(part: string, failureCount: number): Promise<void>
}

/** A build's specs in Redis. Each machine adds them all, which BullMQ does once, and takes one at a time. */
export class SharedQueue {
  private readonly queue: BullMQ.Queue
  private readonly options: { connection: BullMQ.ConnectionOptions; prefix: string }
  private worker?: BullMQ.Worker
  private readonly lost: Promise<never>
  private readonly renewals = new Set<NodeJS.Timeout>()

  constructor(
    private readonly address: QueueAddress,
    testingType: string,
  ) {
    let giveUp: (error: Error) => void
    let lastError = ''
    this.lost = new Promise((_, reject) => (giveUp = reject))
    this.lost.catch(ignore('keeping the connection to Redis'))
    const retryStrategy = (tries: number): number | null => {
      if (tries <= MOST_RECONNECTS) return tries * 100
      giveUp(
        new UserError(
          `Redis at ${new URL(address.url).host} does not answer (${lastError}). Start it, or correct --queue.`,
        ),
      )
      return null
    }
    this.options = { connection: { url: address.url, retryStrategy, maxRetriesPerRequest: null }, prefix: 'leyland' }
    this.queue = new (loadBullMQ().Queue)(
      hashOf(JSON.stringify([address.buildId, address.group, testingType])),
      this.options,
    )
    this.queue.on('error', (error) => (lastError = error.message || String((error as NodeJS.ErrnoException).code)))
  }

  private ask<Value>(work: () => Promise<Value>): Promise<Value> {
    const refused = async (error: unknown): Promise<never> => {
      await Promise.race([this.lost, sleep(0)])
      throw new UserError(`Redis at ${new URL(this.address.url).host} refused a request: ${messageOf(error)}`)
    }
    return Promise.race([this.lost, work().catch(refused)])
  }

  private async redis(): Promise<Redis> {
    return (await this.queue.client) as unknown as Redis
  }

  private async isDone(): Promise<boolean> {
    return (await this.queue.getJobCountByTypes('waiting', 'active', 'delayed', 'prioritized')) === 0
  }

  async join(specs: string[]): Promise<void> {
    await this.ask(() =>
      this.queue.addBulk(specs.map((spec) => ({ name: spec, data: {}, opts: { jobId: `spec-${hashOf(spec)}` } }))),
    )
    const [[latest], isDone] = await this.ask(() => Promise.all([this.queue.getCompleted(0, 0), this.isDone()]))
    if (isDone && latest && Date.now() - latest.finishedOn! > LATEST_ARRIVAL) {
      throw new UserError(
        `The build ${this.address.buildId} ended at ${new Date(latest.finishedOn!).toISOString()}. Give each build and each re-run its own --ci-build-id.`,
      )
    }
    const limits = { lockDuration: LOCK_TIME, stalledInterval: STALL_CHECK, maxStalledCount: MOST_DEATHS - 1 }
    this.worker = new (loadBullMQ().Worker)(this.queue.name, null, { ...this.options, ...limits })
    this.worker.on('error', ignore('working on the queue'))
    await this.ask(() => this.worker!.startStalledCheckTimer())
  }

  /** Waits while other machines are at work, since one of them may die. Nothing means that the build is done. */
  async claim(shouldStop: () => boolean): Promise<Claim | undefined> {
    for (const token = randomUUID(); !shouldStop(); await sleep(POLL)) {
      const job = await this.ask(() => this.worker!.getNextJob(token, { block: false }))
      if (job?.deferredFailure) await this.ask(() => job.moveToFailed(new Error(job.deferredFailure), token, false))
      else if (job) return this.hold(job, token)
      else if (await this.ask(() => this.isDone())) break
    }
    return undefined
  }

  private hold(job: BullMQ.Job, token: string): Claim {
    const renewal = setInterval(
      () => void job.extendLock(token, LOCK_TIME).catch(ignore("renewing a spec's lock")),
      LOCK_TIME / 5,
    )
    this.renewals.add(renewal)
    const finish: Claim['finish'] = (part, failureCount) =>
      this.ask(async () => {
        // Each claim has its own field, so that a slow machine can't overwrite the result of the one that took over.
        await (await this.redis()).hset(this.queue.toKey('parts'), `${job.id} ${token}`, part)
        await (
          await this.redis()
        ).hset(this.queue.toKey('failures'), `${job.id} ${token}`, JSON.stringify([job.name, failureCount]))
        clearInterval(renewal)
        await job.moveToCompleted(null, token, false).catch(ignore('marking a spec as done'))
      })
    return { spec: job.name, finish }
  }

  /** Counts the failures of the whole build. A spec that was given up counts as one. */
  countFailures(): Promise<number> {
    return this.ask(async () => {
      const worst = new Map<string, number>()
      for (const [spec, count] of (await (await this.redis()).hvals(this.queue.toKey('failures'))).map(
        (text) => JSON.parse(text) as [string, number],
      ))
        worst.set(spec, Math.max(count, worst.get(spec) ?? 0))
      return [...worst.values()].reduce((sum, count) => sum + count, await this.queue.getFailedCount())
    })
  }

  parts(): Promise<string[]> {
    return this.ask(async () => (await this.redis()).hvals(this.queue.toKey('parts')))
  }

  /** Lets Redis forget the build in time. */
  expire(): Promise<void> {
    return this.ask(async () => {
      const redis = await this.redis()
      let cursor = '0'
      do {
        const [next, keys] = await redis.scan(cursor, 'MATCH', this.queue.toKey('*'), 'COUNT', 1000)
        await Promise.all(keys.map((key) => redis.expire(key, KEPT_SECONDS)))
        cursor = next
      } while (cursor !== '0')
    })
  }

  async close(): Promise<void> {
    this.renewals.forEach(clearInterval)
    await Promise.race([
      Promise.all([
        this.worker?.close(true).catch(ignore("closing the queue's worker")),
        this.queue.close().catch(ignore('closing the queue')),
      ]),
      sleep(1000, undefined, { ref: false }),
    ])
  }
}
