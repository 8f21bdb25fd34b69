import { listBrowsers } from '../../browser/index'
import type { BrowserInfo, Settings, SpecFile } from '../../../shared/protocol/settings'
import type { Changes } from '../../impact/git'
import { settle, type Account } from '../../report/account'
import { formatChoice, formatList } from '../../report/choice'
import { writeHtmlReport } from '../../report/html'
import { Redactor } from '../../report/redactor'
import type { Screen } from '../../report/screen'
import { TerminalReport } from '../../report/terminal'
import { ignore } from '../../system/log'
import { inBackground, plural } from '../../system/values'
import type { RunContext } from './environment'
import type { PartFiles } from '../distribute/part-files'
import { describeBuild, saveLeftOut } from '../distribute/shared-build'
import type { History } from '../plan/history'
import type { RunRequest } from '../plan/options'
import { planRun, type RunPlan } from '../plan/run-plan'
import { runResults, systemDetails, type RunResults } from './public-results'
import { Bookkeeper } from './bookkeeper'
import { chooseReporters } from './reporters'
import { AssetFolders } from '../artifacts/asset-folders'
import { hasFfmpeg } from '../artifacts/video'
import type { WebServer } from './web-server'

/** What the caller has opened for a run, and closes after it. */
export interface RunResources extends RunContext {
  webServer: WebServer
  history: History
  /** Given with `--shard` and `--queue`. */
  partFiles?: PartFiles
  /** Call it when specs begin. The signal then aborts on Ctrl-C, and there is a moment left to report. */
  windDownOnSignal(): AbortSignal
  /** Given under `--watch`, which keeps the browser. */
  round?: { startedAt: number; saved?: Changes }
}

export interface CompletedRun {
  results: RunResults
  account: Account
}

const UNMATCHED_SHARD = 'No test in this shard matches --grep. If no other has one, `leyland merge` fails.'

const isAfterEvent = (name: string): boolean => name === 'after:spec' || name === 'after:run'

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

function whyNothingRuns({ lastFailed }: RunRequest, found: SpecFile[], { leftOut }: RunPlan): string {
  if (leftOut.length > 0) return `No spec is affected: ${plural(leftOut.length, 'spec')} left out, and nothing to run.`
  if (found.length === 0) return 'No spec files were found, which --pass-with-no-tests allows.'
  return lastFailed ? 'No test failed in the last run.' : 'There are more shards than specs, and this one has none.'
}

/** Starts the browser and loads the config, side by side. */
export async function prepare({ request, project, session }: RunContext): Promise<Settings> {
  if (!request.list) session.startEarly({ nameOrPath: request.browser, headed: request.headed })
  const loading = inBackground(project.loadSettings(inBackground(listBrowsers())))
  // Let the launch get under way before this thread is busy loading.
  await new Promise((resolve) => setImmediate(resolve))
  await loadHeavyModules()
  return loading
}

