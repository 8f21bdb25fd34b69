import type { AttemptEnd, AttemptOrder, Failure } from '../../shared/protocol/progress'
import type { HookName } from '../../shared/protocol/results'
import { timeSpent } from '../app/app-time'
import type { Runtime } from '../app/runtime'
import { finishTracing, startTracing } from '../app/tracing'
import { Attempt, perAttempt } from '../engine/attempt'
import { toTestError } from '../engine/errors'
import type { Pauses } from '../engine/surroundings'
import { takeFailureScreenshot } from '../features/screenshots/screenshot'
import { clearForAttempt } from '../features/storage/isolation'
import type { AroundClearing } from '../features/storage/isolation'
import type { Moves } from './moves'
import { applyOverrides, overridesOf, retriesOf } from './overrides'
import { runRunnable } from './runnable'
import type { RunnableSurroundings } from './runnable'
import type { Guard, HookPlace, Stage } from './stage'
import { TimeLimits } from './time-limits'

const ENTRIES_SHOWN_ON_FAILURE = 20

export interface StageParts {
  runtime: Runtime
  runner: Mocha.Runner
  moves: Moves
  aroundClearing: AroundClearing
  /** Present in `leyland open`. */
  pauses?: Pauses
  idOf(node: object): string
}

/** The test as the `test:*` events show it. Listeners may add `context` to it for reporters. */
function attributesOf(test: Mocha.Test, currentRetry: number): object {
  const { id, order, title, type, body, state, duration, err, final, pending } = test
  return {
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
    currentRetry,
    get context() {
      return test.context
    },
    set context(context) {
      test.context = context
    },
  }
}

/** What an attempt does in the browser around its hooks and its body. */
export class BrowserStage implements Stage {
  readonly #runtime: Runtime
  readonly #surroundings: RunnableSurroundings
  /** `testTimeout` without the configuration of suites and tests. */
  #specLimit: number | null = null
  readonly #limitsOf = perAttempt(() => new TimeLimits((error) => this.fail(error)))

  constructor(private readonly parts: StageParts) {
    const { engine, app } = parts.runtime
    this.#runtime = parts.runtime
    parts.runner.on('start', () => engine.events.emit('run:start'))
    parts.runner.on('end', () => engine.events.emit('run:end'))
    parts.runner.on('pending', (test) => this.#passOver(test))
    const { pauses } = parts
    this.#surroundings = {
      engine,
      app,
      pauses: pauses && { afterCommand: (...args) => this.#limits.untimed(() => pauses.afterCommand(...args)) },
    }
  }

  get #limits(): TimeLimits {
    return this.#limitsOf(this.#runtime.engine.attempt)
  }

