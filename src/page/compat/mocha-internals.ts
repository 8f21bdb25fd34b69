import { INTERNAL_PATH } from '../../shared/protocol/rpc'
import type { Driver } from '../engine/driver'
import { now } from '../engine/timers'
import { hooksOf } from '../mocha/attempt-run'
import type { SpecRunner } from '../mocha/spec-runner'

const HOOK_NAMES = ['before all', 'before each', 'after each', 'after all'] as const

type LabelledHook = Mocha.Hook & { hookName?: string; hookId?: string }

/** Source maps stay in Node, so this names the spec and no line in it. */
function invocationDetails({ boot: { spec, scripts } }: Driver): object {
  return {
    fileUrl: new URL(scripts.at(-1) ?? INTERNAL_PATH, location.href).href,
    originalFile: spec.relative,
    relativeFile: spec.relative,
    absoluteFile: spec.absolute,
  }
}

function label(runner: SpecRunner, suite: Mocha.Suite, details: object): void {
  // Plugins add hooks after the plan is made, so these are labelled again.
  const hooks = HOOK_NAMES.flatMap((hookName) =>
    hooksOf(suite, hookName).map((hook) => Object.assign(hook, { hookName, hookId: runner.plan.idOf(hook) })),
  )
  Object.assign(suite, { hooks })
  for (const node of [...hooks, ...suite.tests, ...suite.suites]) Object.assign(node, { invocationDetails: details })
  for (const child of suite.suites) label(runner, child, details)
}

/** Gives Mocha's objects the fields that Cypress adds to them, and calls `onSpecReady` before the first test. */
export function addMochaInternals(runner: SpecRunner, onSpecReady: () => void): void {
  const { driver, mocha: events } = runner
  let started = now()
  events.on('start', () => {
    onSpecReady()
    label(runner, mocha.suite, invocationDetails(driver))
  })
  events.on('test', (test) => Object.assign(test, { wallClockStartedAt: new Date() }))
  for (const event of ['test', 'hook']) events.on(event, () => (started = now()))
  for (const event of ['pass', 'fail', 'retry', 'hook end']) {
    events.on(event, (runnable: Mocha.Runnable) => (runnable.duration = Math.round(now() - started)))
  }
  events.on('fail', (failed: Mocha.Runnable) => {
    const { hookName, hookId, ctx } = failed as LabelledHook
    if (failed instanceof Mocha.Hook) Object.assign(ctx?.currentTest ?? {}, { hookName, failedFromHookId: hookId })
  })
}
