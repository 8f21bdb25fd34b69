import { findBrowser, listBrowsers, type Browser } from '../browser/index'
import type { Project } from '../config/project'
import type { LaunchOptions } from '../protocol/node-events'
import type { BrowserInfo, Settings, SpecFile } from '../protocol/settings'
import { findReporter } from '../report/find-reporter'
import type { Screen } from '../report/screen'
import { TerminalReport } from '../report/terminal'
import { inBackground } from '../system/values'
import type { BrowserSession } from './browser-session'
import type { RunRequest } from './options'
import { runResults, systemDetails, type RunResults } from './public-results'
import { trashAssets } from './trash-assets'
import { hasFfmpeg } from './video'

export interface RunContext {
  request: RunRequest
  project: Project
  session: BrowserSession
  screen: Screen
}

/** These load while the config process and the browser start. */
async function loadHeavyModules() {
  const [specs, bundle, host, runner] = await Promise.all([
    import('./find-specs'),
    import('./builder'),
    import('../host/index'),
    import('./spec-runner'),
  ])
  return { ...specs, ...bundle, ...host, ...runner }
}

async function chooseBrowser({ request, screen }: RunContext, settings: Settings): Promise<BrowserInfo> {
  const nameOrPath = request.browser ?? (settings.defaultBrowser as string | null) ?? undefined
  const known = settings.browsers as BrowserInfo[]
  const { info, notice } = await findBrowser({ nameOrPath, headed: request.headed, known })
  if (notice) screen.warn(notice)
  return info
}

async function canRecordVideo(settings: Settings, screen: Screen): Promise<boolean> {
  if (!settings.video || (await hasFfmpeg())) return settings.video
  screen.warn(
    '`video` is on, but there is no ffmpeg on PATH, so no video is recorded. Install ffmpeg, or turn `video` off.',
  )
  return false
}

function runDetails({ group, tag }: RunRequest, settings: Settings, browser: BrowserInfo, specs: SpecFile[]): object {
  return {
    browser,
    config: settings,
    cypressVersion: settings.version,
    specs: specs.map((spec) => ({ ...spec, name: spec.relative })),
    specPattern: settings.specPattern,
    system: systemDetails(),
    parallel: false,
    group,
    tag,
  }
}

/** The steps of a run. The caller closes the project and the browser, however it ends. */
export async function execute(context: RunContext): Promise<RunResults> {
  const { request, project, session, screen } = context
  session.startEarly({ nameOrPath: request.browser, headed: request.headed })
  const loading = inBackground(project.loadSettings(inBackground(listBrowsers())))
  // Let the launch get under way before this thread is busy loading.
  await new Promise((resolve) => setImmediate(resolve))
  const { findSpecs, noSpecsError, createBuilder, createHost, SpecRunner } = await loadHeavyModules()
  const settings = await loading
  const { plugins, events } = project
  // Reporters resolve their output paths against it.
  process.chdir(settings.projectRoot)

  const { specs, unmatched } = await findSpecs(settings, request)
  if (specs.length === 0 && !request.passWithNoTests) throw noSpecsError(settings, request)
  for (const pattern of unmatched) screen.warn(`--spec ${pattern} matches no spec.`)
  const builder = await createBuilder(project, settings, specs)

  const browserInfo = await chooseBrowser(context, settings)
  if (specs.length === 0) {
    if (!request.quiet) screen.print('No spec files were found, which --pass-with-no-tests allows.')
    return runResults([], settings, browserInfo)
  }
  const Reporter = settings.reporter === 'spec' ? undefined : findReporter(settings.reporter, settings.projectRoot)
  const host = createHost({
    settings,
    browserInfo,
    handlers: {
      task: (name, argument) => plugins.call('task', name, { argument }),
      afterScreenshot: async (details) =>
        events.includes('after:screenshot') ? plugins.call('afterScreenshot', details) : details,
    },
  })
  const [recordsVideo] = await Promise.all([canRecordVideo(settings, screen), host.start()])
  await trashAssets(settings, specs, screen.warn)

  const { quiet, cwd } = request
  const terminal = new TerminalReport(screen, {
    quiet,
    cwd,
    listsTests: !Reporter,
    slowTestThreshold: settings.slowTestThreshold,
  })
  const adjustLaunch = (options: LaunchOptions): Promise<LaunchOptions> =>
    plugins.call('beforeBrowserLaunch', browserInfo, options)
  const liveBrowser = (): Promise<Browser> =>
    session.ensure(browserInfo, settings, events.includes('before:browser:launch') ? adjustLaunch : undefined)
  const runner = new SpecRunner({
    settings,
    plugins,
    builder,
    host,
    terminal,
    Reporter,
    recordsVideo,
    liveBrowser,
    warn: screen.warn,
  })

  terminal.runStarted(browserInfo, specs.length)
  await plugins.call('emit', 'before:run', [runDetails(request, settings, browserInfo, specs)])
  try {
    await runner.runAll(specs)
    void session.close()
    const results = runResults(runner.outcomes, settings, browserInfo)
    await plugins.call('emit', 'after:run', [results])
    return results
  } finally {
    host.stop()
    terminal.runEnded(runner.outcomes, performance.now())
  }
}