/** The steps of a run. The caller closes the project and the browser, however it ends. */
export async function execute(context: RunResources, settings: Settings): Promise<CompletedRun> {
  const { request, project, session, screen, history, partFiles, round } = context
  const { findSpecs, noSpecsError, createBuilder, createEnvironment, JobRunner, Workers } = await loadHeavyModules()
  const { quiet, cwd, bail } = request
  // Reporters resolve their output paths against it.
  process.chdir(settings.projectRoot)

  const { specs: found, unmatched, all } = await findSpecs(settings, request)
  if (request.shard) partFiles?.withdraw(settings.partsFolder, [])
  if (found.length === 0 && !request.passWithNoTests) throw noSpecsError(settings, request)
  for (const pattern of unmatched) screen.warn(`--spec ${pattern} matches no spec.`)
  const { browserInfo, host, liveBrowser } = await createEnvironment(context, settings)
  const workers = workersFor(browserInfo, settings, screen)
  const usesImpact = request.changed !== undefined || request.trackImpact || request.watch
  const { filter, impact } = usesImpact
    ? (await import('./impact')).setUpImpact({ ...context, saved: round?.saved, settings, browser: browserInfo, all })
    : {}
  const reasonFor = filter?.reasonFor.bind(filter)
  const plan = planRun({ specs: found, all, reasonFor }, request, { ...settings, workers }, history)
  const nothingRun = (): CompletedRun => {
    const account = settle({ specs: [] }, { outcomes: [] })
    return { results: runResults(account, settings, browserInfo), account }
  }
  const choice = plan.specs.map((spec) => ({ spec: spec.relative, reason: plan.reasons?.get(spec) }))
  if (request.list) {
    if (choice.length > 0) screen.print(formatList(choice, quiet))
    else if (!quiet) screen.relay('stderr', `${whyNothingRuns(request, found, plan)}\n`)
    const { results, account } = nothingRun()
    return { results: { ...results, listed: choice }, account }
  }
  const labels = { project: settings.projectName, browser: `${browserInfo.displayName} ${browserInfo.majorVersion}` }
  const sharing = partFiles && describeBuild({ request, settings, labels, found, partFiles, filter })
  if (request.shard) {
    partFiles!.withdraw(settings.partsFolder, [...plan.specs, ...plan.leftOut])
    for (const spec of plan.leftOut) saveLeftOut(spec, sharing!, settings)
  }
  const bookkeeper = new Bookkeeper(request, plan, history)
  bookkeeper.open(settings)
  const builder = await createBuilder(project, settings, plan.specs)

  if (plan.jobs.length === 0) {
    if (!quiet) screen.print(whyNothingRuns(request, found, plan))
    // A queue has yet to be told.
    if (!request.queue || plan.leftOut.length === 0) return nothingRun()
  } else if (plan.reasons && !quiet) screen.print(formatChoice(choice, plan.leftOut.length))
  const { mocha: reporters, listsTests, htmlFolder } = chooseReporters(request, settings)
  await context.webServer.start(settings)
  const [recordsVideo] = await Promise.all([
    browserInfo.family === 'chromium' && canRecordVideo(settings, screen),
    host.checkBaseUrl().then(host.start),
  ])
  const assetFolders = new AssetFolders(settings)
  await assetFolders.trash(all, screen.warn)

  const { slowTestThreshold } = settings
  const terminal = new TerminalReport(screen, { quiet, cwd, listsTests, slowTestThreshold })
  terminal.runStarted(browserInfo, plan.specs.length, plan.workers)
  if (project.versionNotice && !quiet) screen.print(project.versionNotice)
  await project.emit('before:run', [runDetails(request, settings, browserInfo, plan.specs)])

  const interruption = context.windDownOnSignal()
  const redactor = new Redactor(settings)
  const shared = { settings, plan, redactor, interruption, impact }
  const savesResults = Boolean(sharing ?? htmlFolder) || reporters.length > 0 || project.events.some(isAfterEvent)
  const runner = new JobRunner({
    ...shared,
    project,
    builder,
    host,
    terminal,
    reporters,
    assetFolders,
    recordsVideo,
    bail,
    liveBrowser,
    strictness: request,
    learnsSecrets: settings.mask !== false && (savesResults || settings.trace !== 'off'),
    warn: screen.warn,
  })
  const pool = new Workers({ ...shared, request, runner, sharing })
  // The reports are written however the work ends.
  const [work] = await Promise.allSettled([pool.run()])
  host.stop()
  // The browser can close meanwhile.
  if (!round) session.close().catch(ignore('closing the browser'))
  const breakdown: unknown = interruption.reason ?? (work.status === 'rejected' ? work.reason : undefined)
  const account = bookkeeper.close({ ...pool.build, outcomes: runner.outcomes }, breakdown)
  const saved = { ...account, outcomes: account.outcomes.map((outcome) => redactor.outcome(outcome)) }
  try {
    if (htmlFolder) terminal.reportWritten(writeHtmlReport(htmlFolder, labels, saved))
    impact?.save()
    if (breakdown) throw breakdown
    if (bookkeeper.isUnmatchedShard(account)) screen.warn(UNMATCHED_SHARD)
    const results = runResults(saved, settings, browserInfo)
    await project.emit('after:run', [results])
    return { results, account }
  } finally {
    // What broke the run is printed last, by the caller.
    terminal.runEnded(breakdown ? { ...account, faults: [] } : account, performance.now() - (round?.startedAt ?? 0))
  }
}
