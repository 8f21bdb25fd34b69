import type { AttemptResult, TestResult } from '../../shared/protocol/results'
import { EMPTY_STORAGE, exchangeAllStorage } from '../features/storage/exchange'
import { takeFailureScreenshot } from '../features/screenshots/screenshot'
import { Attempt } from '../engine/attempt'
import type { Driver } from '../engine/driver'
import { CommandError, toError, toTestError, withMessage } from '../engine/errors'
import { after, now } from '../engine/timers'
import { finishTracing, startTracing } from '../app/tracing'
import { internalsOf, suitesOf } from './library'
import { applyOverrides, overridesOf, retriesOf } from './overrides'
import { runRunnable } from './runnable'
import type { SpecRunner } from './spec-runner'

type HookName = NonNullable<TestResult['failedHook']>

const HOOK_LISTS = {
  'before all': '_beforeAll',
  'before each': '_beforeEach',
  'after each': '_afterEach',
  'after all': '_afterAll',
} as const

const ENTRIES_SHOWN_ON_FAILURE = 20

export const hooksOf = (suite: Mocha.Suite, name: HookName): Mocha.Hook[] => internalsOf(suite)[HOOK_LISTS[name]]

/** One try at a test: isolation, its hooks, its body, and the events around them. */
export class AttemptRun {
  failedHook: HookName | undefined
  willRetry = false
  #error: Error | undefined
  #timeline: AttemptResult['timeline'] = []
  /** Suites in which a hook failed. Their other tests are skipped, unless this test is tried again. */
  readonly #brokenSuites: Mocha.Suite[] = []
  readonly #driver: Driver

  constructor(
    private readonly runner: SpecRunner,
    private readonly test: Mocha.Test,
    private readonly index: number,
  ) {
    this.#driver = runner.driver
  }

