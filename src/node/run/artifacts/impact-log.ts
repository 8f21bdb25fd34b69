import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import type { SpecUsage } from '../../../shared/protocol/usage'
import type { Script } from '../../bundle/index'
import type { Warn } from '../../config/validate'
import { packRecord, readRecord, updateRecord, type Entries, type Entry, type StoredRecord } from '../../impact/record'
import { Tracker } from '../../impact/track/tracker'
import type { Workspace } from '../../impact/workspace'
import { tally, type SpecOutcome } from '../../report/outcome'
import { kindOf } from '../../system/files'

const UNPASSED = 'it did not pass when it was last tracked'

/** Keeps what the specs of a run have used, for the record of `--track-impact`. */
export class ImpactLog {
  private readonly tracker: Tracker
  /** Of specs whose verdict is not yet known. */
  private readonly noted = new Map<SpecFile, Entry>()
  private readonly entries: Entries = new Map()

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    conditions: string,
    private readonly warn: Warn,
  ) {
    // A record that can't be added to is better found now than after the run.
    readRecord(settings.impactFile)
    this.tracker = new Tracker(workspace, conditions, warn)
  }

  async note(spec: SpecFile, usage: SpecUsage, scripts: Script[]): Promise<void> {
    const inputs = scripts.flatMap(({ file, bundle }) => [file, ...(bundle.inputs ?? [])])
    this.noted.set(spec, await this.tracker.entryFor(usage, inputs))
  }

  /** Only a spec that has run whole and passed shows all that it uses. */
  conclude(outcome: SpecOutcome): void {
    const { spec, isPartial } = outcome
    const path = this.workspace.pathOf(spec.absolute)
    const { failed, skipped } = tally([outcome])
    const noted = this.noted.get(spec)
    if (failed + skipped > 0) this.entries.set(path, { doubt: UNPASSED })
    if (isPartial || this.entries.get(path)?.doubt === UNPASSED) return
    if (!noted)
      this.warn(
        `What ${spec.relative} used could not be tracked, so --changed will run it. DEBUG=leyland:ignored says why.`,
      )
    this.entries.set(path, noted ?? { doubt: 'what it uses could not be tracked' })
  }

  /** For the spec's part. */
  recordOf({ absolute }: SpecFile): StoredRecord | undefined {
    const path = this.workspace.pathOf(absolute)
    const entry = this.entries.get(path)
    return entry && packRecord(new Map([[path, entry]]))
  }

  save(): void {
    const { workspace, settings, entries } = this
    if (entries.size > 0) updateRecord(settings.impactFile, entries, (spec) => !kindOf(workspace.fileAt(spec)))
  }
}
