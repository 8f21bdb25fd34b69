import type { PlannedSuite, PlannedTest } from '../../shared/protocol/results'
import type { Selection } from '../../shared/protocol/rpc'
import { applySelection } from './selection'
import { HOOK_NAMES, hooksOf, testsOf } from './tree'

/** A spec's tests in the order that they run. Ids are positions, so they are the same after the runner moves. */
export class DeclaredTests {
  readonly tests: Mocha.Test[] = []
  /** The same tests, as Node gets them. */
  readonly plan: PlannedSuite
  /** Skipped tests that get an attempt all the same, because Mocha runs `before` and `after` hooks around them. */
  readonly hookCarriers = new Set<Mocha.Test>()
  readonly #ids = new Map<object, string>()
  readonly #positions = new Map<string, number>()

  constructor(root: Mocha.Suite, selection?: Selection) {
    const [hasOnly, declaredCount] = [root.hasOnly(), root.total()]
    applySelection(root, selection)
    this.#chooseHookCarriers(root)
    this.plan = { ...this.#describeSuite(root), hasOnly, isPartial: root.total() < declaredCount }
  }

  #chooseHookCarriers(suite: Mocha.Suite): void {
    if (suite.isPending()) return
    for (const inner of suite.suites) this.#chooseHookCarriers(inner)
    if (hooksOf(suite, 'before all').length + hooksOf(suite, 'after all').length === 0) return
    const tests = testsOf(suite)
    if (tests.length > 0 && !tests.some((test) => this.#getsAttempt(test))) this.hookCarriers.add(tests[0])
  }

  #getsAttempt(test: Mocha.Test): boolean {
    return !test.isPending() || this.hookCarriers.has(test)
  }

  idOf(node: object): string {
    if (!this.#ids.has(node)) this.#ids.set(node, `r${this.#ids.size + 1}`)
    return this.#ids.get(node)!
  }

  positionOf(testId: string): number {
    return this.#positions.get(testId)!
  }

  /** Gives a suite's hooks the fields that plugins read. */
  labelHooks(suite: Mocha.Suite): void {
    for (const hookName of HOOK_NAMES) {
      for (const hook of hooksOf(suite, hookName)) {
        hook.hookName = hookName
        hook.hookId = this.idOf(hook)
      }
    }
  }

  /** Plugins read `id` and `order` from Mocha's objects. */
  #label(node: object, extra: object = {}): string {
    const id = this.idOf(node)
    for (const [key, value] of Object.entries({ id, ...extra })) {
      Reflect.defineProperty(node, key, { value, writable: true, configurable: true, enumerable: true })
    }
    return id
  }

  #describeSuite(suite: Mocha.Suite): PlannedSuite {
    const id = this.#label(suite, { type: 'suite' })
    this.labelHooks(suite)
    const tests = suite.tests.map((test) => this.#describeTest(test))
    const suites = suite.suites.map((child) => this.#describeSuite(child))
    return { type: 'suite', id, title: String(suite.title), tests, suites }
  }

  #describeTest(test: Mocha.Test): PlannedTest {
    const order = this.tests.push(test)
    const id = this.#label(test, { order })
    this.#positions.set(id, order - 1)
    return {
      type: 'test',
      id,
      title: test.title,
      titlePath: test.titlePath(),
      body: test.body,
      pending: !this.#getsAttempt(test),
    }
  }
}
