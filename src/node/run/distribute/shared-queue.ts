import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type * as BullMQ from 'bullmq'
import { UserError } from '../../../shared/protocol/user-error'
import type { RemoteResult } from '../../report/account'
import { ignore } from '../../system/log'
import type { QueueAddress } from '../plan/sharing-options'
import { loadBullMQ, RedisConnection } from './redis-connection'
import { shortHash } from '../../system/hash'

/** A machine that has been silent this long has died, and its spec goes back in the queue. */
const LOCK_TIME = 15_000
const STALL_CHECK = 2000
/** A spec that has taken this many machines with it is given up. */
const MOST_DEATHS = 3
const POLL = 250
const KEPT_SECONDS = 7 * 24 * 3600

const hashOf = (text: string): string => shortHash(text, 24)

/** As it is kept in Redis. Leyland 0.1.0 wrote only the first two. */
type StoredResult = [spec: string, failed: number, tests?: number, endedAt?: number]

export interface Claim {
  spec: string
  /** `part` is the spec's whole result, for `leyland merge`. */
  finish(part: string, result: RemoteResult): Promise<void>
}

/** A build's specs in Redis. Each machine adds them all, which BullMQ does once, and takes one at a time. */
export class SharedQueue {
  private readonly redis: RedisConnection
  private readonly name: string
  private options!: { connection: BullMQ.ConnectionOptions; prefix: string }
  private queue?: BullMQ.Queue
  private worker?: BullMQ.Worker
  private readonly renewals = new Set<NodeJS.Timeout>()
  /** Made up by the first machine, and gone if Redis loses its data. */
  private buildMark?: string | null

  constructor(
    private readonly address: QueueAddress,
    testingType: string,
  ) {
    this.redis = new RedisConnection(address.url)
    this.name = hashOf(JSON.stringify([address.buildId, address.group, testingType]))
  }

  private async open(): Promise<void> {
    const { redis, name } = this
    await redis.discoverCluster()
    // A cluster keeps keys together only if they have the same text in braces.
    const prefix = redis.client.isCluster ? `leyland{${name}}` : 'leyland'
    this.options = { connection: redis.client as BullMQ.ConnectionOptions, prefix }
    this.queue = new (loadBullMQ().Queue)(name, this.options)
    this.queue.on('error', redis.noteError)
  }

  private key(name: 'parts' | 'failures' | 'build' | '*'): string {
    return this.queue!.toKey(name)
  }

  private async isDone(): Promise<boolean> {
    return (await this.queue!.getJobCountByTypes('waiting', 'active', 'delayed', 'prioritized')) === 0
  }

  /** The first machine's value stands. */
  private agreeOn(field: string, value: string): Promise<string | null> {
    return this.redis.ask(async () => {
      await this.redis.client.hsetnx(this.key('build'), field, value)
      return this.redis.client.hget(this.key('build'), field)
    })
  }

  private async storedResults(): Promise<StoredResult[]> {
    return (await this.redis.client.hvals(this.key('failures'))).map((text) => JSON.parse(text) as StoredResult)
  }

  /** The results of a build that was over before this process began may be of other code. */
  private async refuseIfOver(): Promise<void> {
    const { redis } = this
    const [isDone, results, now] = await redis.ask(() =>
      Promise.all([this.isDone(), this.storedResults(), redis.time()]),
    )
    const endedAt = Math.max(0, ...results.map((result) => result[3] ?? 0))
    if (!isDone || endedAt > now - performance.now()) return
    const when = endedAt > 0 ? `at ${new Date(endedAt).toISOString()}, ` : ''
    throw new UserError(
      `The build ${this.address.buildId} ended ${when}before this machine started, so nothing is left to run. Give each build and each re-run its own --ci-build-id.`,
    )
  }

