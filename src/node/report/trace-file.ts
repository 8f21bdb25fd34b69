import { promisify } from 'node:util'
import { gunzipSync, gzip } from 'node:zlib'
import type { Settings } from '../../shared/protocol/settings'
import { damagedTrace, parseTrace, TRACE_FORMAT, TRACE_VERSION, type Trace } from '../../shared/protocol/trace'
import { readBytes, writeAtomically } from '../system/files'
import { Masker } from '../../shared/timeline/mask'
import type { Recording } from '../../shared/timeline/trace'

export type TraceFacts = Omit<Trace, keyof Recording | 'format' | 'version'>

/** Nothing when `mask` is off. */
export function createMasker({
  mask,
  env = {},
}: Pick<Settings, 'mask'> & Partial<Pick<Settings, 'env'>>): Masker | undefined {
  if (mask === false) return undefined
  const masker = new Masker(mask === true ? [] : mask)
  // This teaches it the values that the environment holds under masked keys.
  masker.value(env)
  return masker
}

export async function writeTrace(
  file: string,
  facts: TraceFacts,
  recording: Recording,
  masker?: Masker,
): Promise<void> {
  const masked = masker?.recording(recording) ?? recording
  const { title, error } = masker?.value(facts) ?? facts
  const trace: Trace = { format: TRACE_FORMAT, version: TRACE_VERSION, ...facts, title, error, ...masked }
  writeAtomically(file, await promisify(gzip)(JSON.stringify(trace), { level: 3 }))
}

/** The bytes of a trace that is known to open. */
export function readTraceBytes(file: string): Buffer {
  const bytes = readBytes(file)
  let text: string
  try {
    text = gunzipSync(bytes).toString()
  } catch {
    throw damagedTrace(file, 'it is not a whole gzip file')
  }
  parseTrace(text, file)
  return bytes
}
