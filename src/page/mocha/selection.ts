import type { Selection } from '../../shared/protocol/rpc'

/** Takes the tests that were not asked for out of their suites. */
export function applySelection(root: Mocha.Suite, { titles, grep }: Selection): void {
  const wanted = titles && new Set(titles.map((path) => JSON.stringify(path)))
  const pattern = grep && new RegExp(grep.source, grep.flags)
  const isWanted = (test: Mocha.Test): boolean =>
    (wanted?.has(JSON.stringify(test.titlePath())) ?? true) && (pattern?.test(test.fullTitle()) ?? true)
  const narrow = (suite: Mocha.Suite): void => {
    suite.tests = suite.tests.filter(isWanted)
    suite.suites.forEach(narrow)
  }
  narrow(root)
}
