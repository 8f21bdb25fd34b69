import type { AttemptOrder, Directions } from '../../shared/protocol/progress'
import type { HookName } from '../../shared/protocol/results'
import { reviveError, toError, withMessage } from '../engine/errors'
import type { DeclaredTests } from './declared-tests'
import type { ProgressLink } from './progress-link'
import type { Guard, HookPlace, Stage } from './stage'
import { hooksOf, suitesOf } from './tree'

/** What the attempts on one page share. */
export interface AttemptParts {
  stage: Stage
  link: ProgressLink
  declared: DeclaredTests
  /** Suites whose `before` hooks have begun on this page and whose `after` hooks have not, outermost first. */
  entered: Mocha.Suite[]
  /** Tells the listeners on Mocha's runner. */
  emit(event: string, ...args: unknown[]): void
  /** Tells Node of later tests that have been marked as pending. */
  reportPending(): void
  now(): number
}

function explainSkipping(error: Error, { name, suite }: HookPlace): void {
  const rest = suite.root
    ? 'all of the remaining tests.'
    : `the remaining tests in the current suite: \`${suite.title}\``
  withMessage(
    error,
    `${error.message}\n\nBecause this error occurred during a \`${name}\` hook we are skipping ${rest}`,
  )
}

/**
 * One try at a test: its hooks and its body, in order. Mocha's own runner can't be used for this, as it can neither
 * retry a failed hook nor resume in the middle of a spec.
 */
export class AttemptRun {
  /** The first failure. It may have come on the page before a move. */
  #error: Error | undefined
  #hasFailedHere = false
  #hasHookFailed = false
  /** Once the `afterEach` hooks have run, a failure comes too late for a retry. */
  #mayBeRetried = true

  constructor(
    private readonly parts: AttemptParts,
    private readonly test: Mocha.Test,
    private readonly order: AttemptOrder,
  ) {}

