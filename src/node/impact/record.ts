import { UserError } from '../../shared/protocol/user-error'
import { kindOf, readJsonFile, writeAtomically } from '../system/files'
import { isDictionary, messageOf } from '../system/values'
import type { Snapshot } from './workspace'

const FORMAT = 'leyland-impact'
const VERSION = 1

/** What one passing run of a spec used. Paths are from the workspace's root. */
export interface Footprint {
  snapshot: Snapshot
  /** A digest of the browser and the settings. */
  conditions: string
  /** The spec, the support file, and what they import. */
  inputs: string[]
  /** What it has read or looked for, such as fixtures. */
  reads: string[]
  /** What it was served. Any edit to one counts. */
  files: string[]
  /** The digests of those of the three lists that no snapshot covers, such as files that git ignores. */
  unlisted: Record<string, string | null>
  /** For each source of the app that was loaded: the digest of each unit that ran, by its place. */
  sources: Record<string, Record<string, string>>
  hasTasks: boolean
  /** Why it may use any file. */
  blindness?: string
}

export interface Entry {
  footprint?: Footprint
  /** Why the spec must run whatever has changed. */
  doubt?: string
}

/** By a spec's path from the workspace's root. */
export type Entries = Map<string, Entry>

type StoredFootprint = Omit<Footprint, 'snapshot' | 'sources'> & { snapshot: number; sources: number[] }

/** Specs have most of these in common, so each is stored once and named by its index. */
export interface StoredRecord {
  format: typeof FORMAT
  version: number
  snapshots: Snapshot[]
  sources: [path: string, units: Record<string, string>][]
  specs: Record<string, { footprint?: StoredFootprint; doubt?: string }>
}

function indexer<Value>(table: Value[]): (value: Value) => number {
  const indexes = new Map<string, number>()
  return (value) => {
    const key = JSON.stringify(value)
    if (!indexes.has(key)) indexes.set(key, table.push(value) - 1)
    return indexes.get(key)!
  }
}

export function packRecord(entries: Entries): StoredRecord {
  const record: StoredRecord = { format: FORMAT, version: VERSION, snapshots: [], sources: [], specs: {} }
  const [snapshotIndex, sourceIndex] = [indexer(record.snapshots), indexer(record.sources)]
  for (const spec of [...entries.keys()].sort()) {
    const { footprint, doubt } = entries.get(spec)!
    const stored = footprint && {
      ...footprint,
      snapshot: snapshotIndex(footprint.snapshot),
      sources: Object.entries(footprint.sources).map(sourceIndex),
    }
    record.specs[spec] = { footprint: stored, doubt }
  }
  return record
}

function unpackFootprint(stored: StoredFootprint, { snapshots, sources }: StoredRecord): Footprint {
  const footprint = {
    ...stored,
    snapshot: snapshots[stored.snapshot],
    sources: Object.fromEntries(stored.sources.map((index) => sources[index])),
  }
  const { snapshot, inputs, reads, files, unlisted } = footprint
  const isWhole =
    (snapshot.commit === null || /^[\da-f]{40,64}$/.test(snapshot.commit)) &&
    [inputs, reads, files].every((list) => list.every((path) => typeof path === 'string')) &&
    [snapshot.differing, unlisted, ...Object.values(footprint.sources)].every(isDictionary)
  if (!isWhole) throw new TypeError('A footprint is incomplete.')
  return footprint
}

/** `name` says where it comes from. */
export function unpackRecord(stored: unknown, name: string): Entries {
  const record = stored as StoredRecord | null
  if (record?.format === FORMAT && record.version > VERSION)
    throw new UserError(
      `${name} has version ${record.version}, and this Leyland reads up to ${VERSION}. Upgrade Leyland.`,
    )
  try {
    if (record?.format !== FORMAT) throw new TypeError('It has another format.')
    return new Map(
      Object.entries(record.specs).map(([spec, { footprint, doubt }]) => [
        spec,
        { footprint: footprint && unpackFootprint(footprint, record), doubt },
      ]),
    )
  } catch (error) {
    throw new UserError(`${name} is damaged, or is not a record of --track-impact (${messageOf(error)}) Delete it.`)
  }
}

/** None when there is no such file. Throws a UserError for one that can't be understood, which is never overwritten. */
export function readRecord(file: string): Entries {
  return kindOf(file) ? unpackRecord(readJsonFile(file), file) : new Map<string, Entry>()
}

/** Other specs keep their entries, unless `isGone` says otherwise. A spec in doubt keeps its footprint, for what it tells of files. */
export function updateRecord(file: string, news: Entries, isGone: (spec: string) => boolean = () => false): void {
  const entries = readRecord(file)
  for (const spec of entries.keys()) if (isGone(spec)) entries.delete(spec)
  for (const [spec, { footprint = entries.get(spec)?.footprint, doubt }] of news)
    entries.set(spec, { footprint, doubt })
  writeAtomically(file, `${JSON.stringify(packRecord(entries))}\n`)
}
