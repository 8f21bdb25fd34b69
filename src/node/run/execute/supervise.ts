import { constants } from 'node:os'
import { UserError } from '../../../shared/protocol/user-error'
import { Screen } from '../../report/screen'
import { describeThrown } from '../../system/describe-thrown'
import { tolerateClosedOutput } from '../../system/exit'
import { ignore } from '../../system/log'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const LONGEST_WIND_DOWN = 10_000

export class Interruption extends UserError {
  readonly exitCode: number

  constructor(signal: (typeof SIGNALS)[number]) {
    super(`The run was stopped by ${signal}.`)
    this.exitCode = 128 + constants.signals[signal]
  }
}

export interface Supervision {
  screen: Screen
  /** These are closed however the work ends. */
  resources: { close(): Promise<void> }[]
  /** From now on a signal aborts what this returns, and the work gets a few seconds to end by itself. */
  windDownOnSignal(): AbortSignal
}

/** Rejects when something outside the work's own steps ends it: a signal, or a reporter's stray error. */
function outsideEnding(windDown: () => AbortController | undefined): Promise<never> {
  return new Promise((_, reject) => {
    let isStopping = false
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        const interruption = new Interruption(signal)
        if (isStopping) process.exit(interruption.exitCode)
        isStopping = true
        windDown()?.abort(interruption)
        setTimeout(reject, windDown() ? LONGEST_WIND_DOWN : 0, interruption)
      })
    }
    const stray = (thrown: unknown): void =>
      reject(new UserError(`An error that nothing caught stopped the run:\n\n${describeThrown(thrown, process.cwd())}`))
    process.on('uncaughtException', stray)
    process.on('unhandledRejection', stray)
  })
}

function describeFailure(error: unknown): string {
  if (error instanceof UserError) return error.message
  return `Leyland itself failed. Please report this:\n\n${error instanceof Error ? error.stack : String(error)}`
}

/** Gives `work` this whole process: its folder, signals and exit code. Prints what stops it, and never rejects. */
export async function supervise<Value>(
  work: (supervision: Supervision) => Promise<Value>,
): Promise<{ value: Value } | { message: string; exitCode: number }> {
  const screen = new Screen()
  const resources: Supervision['resources'] = []
  // A reporter may call process.exit(0), or leave the run waiting on nothing.
  const refuseSuccess = (code: number): void => {
    screen.error('The process ended before the run did. Look for a call to process.exit() in the reporter.')
    process.exitCode = code || 1
  }
  process.once('exit', refuseSuccess)
  tolerateClosedOutput()
  let windDown: AbortController | undefined
  const windDownOnSignal = (): AbortSignal => (windDown ??= new AbortController()).signal
  try {
    return { value: await Promise.race([outsideEnding(() => windDown), work({ screen, resources, windDownOnSignal })]) }
  } catch (thrown) {
    // Ctrl-C reaches the config process too, and whatever breaks for that reason is beside the point.
    const error: unknown = windDown?.signal.aborted ? windDown.signal.reason : thrown
    if (error !== thrown) ignore('stopping after a signal')(thrown)
    const message = describeFailure(error)
    screen.error(message)
    // What the closing browser does to the running spec is not worth reporting.
    screen.mute()
    return { message, exitCode: error instanceof Interruption ? error.exitCode : 1 }
  } finally {
    process.off('exit', refuseSuccess)
    process.exitCode = 1
    await Promise.all(resources.map((resource) => resource.close()))
  }
}

/** For a command that has no results but its exit code. */
export async function superviseCommand(work: (supervision: Supervision) => Promise<void>): Promise<number> {
  const ending = await supervise(work)
  return 'value' in ending ? 0 : ending.exitCode
}
