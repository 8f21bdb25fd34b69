/// <reference types="mocha" />
// The browser build defines the globals `Mocha` and `mocha`.
import 'mocha/mocha.js'

/** The parts of Mocha that its published types keep private. */
export interface SuiteInternals {
  _beforeAll: Mocha.Hook[]
  _beforeEach: Mocha.Hook[]
  _afterEach: Mocha.Hook[]
  _afterAll: Mocha.Hook[]
  hasOnly(): boolean
  filterOnly(): boolean
}

export const internalsOf = (suite: Mocha.Suite): SuiteInternals => suite as unknown as SuiteInternals

/** The suites around a test, from the root inwards. */
export function suitesOf(node: { parent?: Mocha.Suite }): Mocha.Suite[] {
  return node.parent ? [...suitesOf(node.parent), node.parent] : []
}
