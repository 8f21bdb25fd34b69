import { listBrowsers } from '../browser/index'
import { Project } from '../config/project'
import type { Settings, SpecFile } from '../../shared/protocol/settings'
import type { Screen } from '../report/screen'
import type { BrowserSession } from '../run/execute/browser-session'
import { createEnvironment, type Environment } from '../run/execute/environment'
import { findSpecs } from '../run/plan/find-specs'
import type { RunRequest } from '../run/plan/options'
import { WebServer } from '../run/execute/web-server'

/** A project as the viewer has it, for one testing type. */
export class OpenProject {
  specs: SpecFile[] = []

  private constructor(
    readonly project: Project,
    readonly settings: Settings,
    readonly environment: Environment,
    readonly webServer: WebServer,
  ) {}

  static async load(
    request: RunRequest,
    session: BrowserSession,
    screen: Screen,
    rerun: () => void,
  ): Promise<OpenProject> {
    const project = new Project({ ...request, isInteractive: true, warn: screen.warn, rerun })
    try {
      const settings = await project.loadSettings(listBrowsers())
      const loaded = new OpenProject(
        project,
        settings,
        await createEnvironment({ request, project, session, screen }, settings),
        new WebServer(screen.warn),
      )
      await loaded.findSpecs()
      return loaded
    } catch (error) {
      await project.plugins.close()
      throw error
    }
  }

  async findSpecs(): Promise<void> {
    this.specs = (await findSpecs(this.settings, { cwd: this.settings.projectRoot, specs: [] })).specs
  }

  /** Fires a node event that, in the viewer, a project has to ask for. */
  async emit(event: 'before:run' | 'after:run' | 'before:spec' | 'after:spec', ...args: unknown[]): Promise<void> {
    if (this.settings.experimentalInteractiveRunEvents) await this.project.emit(event, args)
  }

  async close(): Promise<void> {
    this.environment.host.stop()
    await this.emit('after:run').finally(() => Promise.all([this.project.plugins.close(), this.webServer.close()]))
  }
}
