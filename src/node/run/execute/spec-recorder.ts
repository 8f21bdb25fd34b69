import type { AttemptResult, PlannedSuite, SpecEvent, TestError, TestResult } from '../../../shared/protocol/results'
import { suitesIn, testsIn, type SpecOutcome } from '../../report/outcome'
import { judgeTest, type Strictness } from '../../report/strictness'
import { ignore } from '../../system/log'
import type { LocatedError } from '../../system/code-frame'

type Recorded = Pick<SpecOutcome, 'tests' | 'suiteCount' | 'error' | 'hasOnly' | 'isPartial'>

/** Passes a spec's events on with their errors located, and gathers its results. */
export class SpecRecorder {
  private root?: PlannedSuite
  private readonly results: TestResult[] = []
  private isFinished = false
  private failure?: Error
  /** Locating an error takes time, and the events behind it must keep their order. */
  private recorded = Promise.resolve()

  constructor(
    private readonly locate: (error: TestError) => Promise<LocatedError>,
    private readonly forward: (event: SpecEvent) => void,
    private readonly strictness: Strictness = {},
  ) {}

  /** Rejects when passing the event on fails. */
  readonly onEvent = (received: SpecEvent): Promise<void> => {
    if (this.isFinished) return this.recorded
    const recording = this.recorded.then(async () => {
      const located = await this.withErrorsLocated(received).catch(ignore('mapping an error to its source'))
      this.record(located ?? received)
    })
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

  /** `cause` is an error of the spec that belongs to no test. Every test has had its result by now. */
  async finish(cause: TestError | undefined): Promise<Recorded> {
    this.isFinished = true
    await this.recorded
    const reason = cause ?? (this.failure && { name: 'Error', message: this.failure.message, stack: '' })
    const root = this.root!
    const titlePaths = new Map(testsIn(root).map(({ id, titlePath }) => [id, titlePath]))
    const tests = this.results.map((result) => ({ ...result, titlePath: titlePaths.get(result.id)! }))
    const suiteCount = suitesIn(root).filter((suite) => suite !== root && testsIn(suite).length > 0).length
    const { hasOnly, isPartial } = root
    return { tests, suiteCount, hasOnly, isPartial, error: reason && (await this.locate(reason)) }
  }

  private record(given: SpecEvent): void {
    const event = given.type === 'test:end' ? { ...given, result: judgeTest(given.result, this.strictness) } : given
    if (event.type === 'plan') this.root = event.root
    if (event.type === 'test:end') this.results.push(event.result)
    this.forward(event)
  }
}
