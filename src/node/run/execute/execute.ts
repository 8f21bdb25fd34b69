import { resolve } from 'node:path'
import { listBrowsers } from '../../browser/index'
import type { BrowserInfo, Settings, SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { findReporter } from '../../report/find-reporter'
import { writeHtmlReport } from '../../report/html'
import { bySpec, tally, type SpecOutcome } from '../../report/outcome'
import type { Screen } from '../../report/screen'
import { TerminalReport } from '../../report/terminal'
import { createMasker } from '../../report/trace-file'
import { ignore } from '../../system/log'
import { inBackground } from '../../system/values'
import type { RunContext } from './environment'
import { History } from '../plan/history'
import type { RunRequest } from '../plan/options'
import { planRun, type RunPlan } from '../plan/run-plan'
import { runResults, systemDetails, type RunResults } from './public-results'
import { trashAssets } from '../artifacts/trash-assets'
import { hasFfmpeg } from '../artifacts/video'
import type { WebServer } from './web-server'

/** What the caller has opened for a run, and closes after it. */
export interface RunResources extends RunContext {
  webServer: WebServer
  /** Call it when specs begin. The signal then aborts on Ctrl-C, and there is a moment left to report. */
  windDownOnSignal(): AbortSignal
}

export interface CompletedRun {
  results: RunResults
  /** With a queue, this counts the failures of the whole build. */
  failureCount: number
}

/** These load while the config process and the browser start. */
async function loadHeavyModules() {
  const [specs, builder, environment, runner, workers] = await Promise.all([
    import('../plan/find-specs'),
    import('./builder'),
    import('./environment'),
    import('./job-runner'),
    import('./workers'),
  ])
  return { ...specs, ...builder, ...environment, ...runner, ...workers }
}

async function canRecordVideo(settings: Settings, screen: Screen): Promise<boolean> {
  if (!settings.video || (await hasFfmpeg())) return settings.video
  screen.warn(
    '`video` is on, but there is no ffmpeg on PATH, so no video is recorded. Install ffmpeg, or turn `video` off.',
  )
  return false
}

/** Firefox's windows take the focus from each other. */
function workersFor({ family }: BrowserInfo, { workers }: Settings, screen: Screen): Settings['workers'] {
  if (family !== 'firefox') return workers
  if (Number(workers) > 1)
    screen.warn('Firefox runs one spec at a time. To use more cores, start several runs with --shard.')
  return 1
}

function runDetails(
  { group, tag, queue }: RunRequest,
  settings: Settings,
  browser: BrowserInfo,
  specs: SpecFile[],
): object {
  return {
    browser,
    config: settings,
    cypressVersion: settings.version,
    specs: specs.map((spec) => ({ ...spec, name: spec.relative })),
    specPattern: settings.specPattern,
    system: systemDetails(),
    parallel: queue !== undefined,
    group,
    tag,
  }
}

function whyNothingRuns({ lastFailed }: RunRequest, found: SpecFile[]): string {
  if (found.length === 0) return 'No spec files were found, which --pass-with-no-tests allows.'
  return lastFailed ? 'No test failed in the last run.' : 'There are more shards than specs, and this one has none.'
}

/** A filter that matches nothing is probably a mistake, so the run fails, unless other machines may have the matches. */
function ensureMatched({ grep, lastFailed, shard, queue, passWithNoTests }: RunRequest, outcomes: SpecOutcome[]): void {
  const { tests, failed } = tally(outcomes)
  if (!(grep || lastFailed) || tests + failed > 0 || shard || queue || passWithNoTests) return
  throw new UserError(
    grep
      ? `No test's title matches --grep /${grep.source}/.`
      : 'The tests that failed last time no longer exist. Run without --last-failed.',
  )
}

function remember(history: History, { jobs }: RunPlan, outcomes: SpecOutcome[]): void {
  const partial = new Set(jobs.filter(({ selection }) => selection.grep || selection.titles).map(({ spec }) => spec))
  for (const runs of bySpec(outcomes)) history.record(runs, !partial.has(runs[0].spec))
  history.save()
}

/** The steps of a run. The caller closes the project and the browser, however it ends. */
export async function execute(context: RunResources): Promise<CompletedRun> {
  const { request, project, session, screen } = context
  session.startEarly({ nameOrPath: request.browser, headed: request.headed })
  const loading = inBackground(project.loadSettings(inBackground(listBrowsers())))
  // Let the launch get under way before this thread is busy loading.
  await new Promise((resolve) => setImmediate(resolve))
  const { findSpecs, noSpecsError, createBuilder, createEnvironment, JobRunner, Workers } = await loadHeavyModules()
  const settings = await loading
  // Reporters resolve their output paths against it.
  process.chdir(settings.projectRoot)

  const { specs: found, unmatched } = await findSpecs(settings, request)
  if (found.length === 0 && !request.passWithNoTests) throw noSpecsError(settings, request)
  for (const pattern of unmatched) screen.warn(`--spec ${pattern} matches no spec.`)
  const history = new History(settings)
  const { browserInfo, host, liveBrowser } = await createEnvironment(context, settings)
  const plan = planRun(found, request, { ...settings, workers: workersFor(browserInfo, settings, screen) }, history)
  const builder = await createBuilder(project, settings, [...new Set(plan.jobs.map(({ spec }) => spec))])

  if (plan.jobs.length === 0) {
    if (!request.quiet) screen.print(whyNothingRuns(request, found))
    return { results: runResults([], settings, browserInfo), failureCount: 0 }
  }
  const Reporter = ['spec', 'html'].includes(settings.reporter)
    ? undefined
    : findReporter(settings.reporter, settings.projectRoot)
  await context.webServer.start(settings)
  const [recordsVideo] = await Promise.all([
    browserInfo.family === 'chromium' && canRecordVideo(settings, screen),
    host.checkBaseUrl().then(host.start),
  ])
  await trashAssets(settings, found, screen.warn)

  const { quiet, cwd, bail, buildId } = request
  const terminal = new TerminalReport(screen, {
    quiet,
    cwd,
    listsTests: !Reporter,
    slowTestThreshold: settings.slowTestThreshold,
  })
  const masker = createMasker(settings)
  const labels = { project: settings.projectName, browser: `${browserInfo.displayName} ${browserInfo.majorVersion}` }
  const facts = {
    ...labels,
    buildId,
    testingType: settings.testingType,
    expected: found.map(({ relative }) => relative),
  }
  terminal.runStarted(browserInfo, plan.specs.length, plan.workers)
  if (project.versionNotice && !quiet) screen.print(project.versionNotice)
  await project.emit('before:run', [runDetails(request, settings, browserInfo, plan.specs)])

  const interruption = context.windDownOnSignal()
  const shared = { settings, plan, masker, interruption }
  const runner = new JobRunner({
    ...shared,
    project,
    builder,
    host,
    terminal,
    Reporter,
    recordsVideo,
    bail,
    liveBrowser,
    warn: screen.warn,
  })
  try {
    const failureCount = await new Workers({ ...shared, request, runner, facts }).run()
    // The browser can close while the reports are written.
    session.close().catch(ignore('closing the browser'))
    if (settings.reporter === 'html') {
      const folder = resolve(String(settings.reporterOptions?.outputDir ?? 'cypress/report'))
      terminal.reportWritten(writeHtmlReport(folder, labels, runner.outcomes, masker))
    }
    interruption.throwIfAborted()
    const results = runResults(runner.outcomes, settings, browserInfo)
    await project.emit('after:run', [results])
    ensureMatched(request, runner.outcomes)
    return { results, failureCount: Math.max(failureCount ?? 0, results.totalFailed) }
  } finally {
    host.stop()
    remember(history, plan, runner.outcomes)
    terminal.runEnded(runner.outcomes, performance.now(), request.queue ? 0 : plan.jobs.length - runner.outcomes.length)
  }
}
