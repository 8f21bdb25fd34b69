import { INTERNAL_PATH } from '../../shared/protocol/rpc'
import type { Boot } from '../../shared/protocol/rpc'
import { now } from '../engine/timers'
import type { DeclaredTests } from '../mocha/declared-tests'
import { HOOK_NAMES, hooksOf } from '../mocha/tree'

/** Source maps stay in Node, so this names the spec and no line in it. */
function invocationDetails({ spec, scripts }: Boot): object {
  return {
    fileUrl: new URL(scripts.at(-1) ?? INTERNAL_PATH, location.href).href,
    originalFile: spec.relative,
    relativeFile: spec.relative,
    absoluteFile: spec.absolute,
  }
}

function label(declared: DeclaredTests, suite: Mocha.Suite, details: object): void {
  // Plugins add hooks after the plan is made, so these are labelled again.
  declared.labelHooks(suite)
  suite.hooks = HOOK_NAMES.flatMap((hookName) => hooksOf(suite, hookName))
  for (const node of [...suite.hooks, ...suite.tests, ...suite.suites]) node.invocationDetails = details
  for (const child of suite.suites) label(declared, child, details)
}

/** Gives Mocha's objects the fields that Cypress adds to them, and calls `onSpecReady` before the first test. */
export function addMochaInternals(
  runner: Mocha.Runner,
  boot: Boot,
  spec: { declared(): DeclaredTests; onSpecReady(): void },
): void {
  let started = now()
  runner.on('start', () => {
    spec.onSpecReady()
    label(spec.declared(), mocha.suite, invocationDetails(boot))
  })
  runner.on('test', (test) => (test.wallClockStartedAt = new Date()))
  for (const event of ['test', 'hook']) runner.on(event, () => (started = now()))
  for (const event of ['pass', 'fail', 'retry', 'hook end']) {
    runner.on(event, (runnable: Mocha.Runnable) => (runnable.duration = Math.round(now() - started)))
  }
  runner.on('fail', (failed: Mocha.Runnable) => {
    const test = failed.ctx?.currentTest
    if (!(failed instanceof Mocha.Hook) || !test) return
    test.hookName = failed.hookName
    test.failedFromHookId = failed.hookId
  })
}