  /** Listeners hear of a skipped test too, though it has no attempt. */
  #passOver(test: Mocha.Test): void {
    if (test.final !== undefined) return
    const { events } = this.#runtime.engine
    events.emit('test:before:run', attributesOf(test, 0), test)
    test.state = 'pending'
    test.final = true
    events.emit('test:after:run', attributesOf(test, 0), test)
  }

  async begin(test: Mocha.Test, order: AttemptOrder): Promise<void> {
    const { engine, app } = this.#runtime
    const { settings, events } = engine
    const { index, resumption } = order
    engine.beginAttempt(new Attempt(order.testId, test.titlePath(), index), test)
    this.parts.moves.beginAttempt(resumption)
    test.final = false
    test['_currentRetry'] = index
    test._testConfig = { testConfigList: overridesOf(test).map((overrides) => ({ overrides })) }
    this.#specLimit = settings.testTimeout
    applyOverrides(engine, test)
    if (index === 0 || resumption) test.retries(retriesOf(settings))

    // The page goes first, so that nothing it does can outlast the clearing.
    if (settings.testIsolation && !resumption) {
      if (settings.testingType === 'e2e') await app.clear()
      // What the last test's page threw as it was closed is not this test's fault.
      engine.takeUnclaimedError()
    }
    if (settings.testIsolation && settings.testingType === 'e2e') app.time.dateLead = 0
    if (settings.fastForward && settings.testingType === 'component') app.time.adoptLate(app.window)
    startTracing(this.#runtime)
    if (resumption) this.parts.moves.noteArrival(resumption)
    const clear = (): Promise<void> => clearForAttempt(this.#runtime)
    // The old isolation has had its turn before the move, and what it was told to preserve has been forgotten.
    await (resumption && !settings.testIsolation ? clear() : this.parts.aroundClearing(clear))
    await app.resize(settings.viewportWidth, settings.viewportHeight)
    events.emit('test:before:run', attributesOf(test, index), test)
    await events.emitAndWait('test:before:run:async', attributesOf(test, index), test)
  }

  /** A `before` or `after` hook has the limit of its suite, whatever the test's own configuration says. */
  #limitOf(place: HookPlace | undefined): number | null {
    if (!place?.name.endsWith('all')) return this.#runtime.engine.settings.testTimeout
    const limits = overridesOf(place.suite).map(({ testTimeout }) => testTimeout)
    return [this.#specLimit, ...limits].findLast((limit) => limit !== undefined) ?? null
  }

  run(runnable: Mocha.Runnable, place?: HookPlace): Promise<void> {
    const { runner, moves, idOf } = this.parts
    const id = idOf(runnable)
    this.#runtime.engine.attempt.runnableId = id
    runner.currentRunnable = runnable
    const work = (): Promise<void> =>
      this.#limits.run(place?.name, this.#limitOf(place), () => runRunnable(this.#surroundings, runnable))
    if (place?.name === 'before all') return moves.runBeforeHook({ id, suiteId: idOf(place.suite) }, work)
    if (place?.name.startsWith('after')) moves.noteCleanUp()
    return work()
  }

  endHook(hook: Mocha.Hook, listeners: () => void): Promise<void> {
    const ending = Object.create(hook) as Mocha.Hook
    ending.async = false
    ending.fn = listeners
    return runRunnable(this.#surroundings, ending)
  }

  fail(error: Error): void {
    this.#runtime.engine.fail(error)
  }

  dropLateErrors(): void {
    this.#runtime.engine.takeUnclaimedError()
  }

  describeFailure(error: Error, hook?: HookName): Failure {
    const { timeline } = this.#runtime.engine.attempt
    this.parts.moves.noteFailure()
    return { error: toTestError(error), hook, timeline: timeline.tail(ENTRIES_SHOWN_ON_FAILURE) }
  }

  takeFailureScreenshot(hook?: HookName): Promise<void> {
    return takeFailureScreenshot(this.#runtime, hook)
  }

  async end(test: Mocha.Test, { guard, isLast }: { guard: Guard; isLast: boolean }): Promise<void> {
    const { engine, app } = this.#runtime
    const { events, settings, attempt } = engine
    const attributes = (): object => attributesOf(test, attempt.index)
    attempt.isOver = true
    attempt.tracer?.capture([], true)
    await guard(() => engine.throwUnclaimedError())
    // Adapters unmount on this event. In the viewer, the last component stays to be looked at.
    if (!(settings.isInteractive && isLast)) {
      await guard(() => events.emitAndWait('test:before:after:run:async', attributes(), test, {}))
    }
    // The page stays for the next component test, which must not be blamed for the echoes of this one's error.
    if (test.err && settings.testingType === 'component') await app.settle()
    // A component has been unmounted by now, which may throw too.
    await guard(() => engine.throwUnclaimedError())
    await guard(() => events.emit('test:after:run', attributes(), test))
    await guard(() => events.emitAndWait('test:after:run:async', attributes(), test))
  }

  async close(test: Mocha.Test, guard: Guard): Promise<Pick<AttemptEnd, 'screenshots' | 'spent'>> {
    const { engine, app } = this.#runtime
    const { events, settings, attempt } = engine
    await guard(() => attempt.end())
    if (settings.testIsolation || settings.hasOldIsolation) app.tabs.closeAll()
    events.ofAttempt.removeAllListeners()
    await finishTracing(this.#runtime, test.err ? 'failed' : test.pending ? 'pending' : 'passed')
    return { screenshots: attempt.screenshots, spent: timeSpent(attempt) }
  }
}
