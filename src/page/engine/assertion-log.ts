import type { CommandEntry } from '../../shared/timeline/entry'
import { Log } from './log'
import type { LogOwner } from './log'

interface Outcome {
  passed: boolean
  /** Worded only when it reaches the timeline, which most tries' assertions never do. */
  describe(mark?: (value: string) => string): string
}

let collecting: Outcome[] | undefined

function log(engine: LogOwner, { passed, describe }: Outcome): void {
  const state = passed ? 'passed' : 'failed'
  const chained = collecting !== undefined
  engine.attempt.timeline.append<CommandEntry>({
    kind: 'assertion',
    name: 'assert',
    message: describe(),
    state,
    chained,
  })
  if (!engine.events.isHeard('log:added')) return
  // Listeners get Cypress's form, with the values in bold.
  const message = describe((value) => `**${value}**`)
  new Log(engine, { name: 'assert', type: chained ? 'child' : 'parent', message, state, passed, ended: true }, false)
}

export function noteAssertion(engine: LogOwner, outcome: Outcome): void {
  if (collecting) collecting.push(outcome)
  else log(engine, outcome)
}

export interface Collector {
  /** Holds back the assertions that `attempt` makes, in place of those of the try before. */
  run<Value>(attempt: () => Value): Value
  flush(): void
}

export function collectAssertions(engine: LogOwner): Collector {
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
    flush: () => holding([], () => latest.forEach((outcome) => log(engine, outcome))),
  }
}
