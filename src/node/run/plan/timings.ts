import { UserError } from '../../../shared/protocol/user-error'
import { kindOf, readJsonFile, writeAtomically } from '../../system/files'
import { isDictionary } from '../../system/values'
import type { Timings } from './schedule'

const VERSION = 1

/** None when there is no such file. A damaged one is an error, since each machine might then split differently. */
export function readTimings(file: string): Timings {
  if (!kindOf(file)) return {}
  const stored = readJsonFile(file)
  if (isDictionary(stored) && Number(stored.version) > VERSION) {
    throw new UserError(
      `${file} has version ${String(stored.version)}, and this Leyland reads up to ${VERSION}. Upgrade Leyland.`,
    )
  }
  const specs = isDictionary(stored) && stored.version === VERSION && stored.specs
  if (isDictionary(specs) && Object.values(specs).every(Number.isFinite)) return specs as Timings
  throw new UserError(
    `${file} is not a timings file. Replace it with the one that \`leyland merge\` writes, or delete it.`,
  )
}

export function writeTimings(file: string, specs: Timings): void {
  writeAtomically(file, `${JSON.stringify({ version: VERSION, specs }, null, 2)}\n`)
}
