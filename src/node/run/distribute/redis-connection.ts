import { createRequire } from 'node:module'
import { setTimeout as sleep } from 'node:timers/promises'
import type * as BullMQ from 'bullmq'
import type * as IoRedis from 'ioredis'
import { UserError } from '../../../shared/protocol/user-error'
import { ignore } from '../../system/log'
import { messageOf } from '../../system/values'

const MOST_RECONNECTS = 10
/** A connection can stay open to a server that has stopped, or through a network that drops all it gets. */
const LONGEST_SILENCE = 20_000

export function loadBullMQ(): typeof BullMQ {
  try {
    return require('bullmq') as typeof BullMQ
  } catch (error) {
    ignore('loading bullmq')(error)
    throw new UserError(
      '--queue needs the optional package bullmq, which is not installed. Run `npm install --save-dev bullmq@5`.',
    )
  }
}

/** The client that BullMQ brings along. */
function loadIoRedis(): typeof IoRedis {
  loadBullMQ()
  return createRequire(require.resolve('bullmq'))('ioredis') as typeof IoRedis
}

/** A connection to one Redis or to a cluster, through which no request waits for ever. */
export class RedisConnection {
  client: IoRedis.Redis | IoRedis.Cluster
  readonly host: string
  private readonly lost: Promise<never>
  private giveUp!: (error: Error) => void
  private lastError = ''

  constructor(private readonly url: string) {
    this.host = new URL(url).host
    this.lost = new Promise((_, reject) => (this.giveUp = reject))
    this.lost.catch(ignore('keeping the connection to Redis'))
    this.client = new (loadIoRedis().Redis)(url, { retryStrategy: this.nextTry, maxRetriesPerRequest: null })
    this.client.on('error', this.noteError)
  }

  readonly noteError = (error: NodeJS.ErrnoException): void => {
    this.lastError = error.message || String(error.code)
  }

  private noAnswer(cause: string): UserError {
    return new UserError(`Redis at ${this.host} does not answer (${cause}). Start it, or correct --queue.`)
  }

  private readonly nextTry = (tries: number): number | null => {
    if (tries <= MOST_RECONNECTS) return tries * 100
    this.giveUp(this.noAnswer(this.lastError))
    return null
  }

  async ask<Value>(work: () => Promise<Value>): Promise<Value> {
    const refused = async (error: unknown): Promise<never> => {
      await Promise.race([this.lost, sleep(0)])
      throw new UserError(`Redis at ${this.host} refused a request: ${messageOf(error)}`)
    }
    const silence = setTimeout(this.giveUp, LONGEST_SILENCE, this.noAnswer(`silent for ${LONGEST_SILENCE / 1000} s`))
    return Promise.race([this.lost, work().catch(refused)]).finally(() => clearTimeout(silence))
  }

  /** If the address is that of a cluster's node, connects to the whole cluster. */
  async discoverCluster(): Promise<void> {
    const single = this.client as IoRedis.Redis
    if (!/cluster_enabled:1/.test(await this.ask(() => single.info('cluster')))) return
    const { host, port, username, password, tls } = single.options
    single.disconnect()
    this.client = new (loadIoRedis().Cluster)([{ host, port }], {
      clusterRetryStrategy: this.nextTry,
      redisOptions: { username, password, tls, maxRetriesPerRequest: null },
    })
    this.client.on('error', this.noteError)
  }

  /** In milliseconds, by the one clock that all machines share. */
  async time(): Promise<number> {
    const [seconds, microseconds] = await this.client.time()
    return Number(seconds) * 1000 + Number(microseconds) / 1000
  }

  /** A key that is to expire already, such as a lock, keeps its own time. */
  async expireAll(pattern: string, seconds: number): Promise<void> {
    const { client } = this
    const expire = async (key: string): Promise<unknown> =>
      (await client.ttl(key)) === -1 && client.expire(key, seconds)
    for (const node of 'nodes' in client ? client.nodes('master') : [client]) {
      for await (const keys of node.scanStream({ match: pattern, count: 1000 }) as AsyncIterable<string[]>)
        await Promise.all(keys.map(expire))
    }
  }

  close(): void {
    this.client.disconnect()
  }
}
