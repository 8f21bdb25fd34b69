import type { Settings } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { Project } from '../config/project'
import { ImportGraph } from '../impact/choose/import-graph'
import type { Changes } from '../impact/git'
import { SCRIPT_FILE } from '../impact/outline'
import { SaveWatcher } from '../impact/save-watcher'
import type { Workspace } from '../impact/workspace'
import { BrowserSession } from './execute/browser-session'
import { execute, prepare, type CompletedRun } from './execute/execute'
import type { Supervision } from './execute/supervise'
import { WebServer } from './execute/web-server'
import { workspaceOf } from './plan/change-filter'
import { History } from './plan/history'
import type { RunRequest } from './plan/options'

/** A config may import any script, and reads these. */
function bearsOnConfig(saved: Changes, workspace: Workspace, { configFile }: Settings): boolean {
  const paths = [...saved.keys()].filter((path) => !/\.cy\.\w+$/.test(path))
  if (paths.some((path) => !SCRIPT_FILE.test(path) && /(^|\/)(\.env|cypress\.|package\.json)[^/]*$/.test(path)))
    return true
  const imported =
    paths.length > 0 && new ImportGraph(workspace, [], undefined).reachedFrom([workspace.pathOf(configFile)])
  return imported && paths.some((path) => imported.has(path))
}

/** Runs round after round with one browser, one web server and, as long as it is current, one config process. */
class Rounds {
  private project: Project | undefined
  private session = new BrowserSession()
  private readonly webServer: WebServer
  /** Absent while the config has yet to be loaded. */
  settings: Settings | undefined

  constructor(
    private readonly request: RunRequest,
    private readonly supervision: Supervision,
  ) {
    this.webServer = new WebServer(supervision.screen.warn)
  }

  async load(): Promise<Settings> {
    const { request, session } = this
    const { screen } = this.supervision
    await this.project?.plugins.close()
    this.settings = undefined
    const project = new Project({ ...request, warn: screen.warn, relay: screen.isLive ? screen.relay : undefined })
    this.project = project
    return (this.settings = await prepare({ request, project, session, screen }))
  }

  /** The config also says how the browser is launched. */
  async dropConfig(): Promise<void> {
    this.settings = undefined
    await this.session.close()
    this.session = new BrowserSession()
  }

  async run(saved?: Changes): Promise<CompletedRun> {
    const round = { startedAt: saved ? performance.now() : 0, saved }
    // A dev server or a plugin's preprocessor is made for one run, and keeps what it has built.
    const keepsBuilds = this.request.testingType === 'component' || this.project?.events.includes('file:preprocessor')
    const settings = this.settings && !(saved && keepsBuilds) ? this.settings : await this.load()
    const { request, project, session, webServer } = this
    const history = new History(request)
    return execute({ ...this.supervision, request, project: project!, session, webServer, history, round }, settings)
  }

  async close(): Promise<void> {
    await Promise.all([this.project?.plugins.close(), this.session.close(), this.webServer.close()])
  }
}

/** `--watch`. It ends with a signal, and gives the last round that ran anything. */
export async function watch(request: RunRequest, supervision: Supervision): Promise<CompletedRun> {
  const { screen, resources } = supervision
  const rounds = new Rounds(request, supervision)
  resources.push(rounds)
  const settings = await rounds.load()
  const workspace = workspaceOf(settings)
  const watcher = new SaveWatcher(workspace, screen.warn)
  resources.push(watcher)
  await watcher.ready()
  let last: CompletedRun | UserError = await rounds.run()
  const signal = supervision.windDownOnSignal()
  for (;;) {
    if (!request.quiet) screen.print('\nWatching for changes. Press Ctrl-C to end.\n')
    const saved = await watcher.next(signal)
    if (!saved) break
    if (bearsOnConfig(saved, workspace, settings)) await rounds.dropConfig()
    try {
      const round = await rounds.run(saved)
      if (round.account.outcomes.length > 0 || last instanceof UserError) last = round
    } catch (error) {
      if (signal.aborted || !(error instanceof UserError)) throw error
      screen.error(error.message)
      last = error
      await rounds.dropConfig()
    }
  }
  if (last instanceof UserError) throw last
  return last
}
