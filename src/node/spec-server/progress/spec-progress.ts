import type { AttemptEnd, Directions, Failure, News } from '../../../shared/protocol/progress'
import type {
  AttemptResult,
  PlannedSuite,
  ProgressEvent,
  Screenshot,
  TestError,
  TestResult,
} from '../../../shared/protocol/results'

interface Place {
  id: string
  /** The suites around the test, from the root inwards. */
  suiteIds: string[]
  /** Set when it is known that the test won't run. */
  decided?: 'pending' | 'skipped'
}

interface Retries {
  count: number
  passesRequired: number
}

const NO_RETRIES: Retries = { count: 0, passesRequired: 1 }

/** The attempt that is running. It outlasts a move of the page to another origin. */
interface Running {
  since: Date
  failure?: Failure
  brokenSuiteIds: Set<string>
  /** Absent until the attempt has failed, and the page has said what follows from that. */
  allowed?: Retries
  /** Taken by pages that have been replaced. */
  screenshots: Screenshot[]
}

const OUTSIDE_TESTS = 'An uncaught error was detected outside of a test'
const ENDED_EARLY: TestError = { name: 'Error', message: 'The spec ended before all of its tests had run.', stack: '' }
const TOO_FEW_PASSES: TestError = {
  name: 'Error',
  message: 'The test had failed, and was stopped or skipped before it had passed as often as `passesRequired` asks.',
  stack: '',
}

/** A file that throws as it loads has no tests of its own, so one is made up to carry the error. */
const STAND_IN_PLAN: PlannedSuite = {
  type: 'suite',
  id: 'root',
  title: '',
  suites: [],
  tests: [{ type: 'test', id: 'load', title: OUTSIDE_TESTS, titlePath: [OUTSIDE_TESTS], body: '', pending: false }],
}

function placesIn(suite: PlannedSuite, outerIds: string[] = []): Place[] {
  const suiteIds = [...outerIds, suite.id]
  const own = suite.tests.map(({ id, pending }): Place => ({ id, suiteIds, decided: pending ? 'pending' : undefined }))
  return [...own, ...suite.suites.flatMap((child) => placesIn(child, suiteIds))]
}

/**
 * The one record of how far a spec has got: its plan, the attempts, the first error of each, and the failure count.
 * The page can die or move at any moment, so it only tells what happened, and is told what to run next.
 */
export class SpecProgress {
  #places: Place[] | undefined
  /** The first test that has no result. */
  #position = 0
  /** That test's finished attempts. */
  #attempts: AttemptResult[] = []
  /** What that test's last failed attempt was allowed. */
  #allowed = NO_RETRIES
  #running: Running | undefined
  #openSuiteIds: string[] = []
  #failureCount = 0
  #isStopped = false
  #isClosed = false

  /** After `mostFailures` tests have failed, the rest are skipped. */
  constructor(
    private readonly emit: (event: ProgressEvent) => void,
    private readonly mostFailures = Infinity,
  ) {}