  async run({ isResumed }: { isResumed: boolean }): Promise<AttemptResult> {
    const { runner, test } = this
    const startedAt = new Date().toISOString()
    const started = now()
    await this.#guard(() => this.#begin(isResumed))
    const suites = suitesOf(test)
    const entered = await this.#runBeforeHooks(suites)
    if (!this.#isOver) await this.#guard(() => this.#run(test))
    if (!this.failedHook) runner.announce(test, this.#error, Boolean(this.#error) && this.#mayRetry)
    for (const suite of entered.reverse()) await this.#runHooks(suite, 'after each')

    this.willRetry = Boolean(this.#error) && this.#mayRetry
    if (!this.willRetry) {
      if (this.#error) runner.bailIfDue()
      for (const suite of this.#brokenSuites) runner.decideRest(suite, 'skipped')
      for (const suite of runner.takeFinishedSuites()) await this.#runHooks(suite, 'after all')
    }
    test.duration = Math.round(now() - started)
    this.#driver.attempt.tracer?.capture([], true)
    await this.#end()
    const state = this.#error ? 'failed' : test.pending ? 'pending' : 'passed'
    await finishTracing(this.#driver, state)
    const error = this.#error && toTestError(this.#error)
    const { screenshots } = this.#driver.attempt
    return { state, startedAt, duration: test.duration, error, timeline: this.#timeline, screenshots }
  }

  get #mayRetry(): boolean {
    return this.failedHook !== 'before all' && this.index < this.test.retries() && !this.runner.isStopped
  }

  get #isOver(): boolean {
    return Boolean(this.#error) || this.test.pending
  }

  async #begin(isResumed: boolean): Promise<void> {
    const { test, runner } = this
    const driver = this.#driver
    const attempt = (driver.attempt = new Attempt(runner.plan.idOf(test), test.titlePath(), this.index))
    driver.runnable = test
    Object.assign(test, { state: undefined, err: undefined, final: false, _currentRetry: this.index })
    Object.assign(test, { _testConfig: { testConfigList: overridesOf(test).map((overrides) => ({ overrides })) } })
    applyOverrides(driver, test)
    const { settings, app, events } = driver
    if (this.index === 0 || isResumed) test.retries(retriesOf(settings))

    // The page goes first, so that nothing it does can outlast the clearing.
    const isolate = settings.testIsolation && !isResumed
    if (isolate) {
      if (settings.testingType === 'e2e') app.close()
      // What the last test's page threw as it was closed is not this test's fault.
      driver.takeUnclaimedError()
    }
    startTracing(driver)
    const clear = async (): Promise<void> => {
      const origins = await driver.host.beginAttempt({ isolate, blockHosts: settings.blockHosts })
      if (isolate) await exchangeAllStorage(driver, EMPTY_STORAGE, origins)
    }
    await (isResumed ? clear() : driver.aroundIsolation(clear))
    await app.resize(settings.viewportWidth, settings.viewportHeight)

    const { testTimeout } = settings
    const explain = (): Error =>
      new CommandError(`The test timed out: it took longer than its \`testTimeout\` of \`${testTimeout}ms\`.`)
    if (testTimeout) attempt.onEnd(after(testTimeout, () => this.#error ?? driver.fail(explain())))
    events.emit('test:before:run', this.#attributes(), test)
    await events.emitAndWait('test:before:run:async', this.#attributes(), test)
  }

  /** Gives the suites whose `afterEach` hooks are due. */
  async #runBeforeHooks(suites: Mocha.Suite[]): Promise<Mocha.Suite[]> {
    for (const suite of suites) if (!this.#isOver && this.runner.enter(suite)) await this.#runHooks(suite, 'before all')
    if (!this.#isOver) this.runner.emit('test', this.test)
    const entered: Mocha.Suite[] = []
    for (const suite of suites) {
      if (this.#isOver) break
      entered.push(suite)
      await this.#runHooks(suite, 'before each')
    }
    return entered
  }

  async #runHooks(suite: Mocha.Suite, name: HookName): Promise<void> {
    const { runner, test } = this
    for (const hook of hooksOf(suite, name)) {
      hook.pending = false
      hook.ctx!.currentTest = test
      runner.emit('hook', hook)
      const passed = await this.#guard(() => this.#run(hook), { name, suite })
      if (!passed) {
        const willRetry = name !== 'after all' && this.#mayRetry
        return willRetry ? runner.announce(test, this.#error, true) : runner.emit('fail', hook, this.#error)
      }
      // Listeners may call commands here, which then run as the end of the hook.
      const ending = Object.assign(Object.create(hook), { async: 0, fn: () => runner.emit('hook end', hook) })
      if (!(await this.#guard(() => runRunnable(this.#driver, ending), { name, suite }))) return
      if (!hook.pending || name.startsWith('after')) continue
      test.pending = true
      if (name === 'before all') runner.decideRest(suite, 'pending')
      return
    }
  }

  async #run(runnable: Mocha.Runnable): Promise<void> {
    this.#driver.attempt.runnableId = this.runner.plan.idOf(runnable)
    Object.assign(this.runner.mocha, { currentRunnable: runnable })
    // A test fails once. Errors that came on the heels of its failure must not keep its hooks from running.
    if (this.#error) this.#driver.takeUnclaimedError()
    await runRunnable(this.#driver, runnable)
    if (runnable === this.test) this.test.state = this.test.pending ? 'pending' : 'passed'
  }

  /** Runs a step, and takes its failure as the test's. The first failure is the one reported. */
  async #guard(step: () => unknown, hook?: { name: HookName; suite: Mocha.Suite }): Promise<boolean> {
    try {
      await step()
      return true
    } catch (thrown) {
      if (hook) this.#brokenSuites.push(hook.suite)
      if (!this.#error) await this.#fail(toError(thrown), hook)
      return false
    }
  }

  async #fail(error: Error, hook?: { name: HookName; suite: Mocha.Suite }): Promise<void> {
    if (hook) {
      const rest = hook.suite.root
        ? 'all of the remaining tests.'
        : `the remaining tests in the current suite: \`${hook.suite.title}\``
      withMessage(
        error,
        `${error.message}\n\nBecause this error occurred during a \`${hook.name}\` hook we are skipping ${rest}`,
      )
    }
    this.#error = error
    this.failedHook = hook?.name
    this.#timeline = this.#driver.attempt.timeline.tail(ENTRIES_SHOWN_ON_FAILURE)
    Object.assign(this.test, { state: 'failed', err: error })
    await takeFailureScreenshot(this.#driver, hook?.name)
  }

  async #end(): Promise<void> {
    const { test } = this
    const driver = this.#driver
    const { events } = driver
    await this.#guard(() => driver.throwUnclaimedError())
    Object.assign(test, { final: !this.willRetry })
    // Adapters unmount on this event. In the viewer, the last component stays to be looked at.
    const keepsPage = driver.interactive && !this.willRetry && !this.runner.nextToRun()
    if (!keepsPage)
      await this.#guard(() => events.emitAndWait('test:before:after:run:async', this.#attributes(), test, {}))
    // The page stays for the next component test, which must not be blamed for the echoes of this one's error.
    if (this.#error && driver.settings.testingType === 'component') await driver.app.settle()
    // A component has been unmounted by now, which may throw too.
    await this.#guard(() => driver.throwUnclaimedError())
    await this.#guard(() => events.emit('test:after:run', this.#attributes(), test))
    await this.#guard(() => events.emitAndWait('test:after:run:async', this.#attributes(), test))
    await this.#guard(() => driver.attempt.end())
    if (driver.settings.testIsolation || driver.settings.hasOldIsolation) driver.app.tabs.closeAll()
    events.ofAttempt.removeAllListeners()
  }

  /** The test as the `test:*` events show it. Listeners may add `context` to it for reporters. */
  #attributes(): object {
    const test = this.test as Mocha.Test & { order?: number; final?: boolean; context?: unknown }
    const { id, order, title, type, body, state, duration, err, final, pending } = test
    return {
      ...{
        id,
        order,
        title,
        type,
        body,
        state,
        duration,
        err,
        final,
        pending,
        retries: test.retries(),
        currentRetry: this.index,
      },
      get context() {
        return test.context
      },
      set context(context) {
        test.context = context
      },
    }
  }
}
