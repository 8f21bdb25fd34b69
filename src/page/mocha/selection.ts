import type { Selection } from '../../shared/protocol/rpc'
import { testsOf } from './tree'

const keyOf = (titlePath: string[]): string => JSON.stringify(titlePath)

function wantedTitles(root: Mocha.Suite, { titles, orAll }: Selection): Set<string> | undefined {
  if (!titles) return undefined
  const declared = new Set(testsOf(root).map((test) => keyOf(test.titlePath())))
  return orAll && !titles.every((title) => declared.has(keyOf(title))) ? undefined : new Set(titles.map(keyOf))
}

/** Takes the tests that a `.only` leaves out, and those that were not asked for, out of their suites. */
export function applySelection(root: Mocha.Suite, selection: Selection = {}): void {
  const wanted = wantedTitles(root, selection)
  const pattern = selection.grep && new RegExp(selection.grep.source, selection.grep.flags)
  const isWanted = (test: Mocha.Test): boolean =>
    (wanted?.has(keyOf(test.titlePath())) ?? true) && (pattern?.test(test.fullTitle()) ?? true)
  const narrow = (suite: Mocha.Suite): void => {
    suite.tests = suite.tests.filter(isWanted)
    suite.suites.forEach(narrow)
  }
  if (root.hasOnly()) root.filterOnly()
  narrow(root)
}
