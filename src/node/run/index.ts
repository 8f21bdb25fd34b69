import { Project } from '../config/project'
import { exitCodeOf } from '../report/account'
import { PartFiles } from './distribute/part-files'
import { History } from './plan/history'
import { readRunOptions, type RunOptions } from './plan/options'
import { forCaller, type FailedRun, type RunResults } from './execute/public-results'
import { supervise } from './execute/supervise'

export interface RunEnding {
  results: RunResults | FailedRun
  exitCode: number
}

/** A whole run. It takes over this process, so the module API gives it one of its own. Never rejects. */
export async function runInThisProcess(options: RunOptions): Promise<RunEnding> {
  const ending = await supervise(async ({ screen, resources, windDownOnSignal }) => {
    const request = readRunOptions(options, screen.warn)
    if (request.watch) return (await import('./watch')).watch(request, { screen, resources, windDownOnSignal })
    const history = new History(request)
    const partFiles = (request.shard || request.queue) && !request.list ? new PartFiles(request) : undefined
    if (request.shard) partFiles?.withdrawEarly(history)
    const project = new Project({ ...request, warn: screen.warn, relay: screen.isLive ? screen.relay : undefined })
    resources.push({ close: () => project.plugins.close() })
    const [{ BrowserSession }, { execute, prepare }, { WebServer }] = await Promise.all([
      import('./execute/browser-session'),
      import('./execute/execute'),
      import('./execute/web-server'),
    ])
    const session = new BrowserSession()
    const webServer = new WebServer(screen.warn)
    resources.push(session, webServer)
    const context = { request, project, session, webServer, screen, windDownOnSignal, history, partFiles }
    return execute(context, await prepare(context))
  })
  if (!('value' in ending))
    return { results: { status: 'failed', failures: 1, message: ending.message }, exitCode: ending.exitCode }
  const { results, account } = ending.value
  return {
    results: forCaller(results, account),
    exitCode: Math.min(exitCodeOf(account), options.posixExitCodes ? 1 : Infinity),
  }
}
