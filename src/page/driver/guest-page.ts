import type { AppWindow } from '../observers/wrap'
import type { Remote } from '../../shared/protocol/link'
import { ATTACH_HOOK, INTERNAL_PATH } from '../../shared/protocol/rpc'
import type { Boot, HostApi } from '../../shared/protocol/rpc'
import { TARGET_HOOK } from '../../shared/protocol/targets'
import type { TargetHook } from '../../shared/protocol/targets'
import { toPortable } from '../../shared/timeline/portable'
import type { AppFrame } from '../app/frame'
import { Attempt } from '../engine/attempt'
import { isCy } from '../engine/chainer'
import { addBuiltIns, command } from '../commands/built-in'
import type { Runtime } from '../app/runtime'
import { Engine } from '../engine/engine'
import { ignore } from '../engine/ignored'
import { visitOf } from '../features/navigation/visited'
import { originBlockOf } from '../features/network/base-url'
import { CommandError, toError, UsageError } from '../engine/errors'
import { asErrorWithProperties, packError } from '../features/origins/error-copy'
import { forwardLogs } from '../features/origins/log-copy'
import type { LogAttributes } from '../engine/log'
import { throughPort } from '../features/origins/settings-copy'
import { routeCookiesThroughNode } from '../features/storage/cross-site-page'
import { isSameSite } from '../dom/sites'
import { isThenable } from '../engine/timers'
import type { Point } from '../dom/visibility-boxes'
import { createRuntime, installDriver } from './install'
import '../mocha/library'
import { runRunnable } from '../mocha/runnable'
import { startTracing } from '../app/tracing'
import { canClone, connectPort } from '../features/origins/channel'
import type { GuestApi, Job, JobResult, OwnerApi } from '../features/origins/channel'
import { TargetFrame } from '../features/origins/targets'

/** The app's frame, seen from a sibling. It can be told from the others only while it is at this origin. */
class BorrowedFrame implements AppFrame {
  onLoad = (): void => {}
  readonly isOpen = true

  constructor(private readonly owner: Remote<OwnerApi>) {}

  get window(): AppWindow {
    const siblings = Array.from({ length: parent.length }, (_, index) => parent[index])
    // The runner page stands in for an app that is out of reach, being so itself.
    return (siblings.find((sibling) => this.holds(sibling)) ?? parent) as AppWindow
  }

  holds(window: Window): boolean {
    try {
      return !window.location.pathname.startsWith(INTERNAL_PATH)
    } catch {
      return false
    }
  }

  load = (url: string): void => void this.owner.loadApp(url).catch(reportError)
  close = (): void => void this.owner.closeApp().catch(reportError)
  resize = (width: number, height: number): Promise<void> => this.owner.resize(width, height)
  toTabPoint = (point: Point): Promise<Point> => this.owner.toTabPoint(point)
}

const OWNER_ONLY = ['origin', 'intercept', 'session']

/** These act on the app's whole tab. */
const NOT_IN_TARGETS = ['go', 'viewport', 'screenshot', 'visit']

const OUTLAST_A_PAGE = ['then', 'wrap', 'log', 'wait', 'task', 'request']

const refuser = (place: string) => (name: string) => (): never => {
  throw new UsageError(
    `\`${name}()\` use is not supported in the ${place} callback. Call it before or after the block.`,
  )
}

/** Runs the callbacks of `cy.origin`, or those of `.frame` and `cy.tab`, at the origin of the hidden frame that it lives in. */
class Guest {
  readonly #runtime: Runtime
  readonly #suite = new Mocha.Suite('', new Mocha.Context())
  readonly #modules = new Map<string, unknown>()
  #dependencies: Job['dependencies'] = {}
  #reportedEntries = 0

  constructor(
    boot: Boot,
    private readonly owner: Remote<OwnerApi>,
    private readonly target?: TargetFrame,
  ) {
    const refuse = refuser(target ? '`.frame()` or `cy.tab()`' : '`cy.origin()`')
    const host = new Proxy({} as Remote<HostApi>, {
      get:
        (_target, method: keyof HostApi) =>
        (...args: unknown[]) =>
          owner.callHost(method, args),
    })
    // Between callbacks the app may still be here, and its errors are the test's.
    const engine = new Engine(
      boot.settings,
      (error) => void owner.fail(packError(error)).catch(ignore('passing on a failure')),
    )
    this.#runtime = createRuntime(engine, boot, host, target ?? new BorrowedFrame(owner))
    const { Cypress, adopt } = installDriver(this.#runtime, {
      stop: () => void owner.stopSpec().catch(reportError),
      moveRunner: async () => {},
      waitForRequest: (_context, reference, options) => owner.waitForRequest(reference, options),
    })
    adopt(window)
    // Cypress leaves its Lodash as a global here, and callbacks that can't see the spec's imports lean on that.
    Reflect.set(window, '_', Cypress._)
    const refused = [...OWNER_ONLY, ...(target ? NOT_IN_TARGETS : [])]
    addBuiltIns(this.#runtime, Object.fromEntries(refused.map((name) => [name, command({}, refuse(`cy.${name}`))])))
    const session = Object.fromEntries(
      Object.keys(Cypress.session as object).map((name) => [name, refuse(`Cypress.session.${name}`)]),
    )
    Cypress.session = session
    Cypress.require = (request: string) => this.#require(request)
    if (target) this.#awaitTargets(target)
  }

