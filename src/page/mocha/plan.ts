import type { PlannedSuite, PlannedTest } from '../../shared/protocol/results'
import type { Selection } from '../../shared/protocol/rpc'
import { internalsOf } from './library'
import { applySelection } from './selection'

/** A spec's tests in the order that they run. Ids are positions, so they are the same after the runner moves. */
export class Plan {
  readonly tests: Mocha.Test[] = []
  readonly root: PlannedSuite
  readonly #ids = new Map<object, string>()

  constructor(root: Mocha.Suite, selection?: Selection) {
    if (internalsOf(root).hasOnly()) internalsOf(root).filterOnly()
    if (selection) applySelection(root, selection)
    this.root = this.#describeSuite(root)
  }

  idOf(node: object): string {
    if (!this.#ids.has(node)) this.#ids.set(node, `r${this.#ids.size + 1}`)
    return this.#ids.get(node)!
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
    const { _beforeAll, _beforeEach, _afterEach, _afterAll } = internalsOf(suite)
    const hooks = {
      'before all': _beforeAll,
      'before each': _beforeEach,
      'after each': _afterEach,
      'after all': _afterAll,
    }
    for (const [hookName, list] of Object.entries(hooks)) {
      for (const hook of list) Object.assign(hook, { hookName, hookId: this.idOf(hook) })
    }
    const tests = suite.tests.map((test) => this.#describeTest(test))
    return {
      type: 'suite',
      id,
      title: String(suite.title),
      tests,
      suites: suite.suites.map((child) => this.#describeSuite(child)),
    }
  }

  #describeTest(test: Mocha.Test): PlannedTest {
    const id = this.#label(test, { order: this.tests.push(test) })
    return {
      type: 'test',
      id,
      title: test.title,
      titlePath: test.titlePath(),
      body: test.body,
      pending: test.isPending(),
    }
  }
}
