import { setTimeout as delay } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import type Mocha from 'mocha'
import type { AttemptResult, PlannedSuite, SpecEvent, TestResult } from '../../shared/protocol/results'
import type { Settings, SpecFile } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import type { LocatedError } from '../system/code-frame'
import { describeThrown } from '../system/describe-thrown'
import { loadMocha, type NamedReporter, type ReporterClass } from './find-reporter'
import { errorOf } from './outcome'
import type { Redactor } from './redactor'
import { fitForXml } from './xml-text'

type ReporterSettings = Pick<Settings, 'reporterOptions' | 'slowTestThreshold' | 'projectRoot'>

/** Mochawesome reads the `context` that a spec has added to a test. */
type ReportedTest = Mocha.Test & { context?: unknown }

const MOST_WRITE_WAITS = 200
const ONLY_PRINTS = ['dot', 'landing', 'list', 'min', 'nyan', 'progress', 'tap', 'teamcity']

/** Some reporters start writing a file as the run ends and have no `done` to wait on. */
async function pendingWrites(): Promise<void> {
  const isWriting = (): boolean => process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind))
  for (let waits = 0; waits < MOST_WRITE_WAITS && isWriting(); waits++) await delay(5)
}

/** Replays one spec to a Mocha reporter, through real Mocha objects. */
export class MochaReport {
  private readonly mocha = loadMocha()
  private readonly root = new this.mocha.Suite('', new this.mocha.Context())
  private readonly runner = new this.mocha.Runner(this.root)
  private readonly suites = new Map<string, Mocha.Suite>()
  private readonly tests = new Map<string, ReportedTest>()
  private readonly bodies = new Map<ReportedTest, string>()
  private readonly started = new Set<ReportedTest>()
  private reporter?: InstanceType<ReporterClass>
  /** Events from the first error on. A later test may yet show that something in the error is a secret. */
  private readonly held: SpecEvent[] = []
  private hasOpenedRoot = false
  private crash?: { thrown: unknown }

  constructor(
    private readonly chosen: NamedReporter,
    private readonly settings: ReporterSettings,
    spec: SpecFile,
    private readonly redactor: Redactor,
  ) {
    this.root.root = true
    this.root.file = spec.relative
    this.root.slow(settings.slowTestThreshold)
  }

  /** Never throws: a reporter's crash is raised by `finish`. */
  onEvent(event: SpecEvent): void {
    if (event.type === 'trace' || event.type === 'secret') return
    const hasError =
      event.type === 'test:retry' || (event.type === 'test:end' && event.result.attempts.some(({ error }) => error))
    if (this.held.length > 0 || (hasError && !ONLY_PRINTS.includes(this.chosen.name))) this.held.push(event)
    else this.guard(() => this.replay(event))
  }

  /** `error` is a failure that belongs to no test. It is shown as one, so that no report looks green. */
  async finish(error: LocatedError | undefined): Promise<void> {
    this.guard(() => {
      for (const event of this.held) this.replay(event)
      for (const [test, body] of this.bodies) test.body = this.redactor.code(body, { hasRun: test.state === 'passed' })
      const extra = error && this.addTest(this.root, 'The spec could not be run to its end', '')
      if (!this.reporter) this.begin()
      if (!this.hasOpenedRoot) this.runner.emit('suite', this.root)
      if (extra) this.endTest(extra, 'failed', this.redactor.error(error))
      this.runner.emit('suite end', this.root)
      this.runner.emit('end')
    })
    if (!this.crash) await this.waitForReporter().catch((thrown: unknown) => (this.crash = { thrown }))
    if (!this.crash) return
    throw new UserError(
      `The reporter \`${this.chosen.name}\` threw an error:\n\n${describeThrown(this.crash.thrown, this.settings.projectRoot)}`,
    )
  }

  private async waitForReporter(): Promise<void> {
    const { reporter } = this
    if (typeof reporter?.done === 'function') {
      await new Promise<void>((resolve, reject) => {
        Promise.resolve(reporter.done?.(this.runner.failures, () => resolve())).catch(reject)
      })
    }
    await pendingWrites()
  }

  private guard(work: () => void): void {
    try {
      if (!this.crash) work()
    } catch (thrown) {
      this.crash = { thrown }
    }
  }

  /** Any reporter but those for JSON may write XML, or hand the text to one that does. */
  private fit(text: string): string {
    return /json/i.test(this.chosen.name) ? text : fitForXml(stripVTControlCharacters(text))
  }

