import type { Resumption } from '../../shared/protocol/progress'
import type { Settings } from '../../shared/protocol/settings'
import { arrivalOf } from '../app/arrival'
import { notePageEvent } from '../app/page-hooks'
import type { Runtime } from '../app/runtime'
import { finishTracing } from '../app/tracing'
import { throughNode } from '../features/origins/settings-copy'
import { wrapMethod } from '../observers/wrap'
import type { AppWindow } from '../observers/wrap'

const USES_PAGE = "a `before` hook uses the app's page"
const SENDS_REQUESTS = 'a `before` hook sends requests of its own'
const CLEANING_UP = 'the clean-up after the test had begun'

/** The page's half of a move to another origin. Node holds the progress and the journal of `before` hooks. */
export class Moves {
  #settingsAtStart: Settings | undefined
  /** Where the runner has been during this attempt. */
  #origins: string[] = []
  #hasFailed = false
  #isCleaningUp = false
  #ownRequests = 0

  constructor(private readonly runtime: Runtime) {}

  /** Node doesn't see what the spec sends with `fetch` or XHR, so a replay would send it again. */
  countRequestsOf(window: AppWindow): void {
    const count = (call: () => unknown): unknown => {
      this.#ownRequests++
      return call()
    }
    wrapMethod(window, 'fetch', count)
    wrapMethod(window.XMLHttpRequest.prototype, 'send', count)
  }

  /** Call it before the test's own configuration is applied. */
  beginAttempt(resumption: Resumption | undefined): void {
    const { settings } = this.runtime.engine
    if (resumption) throughNode.adopt(settings, resumption.settings)
    arrivalOf(this.runtime.engine.attempt).hasMoved = resumption !== undefined
    this.#settingsAtStart = { ...settings, env: { ...settings.env }, expose: { ...settings.expose } }
    this.#origins = resumption?.origins ?? [location.origin]
    this.#hasFailed = this.#isCleaningUp = false
  }

  noteArrival({ whyNoReplay }: Resumption): void {
    const hooks = whyNoReplay ? `run again for real, because ${whyNoReplay}` : 'are replayed'
    const message = `${location.origin}: \`before\` hooks ${hooks}`
    notePageEvent(this.runtime.engine, 'new origin', message)
  }

  noteFailure(): void {
    this.#hasFailed = true
  }

  /** An `afterEach` or `after` hook may undo what a `before` hook did. */
  noteCleanUp(): void {
    this.#isCleaningUp = true
  }

  async runBeforeHook(hook: { id: string; suiteId: string }, work: () => Promise<void>): Promise<void> {
    const { host, app, engine } = this.runtime
    // A component spec never moves.
    if (engine.settings.testingType === 'component') return work()
    const [pageUses, ownRequests] = [app.pageUses, this.#ownRequests]
    let hasPassed = false
    await host.beginBeforeHook(hook)
    try {
      await work()
      hasPassed = true
    } finally {
      const obstacle =
        app.pageUses > pageUses ? USES_PAGE : this.#ownRequests > ownRequests ? SENDS_REQUESTS : undefined
      await host.endBeforeHook({ hasPassed, obstacle, isIsolated: engine.settings.testIsolation })
    }
  }

  /** Resolves only if the runner stays, which it does when this attempt has been at that origin already. */
  readonly moveTo = async (origin: string): Promise<void> => {
    const { host, app, engine } = this.runtime
    if (this.#origins.includes(origin)) return
    // The failure stands, so its trace must be saved before the page goes.
    if (this.#hasFailed) await finishTracing(this.runtime, 'failed')
    app.close()
    const luggage = { settings: throughNode.pack(this.#settingsAtStart!), screenshots: engine.attempt.screenshots }
    await host.moveRunner(origin, luggage, this.#isCleaningUp ? CLEANING_UP : undefined)
    return new Promise(() => {})
  }
}
