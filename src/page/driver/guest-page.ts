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
import { command } from '../engine/definition'
import { Driver } from '../engine/driver'
import { CommandError, toError, toTestError, UsageError } from '../engine/errors'
import { adoptSettings, portableSettings } from '../engine/settings-copy'
import { isThenable } from '../engine/timers'
import type { Point } from '../dom/visibility-boxes'
import { installDriver } from './install'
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

  load = (url: string): void => void this.owner.loadApp(url)
  close = (): void => void this.owner.closeApp()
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
  readonly #driver: Driver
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
    const driver = (this.#driver = new Driver(boot, host, target ?? new BorrowedFrame(owner)))
    driver.waitForRequest = (_context, reference, options) => owner.waitForRequest(reference, options)
    const { Cypress, adopt } = installDriver(driver)
    adopt(window)
    driver.commands.addBuiltIns(
      driver,
      Object.fromEntries(
        [...OWNER_ONLY, ...(target ? NOT_IN_TARGETS : [])].map((name) => [name, command({}, refuse(`cy.${name}`))]),
      ),
    )
    const session = Object.fromEntries(
      Object.keys(Cypress.session as object).map((name) => [name, refuse(`Cypress.session.${name}`)]),
    )
    Object.assign(Cypress, { session, require: (request: string) => this.#require(request) })
    this.#passFailuresOn()
    if (target) this.#awaitTargets(target)
  }

  #awaitTargets(target: TargetFrame): void {
    const hook: TargetHook = (page, isChosen) =>
      isChosen ? target.choose(page) : this.#driver.queue && this.#driver.app.attach(page as AppWindow)
    Reflect.deleteProperty(window, ATTACH_HOOK)
    Reflect.set(window, TARGET_HOOK, hook)
    this.#driver.events.ofSpec.on('command:start', ({ name }: { name: string }) => {
      if (target.isClosed && !OUTLAST_A_PAGE.includes(name))
        throw new CommandError(`\`cy.${name}()\` has no page to work on: the tab has closed, or the frame was removed.`)
    })
  }

  get driver(): Driver {
    return this.#driver
  }

  /** Between callbacks the app may still be here, and its errors are the test's. */
  #passFailuresOn(): void {
    this.#driver.interrupt = (error) => void this.owner.fail(toTestError(error))
  }

  #require(request: string): unknown {
    const code = this.#dependencies[request]
    if (!code) throw new UsageError('`Cypress.require()` takes a path or a package name written out as a string.')
    if (!this.#modules.has(code)) this.#modules.set(code, window.eval(code))
    return this.#modules.get(code)
  }

  async #call({ source, args }: Job): Promise<unknown> {
    const driver = this.#driver
    let returned: unknown
    let yielded: (() => unknown) | undefined
    const body = async function (this: Mocha.Context): Promise<void> {
      const { queue } = driver
      const result: unknown = (window.eval(`(${source})`) as (args: unknown) => unknown).call(this, args)
      returned = isCy(result) ? undefined : isThenable(result) ? await result : result
      if (!queue!.last || (returned !== undefined && isThenable(result) && queue!.hasBeenAwaited)) return
      if (returned !== undefined && !isThenable(result)) {
        throw new CommandError(
          '`cy.origin()` failed because you are mixing up async and sync code: its callback invoked commands and returned a different value.',
        )
      }
      yielded = () => queue!.last!.chain.subject.resolve()
    }
    const runnable = Object.assign(new Mocha.Test(driver.attempt.titlePath.at(-1)!, body), {
      ctx: this.#suite.ctx,
      parent: this.#suite,
    })
    this.#suite.timeout(runnable.timeout())
    await runRunnable(driver, runnable).finally(() => this.#passFailuresOn())
    try {
      return yielded ? yielded() : returned
    } catch {
      // The last query may no longer hold, once an action has left the page.
      return undefined
    }
  }

  async run(job: Job): Promise<JobResult> {
    const driver = this.#driver
    const { id, titlePath, index } = job.test
    if (driver.attempt.testId === '') {
      driver.attempt = new Attempt(id, titlePath, index)
      startTracing(driver)
    }
    const { attempt } = driver
    attempt.visitedUrl = location.origin
    adoptSettings(driver.settings, { ...job.settings, baseUrl: location.origin })
    this.#dependencies = job.dependencies
    await driver.app.resize(job.viewport.width, job.viewport.height)
    // Hooks a page that loaded before this driver did.
    void driver.app.window
    const stopWatching = this.target?.watchLoads()
    const outcome = await this.#call(job)
      .finally(stopWatching)
      .then(
        (subject) => (canClone(subject) ? { subject } : { isSubjectLost: true }),
        (error: unknown) => ({ error: toTestError(toError(error)) }),
      )
    await attempt.tracer?.flushAll()
    const entries = attempt.timeline.entries.slice(this.#reportedEntries).map(toPortable)
    this.#reportedEntries += entries.length
    return {
      ...outcome,
      entries,
      screenshots: attempt.screenshots.splice(0),
      settings: { ...portableSettings(driver.settings), baseUrl: job.settings.baseUrl },
    }
  }

  endAttempt(): void {
    const driver = this.#driver
    driver.attempt.end()
    driver.app.tabs.closeAll()
    driver.attempt.tracer?.stop()
    driver.events.ofAttempt.removeAllListeners()
    driver.attempt = new Attempt('', [], 0)
    this.#reportedEntries = 0
  }
}

export function runGuestPage(): void {
  const connect = ({ source, ports }: MessageEvent): void => {
    if (source !== parent) return
    removeEventListener('message', connect)
    let guest: Guest
    const owner = connectPort<OwnerApi, GuestApi>(ports[0], {
      start: (boot, isForTargets) =>
        void (guest = new Guest(boot, owner, isForTargets ? new TargetFrame(owner) : undefined)),
      run: (job) => guest.run(job),
      frameLoaded: () => guest.driver.app.frame.onLoad(),
      stop: () => guest.driver.queue && guest.driver.fail(new Error('The test has ended.')),
      endAttempt: () => guest.endAttempt(),
    })
  }
  addEventListener('message', connect)
}
