import { createHash } from 'node:crypto'
import type { Cookie, HttpRequest } from '../../../shared/protocol/http'
import type { HostApi } from '../../../shared/protocol/rpc'

type CallName = keyof HostApi

/** Calls whose first answer can stand in for a second. */
const RECORDED = new Set<CallName>([
  'task',
  'exec',
  'request',
  'readFile',
  'writeFile',
  'getCookies',
  'setCookies',
  'deleteCookies',
  'clearSavedSessions',
])

/** Calls that change nothing beyond the attempt, and so are simply made again. Any other call rules out a replay. */
const REPEATABLE = new Set<CallName>([
  'fixture',
  'mimeTypeOf',
  'addRoute',
  'setViewport',
  'visitedOrigins',
  'isAppLoading',
  'isFetchingResources',
])

const OBSTACLES: Partial<Record<CallName, string>> = {
  fetchPage: 'a `before` hook visits a page',
  savedSession: 'a `before` hook uses a session',
}
const OTHER_OBSTACLE = 'a `before` hook drives the browser'
const UNFINISHED = 'a `before` hook had not finished'
const CHANGED = 'a `before` hook made a call that it had not made the first time'

interface HookRecord {
  suiteId: string
  calls: { signature: string; answer: Promise<unknown> }[]
  /** What its calls changed, where that can be told. */
  targets: Set<string>
  callsTasks?: boolean
  /** As the hook left them. */
  cookies?: Cookie[]
  obstacle?: string
}

const signatureOf = (name: string, args: unknown[]): string =>
  createHash('sha1').update(name).update(JSON.stringify(args)).digest('base64')

/** What a call changes, if its arguments tell: a server, a file, or what the tasks with one prefix look after. */
function targetOf(name: CallName, [first]: unknown[]): string | undefined {
  if (name === 'writeFile') return `the file ${first}`
  if (name === 'request') {
    const { method, url } = first as HttpRequest
    return ['GET', 'HEAD', 'OPTIONS'].includes(method) ? undefined : `the server at ${new URL(url).origin}`
  }
  const prefix = name === 'task' ? /^[^:]+:/.exec((first as { name: string }).name) : null
  return prefix ? `what the \`${prefix[0]}\` tasks look after` : undefined
}

/**
 * A move to another origin evaluates the spec afresh, so its `before` hooks must run again to refill their variables.
 * The journal answers their calls from the first time, so that a database isn't seeded twice. One hook may depend on
 * another, so either all are replayed, each to its end, or all run for real.
 */
export class Journal {
  readonly #hooks = new Map<string, HookRecord>()
  /** What the attempt has changed outside its `before` hooks. It will change that again after a move. */
  readonly #attemptTargets = new Set<string>()
  #recording: HookRecord | undefined
  #replaying: HookRecord | undefined
  readonly #abandonReplay: (reason: string) => void

  /** `abandonReplay` is to load the page again, since half a replay has left its traces in the spec's variables. */
  constructor(abandonReplay: (reason: string) => void) {
    this.#abandonReplay = abandonReplay
  }

  /** Keeps only the hooks of these suites. */
  beginAttempt(suiteIds: string[]): void {
    for (const [id, { suiteId }] of this.#hooks) if (!suiteIds.includes(suiteId)) this.#hooks.delete(id)
    this.#attemptTargets.clear()
  }

  /** A hook runs once on a page, so one that the journal knows is running after a move. */
  beginHook(id: string, suiteId: string): void {
    const earlier = this.#hooks.get(id)
    if (earlier) {
      this.#replaying = { ...earlier, calls: [...earlier.calls] }
      return
    }
    this.#recording = { suiteId, calls: [], targets: new Set() }
    this.#hooks.set(id, this.#recording)
  }

  /** Gives the cookies that a replayed hook is to leave behind. */
  async endHook(
    { hasPassed, obstacle }: { hasPassed: boolean; obstacle?: string },
    readCookies: () => Promise<Cookie[]>,
  ): Promise<Cookie[] | undefined> {
    const [recording, replaying] = [this.#recording, this.#replaying]
    this.#recording = this.#replaying = undefined
    if (replaying) return obstacle ? this.#abandon(obstacle) : replaying.cookies
    if (!recording) return undefined
    recording.obstacle ??= obstacle ?? (hasPassed ? undefined : UNFINISHED)
    if (!recording.obstacle && recording.calls.length > 0) recording.cookies = await readCookies()
    return undefined
  }

  get hasHeardTasks(): boolean {
    return [...this.#hooks.values()].some(({ callsTasks }) => callsTasks)
  }

  /** Something that a hook has changed, and that the test is about to change again. */
  get #sharedTarget(): string | undefined {
    const hooks = [...this.#hooks.values()]
    return [...this.#attemptTargets].find((target) => hooks.some(({ targets }) => targets.has(target)))
  }

  /** Call it as the page moves. Gives why the hooks can't be replayed, if they can't, and then forgets them. */
  prepareReplay(otherObstacle?: string): string | undefined {
    const sharedTarget = this.#sharedTarget
    const obstacle =
      [...this.#hooks.values()].find((hook) => hook.obstacle)?.obstacle ??
      otherObstacle ??
      ((this.#recording || this.#replaying) && UNFINISHED) ??
      (sharedTarget && `both a \`before\` hook and the test change ${sharedTarget}`)
    this.#recording = this.#replaying = undefined
    if (obstacle) this.#hooks.clear()
    return obstacle
  }

  /** Makes a call from the page, or answers it from the record. */
  call(name: CallName, args: unknown[], make: () => Promise<unknown>): Promise<unknown> {
    if (REPEATABLE.has(name)) return make()
    const obstacle = RECORDED.has(name) ? undefined : (OBSTACLES[name] ?? OTHER_OBSTACLE)
    if (this.#replaying) return obstacle ? this.#abandon(obstacle) : this.#answer(this.#replaying, name, args)
    const recording = this.#recording
    const targets = recording?.targets ?? this.#attemptTargets
    const target = targetOf(name, args)
    if (target) targets.add(target)
    const answer = make()
    if (!recording) return answer
    recording.obstacle ??= obstacle
    recording.callsTasks ||= name === 'task'
    if (!recording.obstacle) recording.calls.push({ signature: signatureOf(name, args), answer })
    return answer
  }

  #answer({ calls }: HookRecord, name: CallName, args: unknown[]): Promise<unknown> {
    const signature = signatureOf(name, args)
    const index = calls.findIndex((call) => call.signature === signature)
    return index === -1 ? this.#abandon(CHANGED) : calls.splice(index, 1)[0].answer
  }

  /** The page that asked is about to be replaced, so it gets no answer. */
  #abandon(reason: string): Promise<never> {
    this.#abandonReplay(reason)
    return new Promise(() => {})
  }
}
