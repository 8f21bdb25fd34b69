import { join } from 'node:path'
import type { Warn } from '../../config/validate'
import { pickAssets, safeFileName } from '../../spec-server/index'
import type { AttemptResult, PlannedTest, SpecEvent } from '../../../shared/protocol/results'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import { keepsTrace, recordsTrace, TRACE_EXTENSION } from '../../../shared/protocol/trace'
import { testsIn } from '../../report/outcome'
import { writeTrace } from '../../report/trace-file'
import { messageOf } from '../../system/values'
import type { Redactor } from '../../report/redactor'
import type { AssetFolders } from './asset-folders'
import { RecordingBuilder, type Asset } from '../../../shared/timeline/trace'

/** Gathers the chunks of a spec's attempts, and saves each attempt that is to be kept. */
export class TraceCollector {
  readonly assets = new Map<string, Asset>()
  private tests: PlannedTest[] = []
  private builder?: RecordingBuilder
  private readonly writes: Promise<void>[] = []
  /** The traces of the running test's earlier attempts. */
  private earlier: (string | undefined)[] = []

  constructor(
    private readonly spec: SpecFile,
    private readonly round: number,
    private readonly context: { settings: Settings; redactor: Redactor; assetFolders: AssetFolders; warn: Warn },
  ) {}

  /** Also notes each trace's path on its attempt. */
  onEvent(event: SpecEvent): void {
    if (event.type === 'plan') this.tests = testsIn(event.root)
    if (event.type === 'trace') (this.builder ??= new RecordingBuilder()).add(event.chunk)
    if (event.type === 'test:retry') this.earlier.push(this.save(event.id, event.attempt))
    if (event.type !== 'test:end') return
    const { id, attempts } = event.result
    const traces = [
      ...this.earlier,
      attempts.length > this.earlier.length ? this.save(id, attempts.at(-1)!) : undefined,
    ]
    attempts.forEach((attempt, index) => (attempt.trace = traces[index]))
    this.earlier = []
  }

  async finish(): Promise<void> {
    await Promise.all(this.writes)
  }

  private fileFor(title: string[], attemptIndex: number): string {
    const { settings, assetFolders } = this.context
    const attempt = attemptIndex > 0 ? ` (attempt ${attemptIndex + 1})` : ''
    const round = this.round > 0 ? ` (run ${this.round + 1})` : ''
    const name = safeFileName(title.join(' -- ')) + attempt + round
    const base = join(settings.tracesFolder, this.spec.relativeToCommonRoot, name)
    return assetFolders.freeName('tracesFolder', base, TRACE_EXTENSION)
  }

  private save(id: string, { state, error }: AttemptResult): string | undefined {
    const { builder = new RecordingBuilder(), context } = this
    const { trace: mode } = context.settings
    this.builder = undefined
    if (!recordsTrace(mode, this.earlier.length) || !keepsTrace(mode, state)) return undefined
    const title = this.tests.find((test) => test.id === id)?.titlePath ?? []
    const attempt = this.earlier.length
    const file = this.fileFor(title, attempt)
    const recording = { ...builder.recording, assets: pickAssets(this.assets, builder.resources) }
    const writing = writeTrace(
      file,
      { title, spec: this.spec.relative, attempt, state, error },
      recording,
      context.redactor,
    )
    // A lost trace doesn't change the verdict.
    this.writes.push(writing.catch((fault: unknown) => context.warn(`${file} could not be saved: ${messageOf(fault)}`)))
    return file
  }
}
