import { promisify } from 'node:util'
import { gunzipSync, gzip } from 'node:zlib'
import { damagedTrace, parseTrace, TRACE_FORMAT, TRACE_VERSION, type Trace } from '../../shared/protocol/trace'
import { readBytes, writeAtomically } from '../system/files'
import type { Recording } from '../../shared/timeline/trace'
import type { Redactor } from './redactor'

export type TraceFacts = Omit<Trace, keyof Recording | 'format' | 'version'>

export async function writeTrace(
  file: string,
  facts: TraceFacts,
  recording: Recording,
  redactor: Redactor,
): Promise<void> {
  const trace: Trace = {
    format: TRACE_FORMAT,
    version: TRACE_VERSION,
    ...facts,
    ...redactor.trace(recording, facts.error),
  }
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