  #awaitTargets(target: TargetFrame): void {
    const { engine, app } = this.#runtime
    const hook: TargetHook = (page, isChosen) =>
      isChosen ? target.choose(page) : engine.queue && app.attach(page as AppWindow)
    Reflect.deleteProperty(window, ATTACH_HOOK)
    Reflect.set(window, TARGET_HOOK, hook)
    engine.events.ofSpec.on('command:start', ({ name }: { name: string }) => {
      if (target.isClosed && !OUTLAST_A_PAGE.includes(name))
        throw new CommandError(`\`cy.${name}()\` has no page to work on: the tab has closed, or the frame was removed.`)
    })
  }

  frameLoaded(): void {
    this.#runtime.app.frame.onLoad()
  }

  stop(): void {
    this.#runtime.engine.interrupt(new Error('The test has ended.'))
  }

  #require(request: string): unknown {
    const code = this.#dependencies[request]
    if (!code) throw new UsageError('`Cypress.require()` takes a path or a package name written out as a string.')
    if (!this.#modules.has(code)) this.#modules.set(code, window.eval(code))
    return this.#modules.get(code)
  }

  async #call({ source, args }: Job): Promise<unknown> {
    const { engine } = this.#runtime
    let returned: unknown
    let yielded: (() => unknown) | undefined
    const body = async function (this: Mocha.Context): Promise<void> {
      const { queue } = engine
      const result: unknown = (window.eval(`(${source})`) as (args: unknown) => unknown).call(this, args)
      returned = isCy(result) ? undefined : isThenable(result) ? await result : result
      if (!queue!.last || (returned !== undefined && isThenable(result) && queue!.hasBeenAwaited)) return
      if (returned && !isThenable(result)) {
        throw new CommandError(
          '`cy.origin()` failed because you are mixing up async and sync code: its callback invoked commands and returned a different value.',
        )
      }
      yielded = () => queue!.last!.chain.subject.resolve()
    }
    const runnable = new Mocha.Test(engine.attempt.titlePath.at(-1)!, function (this: Mocha.Context) {
      return body.call(this).catch((thrown: unknown) => Promise.reject(asErrorWithProperties(thrown)))
    })
    runnable.ctx = this.#suite.ctx
    runnable.parent = this.#suite
    this.#suite.timeout(runnable.timeout())
    await runRunnable(this.#runtime, runnable)
    try {
      return yielded ? yielded() : returned
    } catch (error) {
      // The last query may no longer hold, once an action has left the page.
      return ignore("reading a callback's subject")(error)
    }
  }

  async run(job: Job): Promise<JobResult> {
    const { engine, app } = this.#runtime
    const { id, titlePath, index } = job.test
    if (engine.attempt.testId === '') {
      engine.beginAttempt(new Attempt(id, titlePath, index))
      startTracing(this.#runtime)
    }
    const { attempt } = engine
    visitOf(attempt).url = location.origin
    throughPort.dropStaleEnv(engine.settings, job.settings)
    throughPort.adopt(engine.settings, job.settings)
    originBlockOf(attempt).address = job.address
    this.#dependencies = job.dependencies
    await app.resize(job.viewport.width, job.viewport.height, { isEcho: true })
    // Hooks a page that loaded before this driver did.
    void app.window
    const stopWatching = this.target?.watchLoads()
    const sendLog = (log: LogAttributes): void => void this.owner.announceLog(log).catch(ignore('passing on a log'))
    const stopForwarding = job.areLogsHeard ? forwardLogs(engine, sendLog) : undefined
    const outcome = await this.#call(job)
      .finally(stopWatching)
      .finally(stopForwarding)
      .then(
        (subject) => (canClone(subject) ? { subject } : { isSubjectLost: true }),
        (error: unknown) => ({ error: packError(toError(error)) }),
      )
    await attempt.tracer?.flushAll()
    const entries = attempt.timeline.entries.slice(this.#reportedEntries).map(toPortable)
    this.#reportedEntries += entries.length
    return {
      ...outcome,
      entries,
      screenshots: attempt.screenshots.splice(0),
      settings: throughPort.pack(engine.settings),
    }
  }

  endAttempt(): void {
    const { engine, app } = this.#runtime
    engine.attempt.end()
    app.tabs.closeAll()
    engine.attempt.tracer?.stop()
    engine.events.ofAttempt.removeAllListeners()
    engine.beginAttempt(Attempt.none())
    this.#reportedEntries = 0
  }
}

export function runGuestPage(): void {
  const connect = ({ source, origin, ports }: MessageEvent): void => {
    if (source !== parent) return
    removeEventListener('message', connect)
    // A callback's own `fetch`, XHR and `document.cookie` are those of this page.
    if (!isSameSite(origin, location.origin)) routeCookiesThroughNode()
    let guest: Guest
    const owner = connectPort<OwnerApi, GuestApi>(ports[0], {
      start: (boot, isForTargets) =>
        void (guest = new Guest(boot, owner, isForTargets ? new TargetFrame(owner) : undefined)),
      run: (job) => guest.run(job),
      frameLoaded: () => guest.frameLoaded(),
      stop: () => guest.stop(),
      endAttempt: () => guest.endAttempt(),
    })
  }
  addEventListener('message', connect)
}
