import { createHash } from 'node:crypto'
import type { Base64 } from '../../../shared/protocol/http'

const ALGORITHMS = ['sha256', 'sha384', 'sha512']
const HASH = /sha(?:256|384|512)-[\w+/\\-]{43,}/g

/** The integrity hashes that the run's pages and scripts have named, in a tag, an import map or a loader's table. */
const pins = new Set<string>()

/** A hash may be written in either kind of Base64, and in JSON with its slashes escaped. */
const normalized = (hash: string): string =>
  hash.slice(0, 7) + Buffer.from(hash.slice(7).replaceAll('\\', ''), 'base64').toString('base64')

export function notePins(body: Base64): void {
  const bytes = Buffer.from(body, 'base64')
  if (!ALGORITHMS.some((name) => bytes.includes(`${name}-`))) return
  for (const [hash] of bytes.toString('latin1').matchAll(HASH)) pins.add(normalized(hash))
}

export function isPinned(body: Base64): boolean {
  return (
    pins.size > 0 &&
    ALGORITHMS.some((name) => pins.has(`${name}-${createHash(name).update(body, 'base64').digest('base64')}`))
  )
}
