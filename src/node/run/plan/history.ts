import { join } from 'node:path'
import type { Settings } from '../../../shared/protocol/settings'
import { tally, type SpecOutcome } from '../../report/outcome'
import { readJsonFile, writeAtomically } from '../../system/files'
import { ignore } from '../../system/log'
import { isDictionary } from '../../system/values'
import type { Timings } from './schedule'

const VERSION = 1

interface SpecRecord {
  duration?: number
  /** The titles of the tests that failed or were kept from running, or `all` when the spec itself failed. */
  unpassed: string[][] | 'all'
}

const isRecord = (value: unknown): boolean =>
  isDictionary(value) && (value.unpassed === 'all' || Array.isArray(value.unpassed))

/** What this machine remembers of each spec's latest run. It is a cache: losing it costs only speed and `--last-failed`. */
export class History {
  readonly file: string
  private readonly specs = new Map<string, SpecRecord>()
  private isNewer = false

  constructor({ projectRoot, testingType }: Pick<Settings, 'projectRoot' | 'testingType'>) {
    this.file = join(projectRoot, `node_modules/.cache/leyland/history-${testingType}.json`)
    try {
      const { version, specs } = readJsonFile(this.file) as { version: number; specs: Record<string, SpecRecord> }
      this.isNewer = version > VERSION
      for (const [name, record] of Object.entries(specs))
        if (version === VERSION && isRecord(record)) this.specs.set(name, record)
    } catch (error) {
      // Usually there has been no run yet.
      ignore('reading the history of runs')(error)
    }
  }

  get isEmpty(): boolean {
    return this.specs.size === 0
  }

  get timings(): Timings {
    return Object.fromEntries(
      [...this.specs].flatMap(([name, { duration }]) => (Number.isFinite(duration) ? [[name, duration!]] : [])),
    )
  }

  unpassedIn(spec: string): SpecRecord['unpassed'] {
    return this.specs.get(spec)?.unpassed ?? []
  }

  /** `runs` are one spec's. Unless `isWhole`, they left tests out, whose failures still stand. */
  record(runs: SpecOutcome[], isWhole: boolean): void {
    const name = runs[0].spec.relative
    const tests = runs.flatMap((run) => run.tests)
    const ran = new Set(tests.map(({ titlePath }) => JSON.stringify(titlePath)))
    const earlier = isWhole ? [] : this.unpassedIn(name)
    const now = tests.filter(({ state }) => state === 'failed' || state === 'skipped').map(({ titlePath }) => titlePath)
    // A spec that throws as it loads has one made-up test, whose title selects nothing.
    const isBroken = runs.some(({ error }) => error) || tests.some(({ id }) => id === 'load')
    this.specs.set(name, {
      duration: isWhole ? tally([runs[0]]).duration : this.specs.get(name)?.duration,
      unpassed:
        isBroken || earlier === 'all' ? 'all' : [...earlier.filter((title) => !ran.has(JSON.stringify(title))), ...now],
    })
  }

  save(): void {
    try {
      if (!this.isNewer)
        writeAtomically(this.file, JSON.stringify({ version: VERSION, specs: Object.fromEntries(this.specs) }))
    } catch (error) {
      // The project may be read-only.
      ignore('saving the history of runs')(error)
    }
  }
}
