import type { Remote } from '../../shared/protocol/link'
import type { HostApi, RecordedCall } from '../../shared/protocol/rpc'
import { progressTaskOf } from '../compat/progress-tasks'

/** The calls that change something outside the page, and the reading that decides which cookies are deleted. */
const RECORDED = new Set([
  'task',
  'exec',
  'request',
  'writeFile',
  'fetchPage',
  'getCookies',
  'setCookies',
  'deleteCookies',
])

/**
 * Moving the runner to another origin evaluates the spec afresh, which loses what its hooks kept in variables.
 * The hooks are therefore replayed, and the journal answers their calls from the first time, so that nothing
 * outside the page happens twice. A call with other arguments than before is made for real.
 */
export class Journal {
  readonly #replay: Record<string, RecordedCall[]>
  #calls: Record<string, RecordedCall[]> = {}
  readonly #runnableId: () => string
  /** True while a `before` hook of an earlier test is replayed. */
  isReplayingFinishedHook = false

  constructor(replay: Record<string, RecordedCall[]>, runnableId: () => string) {
    this.#replay = replay
    this.#runnableId = runnableId
  }

  get calls(): Record<string, RecordedCall[]> {
    return this.#calls
  }

  /** Keeps only what `before` hooks did, the rest being of no use once an attempt has ended. */
  keepOnly(isKept: (runnableId: string) => boolean): void {
    this.#calls = Object.fromEntries(Object.entries(this.#calls).filter(([id]) => isKept(id)))
    for (const id of Object.keys(this.#replay)) delete this.#replay[id]
  }

  async #call(name: string, args: unknown[], call: () => Promise<unknown>): Promise<unknown> {
    const id = this.#runnableId()
    const signature = JSON.stringify([name, progressTaskOf(name, args) ?? args])
    const earlier = this.#replay[id] ?? []
    const index = earlier.findIndex((recorded) => recorded.signature === signature)
    const answer = index === -1 ? await call() : earlier.splice(index, 1)[0].answer
    // The spec may change the answer that it is given.
    ;(this.#calls[id] ??= []).push({ signature, answer: structuredClone(answer) })
    return answer
  }

  watch(host: Remote<HostApi>): Remote<HostApi> {
    return new Proxy(host, {
      get: (target, name: keyof HostApi) => {
        const method = target[name] as (...args: unknown[]) => Promise<unknown>
        if (!RECORDED.has(name)) return method
        return (...args: unknown[]) => this.#call(name, args, () => method(...args))
      },
    })
  }
}

/** Ends the replay of a finished hook where it would load a page, since what follows can't be repeated. */
export class EndOfReplay extends Error {}
