import { UserError } from '../../../shared/protocol/user-error'
import type { RunOptions } from './options'
import type { Shard } from './schedule'

/** Where machines share a build's specs. */
export interface QueueAddress {
  url: string
  buildId: string
  group?: string
}

/** Which tests run, how often, and on which machine. */
export interface Sharing {
  shard?: Shard
  queue?: QueueAddress
  buildId?: string
  grep?: { source: string; flags: string }
  /** The number of failures after which the run stops. */
  bail?: number
  lastFailed: boolean
  repeat: number
}

function readCount(given: unknown, flag: string): number {
  if (/^[1-9]\d*$/.test(String(given))) return Number(given)
  throw new UsageOf(flag, 'a whole number above 0', given)
}

class UsageOf extends UserError {
  constructor(flag: string, expected: string, given: unknown) {
    super(`${flag} takes ${expected}, but it was given ${JSON.stringify(given)}.`)
  }
}

function readShard(given: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(given) ?? []).slice(1).map(Number)
  if (index >= 1 && index <= count) return { index, count }
  throw new UsageOf('--shard', "this machine's number and the count, from 1/3 to 3/3", given)
}

/** A pattern, bare or as `/pattern/flags`. */
function readGrep(given: string): Sharing['grep'] {
  const [, source = given, flags = ''] = /^\/(.+)\/([imsu]*)$/s.exec(given) ?? []
  try {
    return { source: new RegExp(source, flags).source, flags }
  } catch (error) {
    throw new UserError(`--grep takes a regular expression. ${(error as Error).message}.`)
  }
}

export function readQueue({
  queue: url,
  ciBuildId: buildId,
  group,
}: Pick<RunOptions, 'queue' | 'ciBuildId' | 'group'>): QueueAddress | undefined {
  if (url === undefined) return undefined
  // The address may hold a password, so it is not repeated.
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new UserError('--queue takes an address such as redis://host:6379.')
  if (!buildId)
    throw new UserError(
      '--queue needs --ci-build-id, with a value that the machines of one build share and no other build has.',
    )
  return { url, buildId: String(buildId), group }
}

export function readSharing(options: RunOptions): Sharing {
  const { shard, grep, bail, lastFailed = false, repeat = 1, ciBuildId } = options
  const queue = readQueue(options)
  if (queue && shard) throw new UserError('--shard and --queue are two ways to divide the specs. Pass one.')
  if ((queue || shard) && (lastFailed || Number(repeat) !== 1)) {
    throw new UserError("--last-failed and --repeat are for one machine, and can't go with --shard or --queue.")
  }
  return {
    queue,
    lastFailed,
    buildId: ciBuildId && String(ciBuildId),
    repeat: readCount(repeat, '--repeat'),
    shard: shard === undefined ? undefined : readShard(shard),
    grep: grep ? readGrep(grep) : undefined,
    bail: bail === undefined || bail === false ? undefined : readCount(bail === true ? 1 : bail, '--bail'),
  }
}
