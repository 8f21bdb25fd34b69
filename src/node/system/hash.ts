import { createHash } from 'node:crypto'

/** The first `length` hexadecimal digits of the text's SHA-256. Stored files and queues are named by it. */
export function shortHash(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length)
}
