import { once, setMaxListeners } from 'node:events'
import { join } from 'node:path'
import type { Browser } from '../../browser/index'
import { BuildError, type Script, type SpecBuilder } from '../../bundle/index'
import type { Project } from '../../config/project'
import type { Warn } from '../../config/validate'
import type { Host } from '../../spec-server/index'
import type { SpecEvent } from '../../../shared/protocol/results'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import type { NamedReporter } from '../../report/find-reporter'
import { tally, type SpecOutcome } from '../../report/outcome'
import type { TerminalReport } from '../../report/terminal'
import { inBackground, messageOf } from '../../system/values'
import type { Redactor } from '../../report/redactor'
import { judgeSpec, type Strictness } from '../../report/strictness'
import type { AssetFolders } from '../artifacts/asset-folders'
import type { ImpactLog } from '../artifacts/impact-log'
import type { Job, RunPlan } from '../plan/run-plan'
import { specResults } from './public-results'
import { SpecOutput } from './spec-output'
import { SpecRecorder } from './spec-recorder'
import { TraceCollector } from '../artifacts/trace-collector'
import { VideoRecorder } from '../artifacts/video'
import { repeatsBeforeSpec } from '../../system/cypress-manifest'

export interface JobContext {
  settings: Settings
  project: Project
  plan: RunPlan
  /** The number of failures after which to stop. */
  bail?: number
  interruption: AbortSignal
  builder: SpecBuilder
  host: Host
  terminal: TerminalReport
  reporters: NamedReporter[]
  strictness: Strictness
  assetFolders: AssetFolders
  recordsVideo: boolean
  /** False when nothing is saved that could hold one. */
  learnsSecrets: boolean
  redactor: Redactor
  impact?: ImpactLog
  warn: Warn
  liveBrowser(): Promise<Browser>
}

/** Runs one job at a time for each worker, with the spec's node events and reports. */
export class JobRunner {
  private readonly ended: SpecOutcome[] = []
  private readonly output: SpecOutput
  private readonly interrupted: Promise<unknown>
  private failureCount = 0

  constructor(private readonly context: JobContext) {
    const { plan, interruption } = context
    this.output = new SpecOutput(context, plan.jobs.length, plan.workers > 1)
    setMaxListeners(0, interruption)
    this.interrupted = once(interruption, 'abort')
  }

  /** The specs that have run, also when a later one stopped the run. */
  get outcomes(): SpecOutcome[] {
    const { specs } = this.context.plan
    return this.ended.toSorted((a, b) => specs.indexOf(a.spec) - specs.indexOf(b.spec))
  }

  get failuresLeft(): number {
    return (this.context.bail ?? Infinity) - this.failureCount
  }

  /** Gives nothing when a signal came before the spec began. */
  async run(job: Job, workerIndex: number, next?: Job): Promise<SpecOutcome | undefined> {
    const { settings, project, interruption, strictness, redactor } = this.context
    const { spec } = job
    const emit = (event: 'before:spec' | 'after:spec', ...args: unknown[]): unknown =>
      interruption.aborted || Promise.race([project.emit(event, [spec, ...args], workerIndex), this.interrupted])
    const report = this.output.begin(spec)
    await emit('before:spec')
    if (interruption.aborted) return undefined
    const onStartOver = async (): Promise<unknown> => repeatsBeforeSpec(settings.version) && emit('before:spec')
    const recorded = await this.runInBrowser(job, workerIndex, next?.spec, { report: report.onEvent, onStartOver })
    const outcome = judgeSpec(recorded, strictness)
    this.ended.push(outcome)
    this.context.impact?.conclude(outcome)
    this.failureCount += tally([outcome]).failed
    await report.end(outcome)
    await emit('after:spec', specResults(redactor.outcome(outcome), settings.reporter))
    return outcome
  }

  private async runInBrowser(
    { spec, round, selection }: Job,
    workerIndex: number,
    next: SpecFile | undefined,
    { report, onStartOver }: { report: (event: SpecEvent) => void; onStartOver: () => Promise<unknown> },
  ): Promise<SpecOutcome> {
    const { builder, host, recordsVideo, liveBrowser, interruption: signal, bail, impact } = this.context
    const building = inBackground(builder.scriptsFor(spec.absolute))
    const browser = await liveBrowser()
    let scripts: Script[]
    try {
      scripts = await building
    } catch (error) {
      if (!(error instanceof BuildError)) throw error
      return { spec, tests: [], suiteCount: 0, error: error.details, startedAt: new Date(), endedAt: new Date() }
    }
    if (next) builder.prepare(next.absolute)

    const startedAt = new Date()
    const traces = new TraceCollector(spec, round, this.context)
    const recorder = new SpecRecorder(
      (error) => builder.locate(error, scripts),
      (event) => {
        if (event.type === 'secret') this.context.redactor.learn(event)
        traces.onEvent(event)
        report(event)
      },
      this.context.strictness,
    )
    const video = recordsVideo ? new VideoRecorder() : undefined
    const { error } = await host.runSpec({
      browser,
      spec,
      workerIndex,
      learnsSecrets: this.context.learnsSecrets,
      signal,
      selection: { ...selection, mostFailures: bail && Math.max(1, this.failuresLeft) },
      scripts: scripts.map(({ url, bundle }) => ({ url, code: bundle.code })),
      bundleDependency: (request, stack) => builder.dependency(request, stack, scripts),
      assets: traces.assets,
      onEvent: recorder.onEvent,
      onStartOver,
      onUsage: impact && ((usage) => impact.note(spec, usage, scripts)),
      onVideoFrame: video?.addFrame,
    })
    const outcome = { spec, ...(await recorder.finish(error)), startedAt, endedAt: new Date() }
    await traces.finish()
    return { ...outcome, video: video && (await this.saveVideo(video, spec, round)) }
  }

  /** A lost video doesn't change the verdict. */
  private async saveVideo(video: VideoRecorder, spec: SpecFile, round: number): Promise<string | undefined> {
    const { settings, warn, assetFolders } = this.context
    const name = `${spec.relativeToCommonRoot}${round > 0 ? ` (run ${round + 1})` : ''}`
    const file = assetFolders.freeName('videosFolder', join(settings.videosFolder, name), '.mp4')
    try {
      await video.save(file, settings.videoCompression)
      return file
    } catch (error) {
      warn(`The video of ${spec.relative} could not be made: ${messageOf(error).trim()}`)
      return undefined
    }
  }
}
