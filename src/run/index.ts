import { constants } from 'node:os'
import { Project } from '../config/project'
import { UserError } from '../protocol/user-error'
import { Screen } from '../report/screen'
import { describeThrown } from '../system/describe-thrown'
import { tolerateClosedOutput } from '../system/exit'
import { readRunOptions, type RunOptions } from './options'
import type { FailedRun, RunResults } from './public-results'

export interface RunEnding {
  results: RunResults | FailedRun
  exitCode: number
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const HIGHEST_EXIT_CODE = 255

class Interruption extends UserError {
  readonly exitCode: number

  constructor(signal: (typeof SIGNALS)[number]) {
    super(`The run was stopped by ${signal}.`)
    this.exitCode = 128 + constants.signals[signal]
  }
}

/** Rejects when something outside the run's own steps ends it: a signal, or a reporter's stray error. */
function outsideEnding(): Promise<never> {
  return new Promise((_, reject) => {
    let isStopping = false
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        const interruption = new Interruption(signal)
        if (isStopping) process.exit(interruption.exitCode)
        isStopping = true
        reject(interruption)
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

/**
 * A whole run. It takes over this process (its folder, signals and exit code), so the module API gives it one of its
 * own. Never rejects.
 */
export async function runInThisProcess(options: RunOptions): Promise<RunEnding> {
  const screen = new Screen()
  const resources: { close(): Promise<void> }[] = []
  // A reporter may call process.exit(0), or leave the run waiting on nothing.
  const refuseSuccess = (code: number): void => {
    screen.error('The process ended before the run did. Look for a call to process.exit() in the reporter.')
    process.exitCode = code || 1
  }
  process.once('exit', refuseSuccess)
  tolerateClosedOutput()

  async function run(): Promise<RunResults> {
    const request = readRunOptions(options, screen.warn)
    const project = new Project({ ...request, warn: screen.warn, relay: screen.isLive ? screen.relay : undefined })
    resources.push({ close: () => project.plugins.close() })
    const [{ BrowserSession }, { execute }] = await Promise.all([import('./browser-session'), import('./execute')])
    const session = new BrowserSession()
    resources.push(session)
    return execute({ request, project, session, screen })
  }

  try {
    const results = await Promise.race([outsideEnding(), run()])
    return { results, exitCode: Math.min(results.totalFailed, options.posixExitCodes ? 1 : HIGHEST_EXIT_CODE) }
  } catch (error) {
    const message = describeFailure(error)
    screen.error(message)
    // What the closing browser does to the running spec is not worth reporting.
    screen.mute()
    return {
      results: { status: 'failed', failures: 1, message },
      exitCode: error instanceof Interruption ? error.exitCode : 1,
    }
  } finally {
    process.off('exit', refuseSuccess)
    process.exitCode = 1
    await Promise.all(resources.map((resource) => resource.close()))
  }
}