  get #tests(): Place[] {
    return this.#places ?? []
  }

  /** The suites around the running test. */
  get suiteIds(): string[] {
    return this.#openSuiteIds
  }

  get failure(): Failure | undefined {
    return this.#running?.failure
  }

  hear(news: News): Directions {
    if (this.#isClosed) return { pendingIds: [] }
    if (news.type === 'declared') return this.#declare(news.root)
    if (news.type === 'pending') this.#markPending(news.testIds)
    else if (news.type === 'stopped') this.#isStopped = true
    else if (news.type === 'attempt:start') this.#startAttempt(news.testId)
    else if (news.type === 'failure') this.#running!.failure ??= news.failure
    else if (news.type === 'broken') this.#running!.brokenSuiteIds.add(news.suiteId)
    else if (news.type === 'retries') this.#running!.allowed = news
    else this.#endAttempt(news.end)
    return this.#directions()
  }

  keepScreenshots(screenshots: Screenshot[]): void {
    this.#running?.screenshots.push(...screenshots)
  }

  /** Gives every test a result. `cause` is why the spec was cut short; it comes back if no test has taken it. */
  close(cause?: TestError): TestError | undefined {
    if (this.#isClosed) return cause
    this.#isClosed = true
    const isComplete = this.#places && !this.#running && !this.#directions().next
    const error = cause ?? (isComplete ? undefined : ENDED_EARLY)
    // With no plan, or between two attempts of a test, the error needs an attempt to belong to.
    const needsAttempt = !this.#places || this.#attempts.length > 0
    if (!this.#places) this.#declare(STAND_IN_PLAN)
    if (needsAttempt) this.#startAttempt(this.#tests[this.#position].id)
    const isTaken = error !== undefined && this.#cutAttemptShort(error)
    this.#passOverUpTo(undefined)
    this.#openSuites([])
    return isTaken ? undefined : error
  }

  /** True if `error` has become the running test's. */
  #cutAttemptShort(error: TestError): boolean {
    const running = this.#running
    if (!running) return false
    const hadFailed = running.failure !== undefined
    running.failure ??= { error, timeline: [] }
    running.allowed = NO_RETRIES
    const duration = Date.now() - running.since.getTime()
    this.#endAttempt({ startedAt: running.since.toISOString(), duration, screenshots: [], isPending: false })
    return !hadFailed
  }

  #declare(root: PlannedSuite): Directions {
    const places = placesIn(root)
    if (!this.#places) {
      this.#places = places
      this.emit({ type: 'plan', root })
    } else if (places.length !== this.#places.length) {
      throw new Error(
        `The spec declared ${places.length} tests when it was loaded again at another origin, and ` +
          `${this.#places.length} before. Declare the same tests every time, or set \`baseUrl\` to that origin.`,
      )
    }
    return this.#running ? this.#sameTest(this.#attempts.length) : this.#directions()
  }

  #markPending(testIds: string[]): void {
    const marked = new Set(testIds)
    for (const place of this.#tests) if (marked.has(place.id)) place.decided ??= 'pending'
  }

  #sameTest(index: number): Directions {
    return { next: { testId: this.#tests[this.#position].id, index }, pendingIds: [] }
  }

  get #willRetry(): boolean {
    if (!this.#running || this.#isStopped) return false
    const { failure, allowed = NO_RETRIES } = this.#running
    if (!failure) return this.#lacksPasses && this.#attempts.length < this.#allowed.count
    if (failure.hook === 'before all' || failure.hook === 'after all') return false
    return allowed.count - this.#attempts.length >= allowed.passesRequired - this.#passCount
  }

  get #passCount(): number {
    return this.#attempts.filter(({ state }) => state === 'passed').length
  }

  /** True if the test has failed before, and a pass of the running attempt won't be enough to make up for that. */
  get #lacksPasses(): boolean {
    return this.#attempts.length > 0 && this.#passCount + 1 < this.#allowed.passesRequired
  }

  #isBroken({ suiteIds }: Place): boolean {
    return suiteIds.some((id) => this.#running?.brokenSuiteIds.has(id))
  }

  #directions(): Directions {
    if (this.#willRetry) return this.#sameTest(this.#attempts.length + 1)
    if (!this.#running && this.#attempts.length > 0) return this.#sameTest(this.#attempts.length)
    const failureCount = this.#failureCount + (this.failure ? 1 : 0)
    const isOver = this.#isStopped || failureCount >= this.mostFailures
    const pendingIds: string[] = []
    for (let position = this.#position + (this.#running ? 1 : 0); position < this.#tests.length; position++) {
      const place = this.#tests[position]
      if (this.#isBroken(place)) continue
      if (place.decided === 'pending') pendingIds.push(place.id)
      else if (!place.decided && !isOver) return { next: { testId: place.id, index: 0 }, pendingIds }
    }
    return { pendingIds }
  }

  #startAttempt(testId: string): void {
    // After a move, the same attempt starts again.
    if (this.#running) return
    if (this.#attempts.length === 0) {
      this.#passOverUpTo(testId)
      this.#openSuites(this.#tests[this.#position].suiteIds)
      this.emit({ type: 'test:start', id: testId })
    }
    this.#running = { since: new Date(), brokenSuiteIds: new Set(), screenshots: [] }
  }

  #endAttempt({ startedAt, duration, spent, screenshots, isPending, context }: AttemptEnd): void {
    const running = this.#running!
    const { id } = this.#tests[this.#position]
    const willRetry = this.#willRetry
    // A stop or a skip must not let a test pass that still owes passes.
    if (!willRetry && this.#lacksPasses) running.failure ??= { error: TOO_FEW_PASSES, timeline: [] }
    const { failure } = running
    this.#allowed = running.allowed ?? this.#allowed
    const attempt: AttemptResult = {
      state: failure ? 'failed' : isPending ? 'pending' : 'passed',
      startedAt,
      duration,
      spent,
      error: failure?.error,
      timeline: failure?.timeline ?? [],
      screenshots: [...running.screenshots, ...screenshots],
    }
    this.#attempts.push(attempt)
    if (willRetry) {
      this.emit({ type: 'test:retry', id, attempt })
    } else {
      if (running.brokenSuiteIds.size > 0) this.#skipBrokenSuites()
      if (failure) this.#failureCount++
      this.#endTest({ id, state: attempt.state, attempts: this.#attempts, failedHook: failure?.hook, context })
    }
    this.#running = undefined
  }

  #skipBrokenSuites(): void {
    for (const place of this.#tests) if (this.#isBroken(place)) place.decided = 'skipped'
  }

  #endTest(result: TestResult): void {
    this.#position++
    this.#attempts = []
    this.#allowed = NO_RETRIES
    this.emit({ type: 'test:end', result })
  }

  /** Ends the tests before that one without running them; with none given, all that are left. */
  #passOverUpTo(testId: string | undefined): void {
    while (this.#position < this.#tests.length && this.#tests[this.#position].id !== testId) {
      const { id, suiteIds, decided = 'skipped' } = this.#tests[this.#position]
      this.#openSuites(suiteIds)
      this.#endTest({ id, state: decided, attempts: [] })
    }
  }

  #openSuites(suiteIds: string[]): void {
    const ended = this.#openSuiteIds.filter((id) => !suiteIds.includes(id)).reverse()
    const started = suiteIds.filter((id) => !this.#openSuiteIds.includes(id))
    this.#openSuiteIds = suiteIds
    for (const id of ended) this.emit({ type: 'suite:end', id })
    for (const id of started) this.emit({ type: 'suite:start', id })
  }
}
