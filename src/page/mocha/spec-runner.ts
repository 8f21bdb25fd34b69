import type { AttemptResult, SpecEvent, TestResult } from '../../shared/protocol/results'
import type { Handover } from '../../shared/protocol/rpc'
import type { Driver } from '../engine/driver'
import { CommandError } from '../engine/errors'
import { adoptSettings, portableSettings } from '../engine/settings-copy'
import { AttemptRun, hooksOf } from './attempt-run'
import { suitesOf } from './library'
import { Plan } from './plan'
import { runRunnable } from './runnable'

/**
 * Takes a spec's tests in order and reports on them. Mocha declares the tests and carries the events; the order of
 * hooks is kept here, since Mocha's runner can neither retry a failed hook nor resume in the middle of a spec.
 */
export class SpecRunner {
  readonly mocha: Mocha.Runner
  plan!: Plan
  isStopped = false
  #testIndex = 0
  #failureCount = 0
  #attempts: AttemptResult[] = []
  #decided: Handover['decided'] = {}
  /** Suites whose `before` hooks have begun and whose `after` hooks have not, outermost first. */
  #entered: Mocha.Suite[] = []
  /** Suites that have been reported as started. */
  #open: Mocha.Suite[] = []
  #atAttemptStart: Pick<Handover, 'enteredSuites' | 'settings' | 'origins'> | undefined

  constructor(
    readonly driver: Driver,
    private readonly root: Mocha.Suite,
  ) {
    this.mocha = new Mocha.Runner(root)
    driver.moveTo = (origin) => this.#moveTo(origin)
  }

  emit(event: string, ...args: unknown[]): void {
    try {
      this.mocha.emit(event, ...args)
    } catch (error) {
      this.driver.fail(error as Error)
    }
  }