  private toMochaError({ name, message, stack, diff, codeFrame }: LocatedError): Error {
    const sides = diff && { actual: this.fit(diff.actual), expected: this.fit(diff.expected), showDiff: true }
    return Object.assign(
      new Error(this.fit(message)),
      { name: this.fit(name), stack: this.fit(stack), codeFrame },
      sides,
    )
  }

  private begin(): void {
    const collectStats = require('mocha/lib/stats-collector') as (runner: Mocha.Runner) => void
    collectStats(this.runner)
    this.runner.total = this.root.total()
    // Reporters edit their options, and Mocha has spelled the key both ways.
    const reporterOptions = structuredClone(this.settings.reporterOptions ?? {})
    this.reporter = new this.chosen.Reporter(this.runner, { reporterOptions, reporterOption: reporterOptions })
    this.runner.emit('start')
  }

  private replay(event: SpecEvent): void {
    switch (event.type) {
      case 'plan':
        this.addChildren(this.root, event.root)
        return this.begin()
      case 'suite:start':
      case 'suite:end': {
        const suite = this.suites.get(event.id)
        this.hasOpenedRoot = true
        // The root stays open for a failure that comes after the last test.
        if (!suite || (event.type === 'suite:end' && suite === this.root)) return
        // Reporters take the runner's suite at the end for the root, and report only what is inside it.
        this.runner.suite = event.type === 'suite:start' ? suite : (suite.parent ?? this.root)
        return void this.runner.emit(event.type === 'suite:start' ? 'suite' : 'suite end', suite)
      }
      case 'test:start':
        return this.withTest(event.id, (test) => this.startTest(test))
      case 'test:retry':
        return this.withTest(event.id, (test) => this.retryTest(test, this.redactor.attempt(event.attempt)))
      case 'test:end':
        return this.withTest(event.result.id, (test) => this.recordResult(test, this.redactor.test(event.result)))
    }
  }

  private addChildren(suite: Mocha.Suite, planned: PlannedSuite): void {
    this.suites.set(planned.id, suite)
    for (const { id, title, body, pending } of planned.tests) {
      const test = this.addTest(suite, title, body)
      test.pending = pending
      this.tests.set(id, test)
    }
    for (const child of planned.suites) {
      const childSuite = new this.mocha.Suite(this.fit(child.title), suite.ctx)
      suite.addSuite(childSuite)
      // Mocha takes any untitled suite for the root.
      childSuite.root = false
      this.addChildren(childSuite, child)
    }
  }

  private addTest(suite: Mocha.Suite, title: string, body: string): ReportedTest {
    const test = new this.mocha.Test(this.fit(title), () => {})
    this.bodies.set(test, body)
    test.body = this.redactor.code(body, { hasRun: false })
    test.duration = 0
    suite.addTest(test)
    return test
  }

  private withTest(id: string, work: (test: ReportedTest) => void): void {
    const test = this.tests.get(id)
    if (test) work(test)
  }

  private startTest(test: ReportedTest): void {
    if (this.started.has(test)) return
    this.started.add(test)
    this.runner.test = test
    this.runner.emit('test', test)
  }

  private retryTest(test: ReportedTest, { error, duration }: AttemptResult): void {
    test.duration = Math.round(duration)
    // An attempt that passed may be followed by another, which Mocha has no event for.
    if (error) this.runner.emit('retry', test, this.toMochaError(error))
  }

  private recordResult(test: ReportedTest, result: TestResult): void {
    const { state, attempts, context, failedHook } = result
    // Like Mocha, emit nothing for tests that a failed hook kept from running.
    if (state === 'skipped') {
      const skipped: { state?: TestResult['state'] } = test
      skipped.state = state
      return
    }
    test.duration = Math.round(attempts.at(-1)?.duration ?? 0)
    test.context = context
    // Mocha's types hide this field, which reporters read.
    test['_currentRetry'] = Math.max(attempts.length - 1, 0)
    this.endTest(test, state, state === 'failed' ? errorOf(result) : undefined, failedHook)
  }

  private endTest(
    test: ReportedTest,
    state: 'passed' | 'failed' | 'pending',
    error?: LocatedError,
    hook?: string,
  ): void {
    const { title } = test
    if (state !== 'pending') this.startTest(test)
    test.state = state
    test.pending = state === 'pending'
    if (error) {
      test.err = this.toMochaError(error)
      this.runner.failures++
      // Reporters that keep the object must not see the hook's title later, so they get a view of the test.
      const failed = hook ? (Object.create(test) as ReportedTest) : test
      if (hook) failed.title = `"${hook}" hook for "${title}"`
      this.runner.emit('fail', failed, test.err)
    } else this.runner.emit(state === 'passed' ? 'pass' : 'pending', test)
    this.runner.emit('test end', test)
  }
}
