import type { CommandEntry } from '../../shared/timeline/entry'
import type { Driver } from '../engine/driver'
import { Log } from '../engine/log'

interface Outcome {
  passed: boolean
  /** Worded only when it reaches the timeline, which most tries' assertions never do. */
  describe(mark?: (value: string) => string): string
}

let collecting: Outcome[] | undefined

function log(driver: Driver, { passed, describe }: Outcome): void {
  const state = passed ? 'passed' : 'failed'
  const chained = collecting !== undefined
  driver.attempt.timeline.append<CommandEntry>({
    kind: 'assertion',
    name: 'assert',
    message: describe(),
    state,
    chained,
  })
  if (!driver.events.isHeard('log:added')) return
  // Listeners get Cypress's form, with the values in bold.
  const message = describe((value) => `**${value}**`)
  new Log(driver, { name: 'assert', type: chained ? 'child' : 'parent', message, state, passed, ended: true }, false)
}

export function noteAssertion(driver: Driver, outcome: Outcome): void {
  if (collecting) collecting.push(outcome)
  else log(driver, outcome)
}

export interface Collector {
  /** Holds back the assertions that `attempt` makes, in place of those of the try before. */
  run<Value>(attempt: () => Value): Value
  flush(): void
}

export function collectAssertions(driver: Driver): Collector {
  let latest: Outcome[] = []
  const holding = <Value>(outcomes: Outcome[], work: () => Value): Value => {
    const outer = collecting
    collecting = outcomes
    try {
      return work()
    } finally {
      collecting = outer
    }
  }
  return {
    run: (attempt) => holding((latest = []), attempt),
    flush: () => holding([], () => latest.forEach((outcome) => log(driver, outcome))),
  }
}
