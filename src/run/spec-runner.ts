import { join } from 'node:path'
import type { Browser } from '../browser/index'
import { BuildError, type Script, type SpecBuilder } from '../bundle/index'
import type { ConfigProcess } from '../config/config-process'
import type { Warn } from '../config/validate'
import type { Host } from '../host/index'
import type { SpecEvent } from '../protocol/results'
import type { Settings, SpecFile } from '../protocol/settings'
import type { ReporterClass } from '../report/find-reporter'
import { MochaReport } from '../report/mocha-report'
import type { SpecOutcome } from '../report/outcome'
import type { TerminalReport } from '../report/terminal'
import { inBackground, messageOf } from '../system/values'
import { specResults } from './public-results'
import { SpecRecorder } from './spec-recorder'
import { VideoRecorder } from './video'

export interface SpecContext {
  settings: Settings
  plugins: ConfigProcess
  builder: SpecBuilder
  host: Host
  terminal: TerminalReport
  Reporter?: ReporterClass
  recordsVideo: boolean
  warn: Warn
  liveBrowser(): Promise<Browser>
}

/** Runs specs one after another, with their node events and reports. */
export class SpecRunner {
  /** The specs that have run, also when a later one stopped the run. */
  readonly outcomes: SpecOutcome[] = []

  constructor(private readonly context: SpecContext) {}

  async runAll(specs: SpecFile[]): Promise<void> {
    const { settings, plugins, terminal, Reporter } = this.context
    for (const [index, spec] of specs.entries()) {
      terminal.specStarted(spec, index + 1, specs.length)
      await plugins.call('emit', 'before:spec', [spec])
      const mocha = Reporter && new MochaReport(Reporter, settings, spec)
      const outcome = await this.runOne(spec, specs[index + 1], (event) => {
        terminal.onEvent(event)
        mocha?.onEvent(event)
      })
      this.outcomes.push(outcome)
      try {
        await mocha?.finish(outcome.error)
      } finally {
        terminal.specEnded(outcome)
      }
      await plugins.call('emit', 'after:spec', [spec, specResults(outcome, settings.reporter)])
    }
  }

  private async runOne(
    spec: SpecFile,
    next: SpecFile | undefined,
    report: (event: SpecEvent) => void,
  ): Promise<SpecOutcome> {
    const { builder, host, recordsVideo, liveBrowser } = this.context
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
    const recorder = new SpecRecorder((error) => builder.locate(error, scripts), report)
    const video = recordsVideo ? new VideoRecorder() : undefined
    const { error } = await host.runSpec({
      browser,
      spec,
      scripts: scripts.map(({ url, bundle }) => ({ url, code: bundle.code })),
      bundleDependency: (request, stack) => builder.dependency(request, stack, scripts),
      onEvent: recorder.onEvent,
      onVideoFrame: video?.addFrame,
    })
    const outcome = { spec, ...(await recorder.finish(error)), startedAt, endedAt: new Date() }
    return { ...outcome, video: video && (await this.saveVideo(video, spec)) }
  }

  /** A lost video doesn't change the verdict. */
  private async saveVideo(video: VideoRecorder, spec: SpecFile): Promise<string | undefined> {
    const { settings, warn } = this.context
    const file = join(settings.videosFolder, `${spec.relativeToCommonRoot}.mp4`)
    try {
      await video.save(file, settings.videoCompression)
      return file
    } catch (error) {
      warn(`The video of ${spec.relative} could not be made: ${messageOf(error).trim()}`)
      return undefined
    }
  }
}
