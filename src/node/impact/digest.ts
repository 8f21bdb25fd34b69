import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { kindOf } from '../system/files'

export const digestOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 12)

/** Null stands for no file. A folder, such as a submodule, can't be compared, so it never equals itself. */
export function digestOfFile(file: string): string | null {
  const kind = kindOf(file)
  if (kind === 'folder') return `folder ${Math.random()}`
  try {
    return kind ? digestOf(readFileSync(file)) : null
  } catch {
    return `unreadable ${Math.random()}`
  }
}

/** Bundlers and checkouts differ in line ends and byte order marks. */
export const plainText = (text: string): string => text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n')
