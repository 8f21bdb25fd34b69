import type { AttemptResult, PlannedSuite, SpecEvent, TestError, TestResult } from '../../../shared/protocol/results'
import { suitesIn, testsIn, type SpecOutcome } from '../../report/outcome'
import type { LocatedError } from '../../system/code-frame'

type Recorded = Pick<SpecOutcome, 'tests' | 'suiteCount' | 'error'>

const OUTSIDE_TESTS = 'An uncaught error was detected outside of a test'

/** A file that throws as it loads has no tests of its own, so one is made up to carry the error. */
const STAND_IN_PLAN: PlannedSuite = {
  type: 'suite',
  id: 'root',
  title: '',
  suites: [],
  tests: [{ type: 'test', id: 'load', title: OUTSIDE_TESTS, titlePath: [OUTSIDE_TESTS], body: '', pending: false }],
}

const ENDED_EARLY = 'The spec ended before all of its tests had run.'

/** Follows a spec's events, passes them on with errors located, and accounts for every test if it is cut short. */
export class SpecRecorder {
  private root?: PlannedSuite
  private readonly suiteStates = new Map<string, 'open' | 'ended'>()
  private readonly results = new Map<string, TestResult>()
  private running?: { id: string; since: Date; attempts: AttemptResult[] }
  private isFinished = false
  private failure?: Error
  /** Locating an error takes time, and the events behind it must keep their order. */
  private recorded = Promise.resolve()

  constructor(
    private readonly locate: (error: TestError) => Promise<LocatedError>,
    private readonly forward: (event: SpecEvent) => void,
  ) {}

  /** Rejects when passing the event on fails. */
  readonly onEvent = (received: SpecEvent): Promise<void> => {
    if (this.isFinished) return this.recorded
    const recording = this.recorded.then(async () => this.record(await this.withErrorsLocated(received)))
    this.recorded = recording.catch((error: Error) => void (this.failure ??= error))
    return recording
  }

  private async withErrorsLocated(event: SpecEvent): Promise<SpecEvent> {
    const locateIn = async (attempt: AttemptResult): Promise<AttemptResult> =>
      attempt.error ? { ...attempt, error: await this.locate(attempt.error) } : attempt
    if (event.type === 'test:retry') return { ...event, attempt: await locateIn(event.attempt) }
    if (event.type !== 'test:end') return event
    return { ...event, result: { ...event.result, attempts: await Promise.all(event.result.attempts.map(locateIn)) } }
  }

  /** `cause` is why the spec was cut short, if it was. */
  async finish(cause: TestError | undefined): Promise<Recorded> {
    this.isFinished = true
    await this.recorded
    const isComplete = this.root && testsIn(this.root).every(({ id }) => this.results.has(id))
    const unexplained = isComplete ? undefined : { name: 'Error', message: ENDED_EARLY, stack: '' }
    const reason = cause ?? (this.failure && { name: 'Error', message: this.failure.message, stack: '' }) ?? unexplained
    let error = reason && (await this.locate(reason))

    const root = this.root ?? this.planStandIn()
    if (error && this.running) {
      const { id, since, attempts } = this.running
      const duration = Date.now() - since.getTime()
      const last = { state: 'failed', startedAt: since.toISOString(), duration, error } as const
      const result = { id, state: last.state, attempts: [...attempts, { ...last, timeline: [], screenshots: [] }] }
      this.record({ type: 'test:end', result })
      error = undefined
    }
    this.closeSuite(root)
    const tests = testsIn(root).map(({ id, titlePath }) => ({ ...(this.results.get(id) as TestResult), titlePath }))
    const suiteCount = suitesIn(root).filter((suite) => suite !== root && testsIn(suite).length > 0).length
    return { tests, suiteCount, error }
  }

  private planStandIn(): PlannedSuite {
    this.record({ type: 'plan', root: STAND_IN_PLAN })
    this.record({ type: 'suite:start', id: STAND_IN_PLAN.id })
    this.record({ type: 'test:start', id: STAND_IN_PLAN.tests[0].id })
    return STAND_IN_PLAN
  }

  /** Emits the events that are still owed, in the order that they would have come. */
  private closeSuite(suite: PlannedSuite): void {
    const hasUnfinished = testsIn(suite).some(({ id }) => !this.results.has(id))
    if (hasUnfinished && !this.suiteStates.has(suite.id)) this.record({ type: 'suite:start', id: suite.id })
    for (const { id, pending } of suite.tests.filter((test) => !this.results.has(test.id))) {
      this.record({ type: 'test:end', result: { id, state: pending ? 'pending' : 'skipped', attempts: [] } })
    }
    for (const child of suite.suites) this.closeSuite(child)
    if (this.suiteStates.get(suite.id) === 'open') this.record({ type: 'suite:end', id: suite.id })
  }

  private record(event: SpecEvent): void {
    switch (event.type) {
      case 'plan':
        this.root = event.root
        break
      case 'suite:start':
      case 'suite:end':
        this.suiteStates.set(event.id, event.type === 'suite:start' ? 'open' : 'ended')
        break
      case 'test:start':
        if (this.running?.id !== event.id) this.running = { id: event.id, since: new Date(), attempts: [] }
        break
      case 'test:retry':
        this.running = { id: event.id, since: new Date(), attempts: [...(this.running?.attempts ?? []), event.attempt] }
        break
      case 'test:end':
        // Whatever follows, a failure is never taken back.
        if (this.results.get(event.result.id)?.state === 'failed') return
        this.results.set(event.result.id, event.result)
        if (this.running?.id === event.result.id) this.running = undefined
    }
    this.forward(event)
  }
}
