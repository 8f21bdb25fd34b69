import { findBrowser, type Browser } from '../../browser/index'
import type { Project } from '../../config/project'
import { createHost, type Host } from '../../spec-server/index'
import type { LaunchOptions } from '../../../shared/protocol/node-events'
import type { BrowserInfo, Settings } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import type { Screen } from '../../report/screen'
import type { BrowserSession } from './browser-session'
import type { RunRequest } from '../plan/options'

/** What specs need around them, in a run and in the viewer alike. */
export interface Environment {
  browserInfo: BrowserInfo
  host: Host
  liveBrowser(): Promise<Browser>
}

export interface RunContext {
  request: RunRequest
  project: Project
  session: BrowserSession
  screen: Screen
}

const NO_EXTENSIONS =
  "`before:browser:launch` added browser extensions. They aren't loaded, since each spec runs in a private context."

function explainFirefoxLimits(settings: Settings, warn: (message: string) => void): void {
  if (settings.isInteractive)
    throw new UserError('`leyland open` needs Chrome, Chromium or Edge. Firefox works with `leyland run`.')
  if (!settings.chromeWebSecurity) warn('`chromeWebSecurity: false` has no effect in Firefox.')
  if (settings.video) warn('`video` is on, but Firefox records none.')
}

export async function createEnvironment(
  { request, project, session, screen }: RunContext,
  settings: Settings,
): Promise<Environment> {
  const { events } = project
  const nameOrPath = request.browser ?? settings.defaultBrowser ?? undefined
  const known = settings.browsers
  const { info: browserInfo, notice } = await findBrowser({ nameOrPath, headed: request.headed, known })
  if (notice) screen.warn(notice)
  if (browserInfo.family === 'firefox') explainFirefoxLimits(settings, screen.warn)
  const adjustLaunch = async (options: LaunchOptions): Promise<LaunchOptions> => {
    const adjusted = await project.plugins.call('beforeBrowserLaunch', browserInfo, options)
    if (adjusted.extensions.length > 0) screen.warn(NO_EXTENSIONS)
    return adjusted
  }
  const host = createHost({
    settings,
    browserInfo,
    hasDebuggingPort: events.includes('before:browser:launch'),
    handlers: {
      task: (name, argument, workerIndex) => project.task(name, argument, workerIndex),
      afterScreenshot: async (details) =>
        events.includes('after:screenshot') ? project.plugins.call('afterScreenshot', details) : details,
    },
  })
  return {
    browserInfo,
    host,
    liveBrowser: () =>
      session.ensure(browserInfo, settings, events.includes('before:browser:launch') ? adjustLaunch : undefined),
  }
}
