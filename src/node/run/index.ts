import { Project } from '../config/project'
import { readRunOptions, type RunOptions } from './plan/options'
import type { FailedRun, RunResults } from './execute/public-results'
import { supervise } from './execute/supervise'

export interface RunEnding {
  results: RunResults | FailedRun
  exitCode: number
}

const HIGHEST_EXIT_CODE = 255

/** A whole run. It takes over this process, so the module API gives it one of its own. Never rejects. */
export async function runInThisProcess(options: RunOptions): Promise<RunEnding> {
  const ending = await supervise(async ({ screen, resources, windDownOnSignal }) => {
    const request = readRunOptions(options, screen.warn)
    const project = new Project({ ...request, warn: screen.warn, relay: screen.isLive ? screen.relay : undefined })
    resources.push({ close: () => project.plugins.close() })
    const [{ BrowserSession }, { execute }, { WebServer }] = await Promise.all([
      import('./execute/browser-session'),
      import('./execute/execute'),
      import('./execute/web-server'),
    ])
    const session = new BrowserSession()
    const webServer = new WebServer(screen.warn)
    resources.push(session, webServer)
    return execute({ request, project, session, webServer, screen, windDownOnSignal })
  })
  if (!('value' in ending))
    return { results: { status: 'failed', failures: 1, message: ending.message }, exitCode: ending.exitCode }
  const { results, failureCount } = ending.value
  return { results, exitCode: Math.min(failureCount, options.posixExitCodes ? 1 : HIGHEST_EXIT_CODE) }
}