  /**
   * `suiteId` stands for the project and its filters, which must be the same on each machine. One that
   * names the very commit may join a build that is over, as a build with little to run soon is.
   */
  async join(specs: string[], suiteId: string, namesCommit = false): Promise<void> {
    await this.open()
    if ((await this.agreeOn('suite', suiteId)) !== suiteId) {
      throw new UserError(
        `The build ${this.address.buildId} was begun with another project, config file, --grep or --changed. Use the same on each machine, or give each suite its own --group.`,
      )
    }
    this.buildMark = await this.agreeOn('mark', randomUUID())
    const jobs = specs.map((spec) => ({ name: spec, data: {}, opts: { jobId: `spec-${hashOf(spec)}` } }))
    await this.redis.ask(() => this.queue!.addBulk(jobs))
    if (!namesCommit) await this.refuseIfOver()
    const limits = { lockDuration: LOCK_TIME, stalledInterval: STALL_CHECK, maxStalledCount: MOST_DEATHS - 1 }
    this.worker = new (loadBullMQ().Worker)(this.name, null, { ...this.options, ...limits })
    this.worker.on('error', ignore('working on the queue'))
    await this.redis.ask(() => this.worker!.startStalledCheckTimer())
  }

  /** Waits while other machines are at work, since one of them may die. Nothing means that the build is done. */
  async claim(shouldStop: () => boolean): Promise<Claim | undefined> {
    const { redis } = this
    for (const token = randomUUID(); !shouldStop(); await sleep(POLL)) {
      const job = await redis.ask(() => this.worker!.getNextJob(token, { block: false }))
      if (job?.deferredFailure) await redis.ask(() => job.moveToFailed(new Error(job.deferredFailure), token, false))
      else if (job) return this.hold(job, token)
      else if (await redis.ask(() => this.isDone())) break
    }
    return undefined
  }

  private hold(job: BullMQ.Job, token: string): Claim {
    const { redis } = this
    const renewal = setInterval(
      () => void job.extendLock(token, LOCK_TIME).catch(ignore("renewing a spec's lock")),
      LOCK_TIME / 5,
    )
    this.renewals.add(renewal)
    // Each claim has its own field, so that a slow machine can't overwrite the result of the one that took over.
    const field = `${job.id} ${token}`
    const finish: Claim['finish'] = (part, { failed, tests }) =>
      redis.ask(async () => {
        await redis.client.hset(this.key('parts'), field, part)
        const result: StoredResult = [job.name, failed, tests, await redis.time()]
        await redis.client.hset(this.key('failures'), field, JSON.stringify(result))
        clearInterval(renewal)
        await job.moveToCompleted(null, token, false).catch(ignore('marking a spec as done'))
      })
    return { spec: job.name, finish }
  }

  /** Each spec's result in the whole build. Of two, the worse. */
  async results(): Promise<Map<string, RemoteResult>> {
    const worst = new Map<string, RemoteResult>()
    for (const [spec, failed, tests = 1] of await this.redis.ask(() => this.storedResults()))
      if (failed >= (worst.get(spec)?.failed ?? 0)) worst.set(spec, { failed, tests })
    return worst
  }

  /** What has gone wrong with the build itself. */
  async faults(): Promise<string[]> {
    const mark = await this.redis.ask(() => this.redis.client.hget(this.key('build'), 'mark'))
    if (mark === this.buildMark) return []
    return [
      `Redis at ${this.redis.host} lost the build's queue and results, as it does when it restarts with nothing saved. Run the build again, with a new --ci-build-id.`,
    ]
  }

  async parts(): Promise<string[]> {
    await this.open()
    const { redis } = this
    const parts: string[] = []
    // One at a time, since all of them may take longer than Redis is allowed to be silent.
    for (const field of await redis.ask(() => redis.client.hkeys(this.key('parts'))))
      parts.push((await redis.ask(() => redis.client.hget(this.key('parts'), field))) ?? '')
    return parts
  }

  /** Lets Redis forget the build in time. */
  expire(): Promise<void> {
    return this.redis.ask(() => this.redis.expireAll(this.key('*'), KEPT_SECONDS))
  }

  async close(): Promise<void> {
    this.renewals.forEach(clearInterval)
    await Promise.race([
      Promise.all([
        this.worker?.close(true).catch(ignore("closing the queue's worker")),
        this.queue?.close().catch(ignore('closing the queue')),
      ]),
      sleep(1000, undefined, { ref: false }),
    ])
    this.redis.close()
  }
}