  /** Gives Node's directions for what follows. */
  async run(): Promise<Directions> {
    const { test, order } = this
    const { stage, link, now } = this.parts
    const startedAt = new Date().toISOString()
    const started = now()
    link.tell({ type: 'attempt:start', testId: order.testId })
    const earlierFailure = order.resumption?.failure
    this.#error = earlierFailure && reviveError(earlierFailure.error)
    this.#showState(undefined)
    await this.#guard(() => stage.begin(test, order))

    const suitesBegun = await this.#runBeforeHooks()
    if (!this.#isOver) await this.#guard(() => this.#runBody())
    if (!this.#hasHookFailed) await this.#announceOutcome()
    for (const suite of suitesBegun.reverse()) await this.#runHooks(suite, 'after each')
    const willRetry = await this.#willRetry()
    this.#mayBeRetried = false
    await this.#leaveFinishedSuites()

    const duration = Math.round(now() - started)
    test.duration = duration
    test.final = !willRetry
    await stage.end(test, { guard: this.#guard, isLast: !(await this.#directions()).next })
    // A failure or a stop at the very end can make this test the last.
    await this.#leaveFinishedSuites()
    const { screenshots, spent } = await stage.close(test, this.#guard)
    const directions = await this.#directions()
    link.tell({
      type: 'attempt:end',
      end: { startedAt, duration, spent, screenshots, isPending: test.pending, context: test.context },
    })
    return directions
  }

  /** A failure from before a move doesn't end the attempt: its later hooks need what the earlier steps set up. */
  get #isOver(): boolean {
    return this.#hasFailedHere || this.test.pending
  }

  #showState(stateUnlessFailed: Mocha.Test['state']): void {
    this.test.state = this.#error ? 'failed' : stateUnlessFailed
    this.test.err = this.#error
  }

  #directions(): Promise<Directions> {
    this.parts.reportPending()
    return this.parts.link.directions()
  }

  async #willRetry(): Promise<boolean> {
    if (!this.#error) return false
    // Plugins change the count while the test runs.
    const allowed = { count: this.test.retries(), passesRequired: this.test.passesRequired ?? 1 }
    if (this.#mayBeRetried) this.parts.link.tell({ type: 'retries', ...allowed })
    return (await this.#directions()).next?.testId === this.order.testId
  }

  /** Gives the suites whose `afterEach` hooks are due. */
  async #runBeforeHooks(): Promise<Mocha.Suite[]> {
    const { entered, emit, declared } = this.parts
    const suites = suitesOf(this.test)
    const onlyCarriesHooks = declared.hookCarriers.has(this.test)
    if (onlyCarriesHooks) {
      this.test.pending = true
      this.#showState('pending')
    }
    for (const suite of suites) {
      const isLeftOut = onlyCarriesHooks ? this.#hasFailedHere || suite.isPending() : this.#isOver
      if (isLeftOut || entered.includes(suite)) continue
      entered.push(suite)
      await this.#runHooks(suite, 'before all')
    }
    if (!this.#isOver) emit('test', this.test)
    const begun: Mocha.Suite[] = []
    for (const suite of suites) {
      if (this.#isOver) break
      begun.push(suite)
      await this.#runHooks(suite, 'before each')
    }
    return begun
  }

  async #runBody(): Promise<void> {
    await this.#run(this.test)
    this.#showState(this.test.pending ? 'pending' : 'passed')
  }

  async #announceOutcome(): Promise<void> {
    const { test } = this
    const { emit } = this.parts
    if (this.#error && (await this.#willRetry())) return emit('retry', test, this.#error)
    if (this.#error) emit('fail', test, this.#error)
    else emit(test.pending ? 'pending' : 'pass', test)
    emit('test end', test)
  }

  /** Runs the `after` hooks of each suite that has no more tests to run, innermost first. */
  async #leaveFinishedSuites(): Promise<void> {
    const { entered, declared } = this.parts
    while (entered.length > 0) {
      const { next } = await this.#directions()
      const nextTest = next && declared.tests[declared.positionOf(next.testId)]
      if (nextTest && suitesOf(nextTest).includes(entered.at(-1)!)) return
      await this.#runHooks(entered.pop()!, 'after all')
    }
  }

  async #runHooks(suite: Mocha.Suite, name: HookName): Promise<void> {
    const { test } = this
    const { stage, emit } = this.parts
    const place = { name, suite }
    for (const hook of hooksOf(suite, name)) {
      hook.pending = false
      hook.ctx!.currentTest = test
      emit('hook', hook)
      if (!(await this.#guard(() => this.#run(hook, place), place))) {
        return (await this.#willRetry()) ? emit('retry', test, this.#error) : emit('fail', hook, this.#error)
      }
      if (!(await this.#guard(() => stage.endHook(hook, () => emit('hook end', hook)), place))) return
      if (hook.pending && name.startsWith('before')) return this.#skip(place)
    }
  }

  /** `this.skip()` in a `before` hook skips the rest of its suite too. */
  #skip({ name, suite }: HookPlace): void {
    const { declared } = this.parts
    this.test.pending = true
    this.#showState('pending')
    if (name !== 'before all') return
    for (const inner of suite.suites) inner.pending = true
    for (const later of declared.tests.slice(declared.positionOf(this.order.testId))) {
      if (suitesOf(later).includes(suite)) later.pending = true
    }
  }

  #run(runnable: Mocha.Runnable, place?: HookPlace): Promise<void> {
    // A test fails once. Errors that came on the heels of its failure must not keep its hooks from running.
    if (this.#hasFailedHere) this.parts.stage.dropLateErrors()
    return this.parts.stage.run(runnable, place)
  }

  readonly #guard = async (step: Parameters<Guard>[0], place?: HookPlace): Promise<boolean> => {
    try {
      await step()
      return true
    } catch (thrown) {
      await this.#fail(toError(thrown), place)
      return false
    }
  }

  /** Node hears of it at once, before anything can move or kill the page. The first failure is the one reported. */
  async #fail(error: Error, place?: HookPlace): Promise<void> {
    const { stage, link, declared } = this.parts
    if (place && place.name !== 'after all') link.tell({ type: 'broken', suiteId: declared.idOf(place.suite) })
    if (!this.#hasFailedHere) this.#hasHookFailed = place !== undefined
    this.#hasFailedHere = true
    if (this.#error) return
    if (place) explainSkipping(error, place)
    this.#error = error
    this.#showState('failed')
    link.tell({ type: 'failure', failure: stage.describeFailure(error, place?.name) })
    await stage.takeFailureScreenshot(place?.name)
  }
}
