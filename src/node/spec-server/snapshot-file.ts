import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { StoredSnapshot } from '../../shared/protocol/rpc'
import type { Settings, SpecFile } from '../../shared/protocol/settings'
import { displayPath, kindOf, SAVE_AS_UTF8, writeAtomically } from '../system/files'
import { decodeText, parseJson } from '../system/text'
import { isDictionary } from '../system/values'

const FORMAT_VERSION = 1

export const snapshotPathOf = ({ absolute }: SpecFile): string =>
  join(dirname(absolute), '__snapshots__', `${basename(absolute)}.json`)

/** The values that a spec's `.toMatchSnapshot()` calls have stored, in `__snapshots__` beside it. */
export class SnapshotFile {
  readonly #path: string
  readonly #name: string
  #snapshots: Map<string, unknown> | undefined

  constructor({ projectRoot }: Settings, spec: SpecFile) {
    this.#path = snapshotPathOf(spec)
    this.#name = displayPath(projectRoot, this.#path)
  }

  /** A file that can't be understood is never overwritten, not even by an update. */
  #load(): Map<string, unknown> {
    if (kindOf(this.#path) !== 'file') return new Map()
    const content = parseJson(decodeText(readFileSync(this.#path), this.#name, SAVE_AS_UTF8), this.#name)
    const { version, snapshots } = isDictionary(content) ? content : ({} as Record<string, unknown>)
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      throw new Error(
        `${this.#name} is in version ${version} of the snapshot format, and this Leyland reads version ${FORMAT_VERSION}. Upgrade Leyland.`,
      )
    }
    if (version !== FORMAT_VERSION || !isDictionary(snapshots)) {
      throw new Error(
        `${this.#name} is not a snapshot file: it needs "version" and "snapshots". Restore it, or delete it to start afresh.`,
      )
    }
    return new Map(Object.entries(snapshots))
  }

  read(key: string): StoredSnapshot {
    const snapshots = (this.#snapshots ??= this.#load())
    const isCi = !['', '0', 'false'].includes(process.env.CI ?? '')
    return {
      file: this.#name,
      mayCreate: !isCi,
      stored: snapshots.has(key) ? { value: snapshots.get(key) } : undefined,
    }
  }

  write(key: string, value: unknown): void {
    const snapshots = (this.#snapshots ??= this.#load()).set(key, value)
    const sorted = Object.fromEntries([...snapshots].sort(([a], [b]) => (a < b ? -1 : 1)))
    writeAtomically(this.#path, `${JSON.stringify({ version: FORMAT_VERSION, snapshots: sorted }, null, 2)}\n`)
  }
}
