import { posix } from 'node:path'
import { toPosix } from '../../system/files'
import { plainText } from '../digest'
import type { Workspace } from '../workspace'

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The folders and the name in an address or a source's name, such as `webpack://app/./src/a.js?1`. */
function segmentsOf(address: string): string[] {
  const path = address.replace(/[?#].*/s, '').replace(/^[\w-]+:\/\/[^/]*/, '')
  return decoded(path)
    .split(/[\\/]/)
    .filter((segment) => !['', '.', '..', '@fs'].includes(segment))
}

function commonEnd(a: string[], b: string[]): number {
  let count = 0
  while (count < Math.min(a.length, b.length) && a.at(-1 - count) === b.at(-1 - count)) count++
  return count
}

/** Finds the files that addresses and source maps mean. Nothing says where a server's root is, so it goes by their ends. */
export class FileFinder {
  private readonly byName = new Map<string, string[]>()

  constructor(private readonly workspace: Workspace) {
    for (const path of workspace.files) {
      const name = posix.basename(path)
      if (!this.byName.has(name)) this.byName.set(name, [])
      this.byName.get(name)!.push(path)
    }
  }

  private closest(segments: string[], paths: string[]): string[] {
    const lengths = paths.map((path) => commonEnd(segments, toPosix(this.workspace.fileAt(path)).split('/')))
    const longest = Math.max(...lengths)
    return paths.filter((_, index) => lengths[index] === longest)
  }

  private namesakes(segments: string[]): string[] {
    return this.byName.get(segments.at(-1) ?? '') ?? []
  }

  /** The files whose path ends with the address's, or is its end. */
  byAddress(address: string): string[] {
    const segments = segmentsOf(address)
    const fits = (path: string): boolean =>
      [path, this.workspace.nameOf(path)]
        .map((form) => form.split('/'))
        .some((own) => commonEnd(segments, own) === Math.min(own.length, segments.length))
    return this.closest(segments, this.namesakes(segments).filter(fits))
  }

  byContent(address: string, content: string): string[] {
    const segments = segmentsOf(address)
    const wanted = plainText(content)
    const same = this.namesakes(segments).filter((path) => {
      const text = this.workspace.textOf(path)
      return text !== undefined && plainText(text) === wanted
    })
    return this.closest(segments, same)
  }
}
