import type { Directions } from '../../shared/protocol/progress'
import type { Selection } from '../../shared/protocol/rpc'
import { AttemptRun } from './attempt-run'
import type { AttemptParts } from './attempt-run'
import { DeclaredTests } from './declared-tests'
import type { ProgressLink } from './progress-link'
import type { Stage } from './stage'
import { suitesOf } from './tree'

export interface SpecParts {
  /** It only carries the events that plugins listen to. */
  runner: Mocha.Runner
  link: ProgressLink
  stage: Stage
  now(): number
}

/** Runs the attempts that Node asks for, and keeps Mocha's listeners informed. It keeps no results. */
export class SpecRun {
  readonly declared: DeclaredTests
  readonly #root: Mocha.Suite
  /** The test that Mocha's listeners last heard of. */
  #position = -1
  /** The suites that they have heard start. */
  #openSuites: Mocha.Suite[] = []
  /** The tests that Node knows to be pending. */
  readonly #knownPending: Set<Mocha.Test>

  constructor(
    private readonly parts: SpecParts,
    selection?: Selection,
  ) {
    this.#root = parts.runner.suite
    this.declared = new DeclaredTests(this.#root, selection)
    this.#knownPending = new Set(this.declared.tests.filter((test) => test.isPending()))
  }

  async run(): Promise<void> {
    const { declared } = this
    const { runner, link, stage, now } = this.parts
    const attemptParts: AttemptParts = {
      stage,
      link,
      declared,
      now,
      entered: [],
      emit: this.#emit,
      reportPending: this.#reportPending,
    }
    runner.total = declared.tests.length
    link.tell({ type: 'declared', root: declared.plan })
    let directions = await link.directions()
    this.#emit('start')
    if (!directions.next?.resumption) {
      this.#reportPending()
      directions = await link.directions()
    }
    while (directions.next) {
      const order = directions.next
      const position = declared.positionOf(order.testId)
      // The listeners on the page before a move have heard of the earlier tests.
      if (order.resumption) this.#position = position
      this.#passOverUpTo(position, directions)
      const test = declared.tests[position]
      this.#open(suitesOf(test))
      runner.test = test
      directions = await new AttemptRun(attemptParts, test, order).run()
    }
    this.#passOverUpTo(declared.tests.length, directions)
    this.#open([])
    this.#emit('end')
  }

  readonly #emit = (event: string, ...args: unknown[]): void => {
    try {
      this.parts.runner.emit(event, ...args)
    } catch (error) {
      this.parts.stage.fail(error as Error)
    }
  }

  /** Specs and plugins skip later tests by setting `pending` on them or on their suite. */
  readonly #reportPending = (): void => {
    const { tests } = this.declared
    const marked: Mocha.Test[] = []
    for (let position = this.#position + 1; position < tests.length; position++) {
      const test = tests[position]
      if (test.isPending() && !this.#knownPending.has(test)) marked.push(test)
    }
    if (marked.length === 0) return
    for (const test of marked) this.#knownPending.add(test)
    this.parts.link.tell({ type: 'pending', testIds: marked.map((test) => this.declared.idOf(test)) })
  }

  #passOverUpTo(position: number, { pendingIds }: Directions): void {
    const pending = new Set(pendingIds)
    for (const test of this.declared.tests.slice(this.#position + 1, position)) {
      this.#open(suitesOf(test))
      this.parts.runner.test = test
      if (!pending.has(this.declared.idOf(test))) continue
      test.pending = true
      this.#emit('pending', test)
      this.#emit('test end', test)
    }
    this.#position = position
  }

  #open(suites: Mocha.Suite[]): void {
    const { runner } = this.parts
    for (const suite of this.#openSuites.filter((open) => !suites.includes(open)).reverse()) {
      this.#emit('suite end', suite)
    }
    for (const suite of suites.filter((next) => !this.#openSuites.includes(next))) {
      runner.suite = suite
      this.#emit('suite', suite)
    }
    this.#openSuites = suites
    runner.suite = suites.at(-1) ?? this.#root
  }
}