  #report(event: SpecEvent): void {
    void this.driver.host.report(event)
  }

  async run(): Promise<void> {
    const { handover } = this.driver.boot
    this.plan = new Plan(this.root, this.driver.boot.selection)
    this.mocha.total = this.plan.tests.length
    if (!handover) this.#report({ type: 'plan', root: this.plan.root })
    this.emit('start')
    if (handover) await this.#resume(handover)
    for (let isResumed = Boolean(handover); this.#testIndex < this.plan.tests.length; isResumed = false) {
      const test = this.plan.tests[this.#testIndex]
      this.#openSuites(suitesOf(test))
      this.mocha.test = test
      const result = await this.#runTest(test, isResumed)
      this.#report({ type: 'test:end', result })
      if (result.state === 'failed') this.#failureCount++
      this.#testIndex++
      this.#attempts = []
    }
    this.#openSuites([])
    this.emit('end')
  }

  #stateWithoutRunning(test: Mocha.Test): 'pending' | 'skipped' | undefined {
    return (
      this.#decided[this.plan.idOf(test)] ?? (test.isPending() ? 'pending' : this.isStopped ? 'skipped' : undefined)
    )
  }

  async #runTest(test: Mocha.Test, isResumed: boolean): Promise<TestResult> {
    const id = this.plan.idOf(test)
    const decided = this.#stateWithoutRunning(test)
    if (decided === 'pending') this.announce(Object.assign(test, { pending: true }), undefined, false)
    if (decided) return { id, state: decided, attempts: [] }
    if (!isResumed) this.#report({ type: 'test:start', id })
    for (; ; isResumed = false) {
      this.#remember(isResumed)
      const run = new AttemptRun(this, test, this.#attempts.length)
      const attempt = await run.run({ isResumed })
      this.#attempts.push(attempt)
      const keptHooks = this.#entered
        .flatMap((suite) => hooksOf(suite, 'before all'))
        .map((hook) => this.plan.idOf(hook))
      this.driver.journal.keepOnly((runnableId) => keptHooks.includes(runnableId))
      if (!run.willRetry) {
        const { context } = test as { context?: unknown }
        return { id, state: attempt.state, attempts: this.#attempts, failedHook: run.failedHook, context }
      }
      this.#report({ type: 'test:retry', id, attempt })
    }
  }

  /** Tells listeners on Mocha's runner how an attempt ended. */
  announce(test: Mocha.Test, error: Error | undefined, willRetry: boolean): void {
    if (willRetry) return this.emit('retry', test, error)
    if (error) this.emit('fail', test, error)
    else this.emit(test.pending ? 'pending' : 'pass', test)
    this.emit('test end', test)
  }

  #openSuites(suites: Mocha.Suite[]): void {
    for (const suite of this.#open.filter((open) => !suites.includes(open)).reverse()) {
      this.emit('suite end', suite)
      this.#report({ type: 'suite:end', id: this.plan.idOf(suite) })
    }
    for (const suite of suites.filter((next) => !this.#open.includes(next))) {
      this.mocha.suite = suite
      this.emit('suite', suite)
      this.#report({ type: 'suite:start', id: this.plan.idOf(suite) })
    }
    this.#open = suites
    this.mocha.suite = suites.at(-1) ?? this.root
  }

  /** Call it once the running test has failed for good, before its `after` hooks. */
  bailIfDue(): void {
    if (this.#failureCount + 1 >= (this.driver.boot.selection?.mostFailures ?? Infinity)) this.isStopped = true
  }

  /** False when the suite's `before` hooks have run already. */
  enter(suite: Mocha.Suite): boolean {
    return !this.#entered.includes(suite) && this.#entered.push(suite) > 0
  }

  nextToRun(): Mocha.Test | undefined {
    const { tests } = this.plan
    for (let index = this.#testIndex + 1; index < tests.length; index++) {
      if (!this.#stateWithoutRunning(tests[index])) return tests[index]
    }
    return undefined
  }

  /** Gives the suites that have no more tests to run, innermost first, as their `after` hooks become due. */
  *takeFinishedSuites(): Generator<Mocha.Suite> {
    for (let suite = this.#entered.at(-1); suite; suite = this.#entered.at(-1)) {
      if (suitesOf(this.nextToRun() ?? {}).includes(suite)) return
      yield this.#entered.pop()!
    }
  }

  decideRest(suite: Mocha.Suite, state: 'pending' | 'skipped'): void {
    for (const test of this.plan.tests.slice(this.#testIndex + 1)) {
      if (suitesOf(test).includes(suite)) this.#decided[this.plan.idOf(test)] ??= state
    }
  }

  #remember(isResumed: boolean): void {
    const { settings, boot } = this.driver
    this.#atAttemptStart = {
      enteredSuites: this.#entered.map((suite) => this.plan.idOf(suite)),
      settings: { ...settings, env: { ...settings.env }, expose: { ...settings.expose } },
      origins: [...(isResumed ? boot.handover!.origins : []), location.origin],
    }
  }

  async #moveTo(origin: string): Promise<false> {
    const start = this.#atAttemptStart!
    if (start.origins.includes(origin)) return false
    this.driver.app.close()
    await this.driver.host.moveRunner(origin, {
      ...start,
      settings: portableSettings(start.settings),
      testCount: this.plan.tests.length,
      testIndex: this.#testIndex,
      earlierAttempts: this.#attempts,
      decided: this.#decided,
      calls: this.driver.journal.calls,
    })
    // This page is about to be replaced.
    return new Promise(() => {})
  }

  async #resume(handover: Handover): Promise<void> {
    const { driver, plan } = this
    if (handover.testCount !== plan.tests.length) {
      throw new CommandError(
        `The spec declared ${plan.tests.length} tests when it was loaded again at ${location.origin}, and ` +
          `${handover.testCount} before. Declare the same tests every time, or set \`baseUrl\` to that origin.`,
      )
    }
    this.#testIndex = handover.testIndex
    this.#attempts = handover.earlierAttempts
    this.#decided = handover.decided
    const test = plan.tests[this.#testIndex]
    this.#open = suitesOf(test)
    for (const suite of this.#open) this.emit('suite', suite)
    this.#entered = this.#open.filter((suite) => handover.enteredSuites.includes(plan.idOf(suite)))
    driver.journal.isReplayingFinishedHook = true
    for (const hook of this.#entered.flatMap((suite) => hooksOf(suite, 'before all'))) {
      driver.attempt.runnableId = plan.idOf(hook)
      hook.ctx!.currentTest = test
      // The hook has passed already. If it can't be replayed to its end, the tests that miss its work will fail.
      await runRunnable(driver, hook).catch(() => {})
    }
    driver.journal.isReplayingFinishedHook = false
    driver.attempt.end()
    driver.events.ofAttempt.removeAllListeners()
    adoptSettings(driver.settings, handover.settings)
  }
}
