import type { CommandEntry } from '../../shared/timeline/entry'
import { Log } from './log'
import type { LogOwner } from './log'
import { unlessAborted } from './timers'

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
  run<Value>(attempt: () => Value | Promise<Value>, signal: AbortSignal): Value | Promise<Value>
  flush(): void
}

/** Sends assertions to `outcomes` until the function that it returns is called. */
function hold(outcomes: Outcome[]): () => void {
  const outer = collecting
  collecting = outcomes
  return () => {
    if (collecting === outcomes) collecting = outer
  }
}

export function collectAssertions(engine: LogOwner): Collector {
  let latest: Outcome[] = []
  return {
    run(attempt, signal) {
      const release = hold((latest = []))
      let result
      try {
        result = attempt()
      } finally {
        if (!(result instanceof Promise)) release()
      }
      return result instanceof Promise ? unlessAborted(result, signal).finally(release) : result
    },
    flush() {
      const release = hold([])
      for (const outcome of latest) log(engine, outcome)
      release()
    },
  }
}
