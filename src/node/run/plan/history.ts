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
  /** The titles of the tests that failed or were kept from running, or `all` when the spec failed or didn't run. */
  unpassed: string[][] | 'all'
}

interface Stored {
  isNewer: boolean
  specs: Map<string, SpecRecord>
  partsFolder?: string
}

const isRecord = (value: unknown): boolean =>
  isDictionary(value) && (value.unpassed === 'all' || Array.isArray(value.unpassed))

function read(file: string): Stored {
  try {
    const { version, specs, partsFolder } = readJsonFile(file) as Record<string, unknown>
    const records = version === VERSION ? Object.entries(specs as Record<string, SpecRecord>) : []
    return {
      isNewer: Number(version) > VERSION,
      specs: new Map(records.filter(([, record]) => isRecord(record))),
      partsFolder: typeof partsFolder === 'string' ? partsFolder : undefined,
    }
  } catch (error) {
    // Usually there has been no run yet.
    ignore('reading the history of runs')(error)
    return { isNewer: false, specs: new Map() }
  }
}

/** What this machine remembers of each spec's latest run. It is a cache: losing it costs only speed and `--last-failed`. */
export class History {
  readonly file: string
  /** Where the last run's config put the parts. */
  partsFolder: string | undefined
  /** As they were when this run began. */
  private readonly specs: Map<string, SpecRecord>
  /** What this run has learned. Undefined stands for a spec to forget. */
  private readonly changes = new Map<string, SpecRecord | undefined>()

  constructor({ projectRoot, testingType }: Pick<Settings, 'projectRoot' | 'testingType'>) {
    this.file = join(projectRoot, `node_modules/.cache/leyland/history-${testingType}.json`)
    const { specs, partsFolder } = read(this.file)
    this.specs = specs
    this.partsFolder = partsFolder
  }

  get isEmpty(): boolean {
    return this.specs.size === 0
  }

  get timings(): Timings {
    return Object.fromEntries(
      [...this.specs].flatMap(([name, { duration }]) => (Number.isFinite(duration) ? [[name, duration!]] : [])),
    )
  }

  get unpassedSpecs(): string[] {
    return [...this.specs.keys()].filter((name) => this.unpassedIn(name).length > 0)
  }

  knows(spec: string): boolean {
    return this.specs.has(spec)
  }

  unpassedIn(spec: string): SpecRecord['unpassed'] {
    return this.specs.get(spec)?.unpassed ?? []
  }

  /** Until `record` says otherwise, the spec has not passed: the run may be stopped or killed first. */
  expect(spec: string): void {
    this.changes.set(spec, { duration: this.specs.get(spec)?.duration, unpassed: 'all' })
  }

  forget(spec: string): void {
    this.changes.set(spec, undefined)
  }

  /** `runs` are one spec's. The earlier failures of tests that they left out still stand. */
  record(runs: SpecOutcome[]): void {
    const name = runs[0].spec.relative
    const isWhole = runs.every(({ isPartial }) => !isPartial)
    const tests = runs.flatMap((run) => run.tests)
    const ran = new Set(tests.map(({ titlePath }) => JSON.stringify(titlePath)))
    // The tests that a `.only` has hidden from the start have never passed.
    const isUntried = runs[0].hasOnly && !this.knows(name)
    const earlier = isWhole ? [] : isUntried ? 'all' : this.unpassedIn(name)
    const now = tests.filter(({ state }) => state === 'failed' || state === 'skipped').map(({ titlePath }) => titlePath)
    // A spec that throws as it loads has one made-up test, whose title selects nothing.
    const isBroken = runs.some(({ error }) => error) || tests.some(({ id }) => id === 'load')
    this.changes.set(name, {
      duration: isWhole ? tally([runs[0]]).duration : this.specs.get(name)?.duration,
      unpassed:
        isBroken || earlier === 'all' ? 'all' : [...earlier.filter((title) => !ran.has(JSON.stringify(title))), ...now],
    })
  }

  /** Another run in the project may have saved its own specs meanwhile, and those stay. */
  save(): void {
    const { isNewer, specs } = read(this.file)
    if (isNewer) return
    for (const [name, record] of this.changes) {
      if (record) specs.set(name, record)
      else specs.delete(name)
    }
    try {
      const { partsFolder } = this
      writeAtomically(this.file, JSON.stringify({ version: VERSION, specs: Object.fromEntries(specs), partsFolder }))
    } catch (error) {
      // The project may be read-only.
      ignore('saving the history of runs')(error)
    }
  }
}
