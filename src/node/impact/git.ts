import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ignore } from '../system/log'

export type ChangeKind = 'added' | 'edited' | 'deleted'
/** By path from the workspace's root. */
export type Changes = Map<string, ChangeKind>

/** A user's own settings must not change what a comparison lists. */
const FIXED_SETTINGS = ['-c', 'diff.autoRefreshIndex=true', '-c', 'diff.relative=false']

function run(folder: string, args: string[]): string {
  return execFileSync('git', [...FIXED_SETTINGS, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, GIT_OPTIONAL_LOCKS: '0' },
  })
}

/** For a question that git answers with its exit code. */
function attempt(folder: string, args: string[]): string | undefined {
  try {
    return run(folder, args)
  } catch (error) {
    return ignore(`asking git ${args[0]}`)(error)
  }
}

/** A repository, asked through the `git` program. */
export class Git {
  private constructor(readonly root: string) {}

  /** Nothing without the program, a repository or a commit, or when the repository ignores this folder. */
  static around(folder: string): Git | undefined {
    const root = attempt(folder, ['rev-parse', '--show-toplevel', '--verify', 'HEAD'])?.split('\n')[0]
    const isIgnored = root && attempt(folder, ['check-ignore', '--quiet', '.']) !== undefined
    return root && !isIgnored ? new Git(root) : undefined
  }

  private list(command: string, ...args: string[]): string[] {
    return run(this.root, [command, '-z', ...args])
      .split('\0')
      .slice(0, -1)
  }

  commitOf(ref: string): string | undefined {
    return attempt(this.root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])?.trim()
  }

  /** Where this branch left that commit's. A shallow clone may not reach back so far. */
  forkPoint(commit: string): string | undefined {
    return attempt(this.root, ['merge-base', commit, 'HEAD'])?.trim()
  }

  get isShallow(): boolean {
    return run(this.root, ['rev-parse', '--is-shallow-repository']).trim() === 'true'
  }

  tracked(): string[] {
    return this.list('ls-files')
  }

  untracked(): string[] {
    return this.list('ls-files', '--others', '--exclude-standard', '--exclude=node_modules')
  }

  /** Files, and folders with a slash at their end. */
  ignored(): string[] {
    return this.list('ls-files', '--others', '--ignored', '--exclude-standard', '--directory')
  }

  /** Files that git has been told not to look at, and that differ all the same. */
  private hiddenEdits(): string[] {
    const unwatched = this.list('ls-files', '-v', '--stage').filter((line) => /^[a-zS]/.test(line))
    return unwatched.flatMap((line) => {
      const path = line.slice(line.indexOf('\t') + 1)
      const onDisk = line.startsWith('S') && !existsSync(join(this.root, path)) ? undefined : this.objectOf(path)
      return onDisk !== undefined && onDisk !== line.split(' ')[2] ? [path] : []
    })
  }

  private objectOf(path: string): string {
    return attempt(this.root, ['hash-object', '--', path])?.trim() ?? 'gone'
  }

  /** From a commit to what is on the disk. A renamed file is a deleted one and an added one. */
  changesSince(commit: string): Changes {
    const changes: Changes = new Map()
    const fields = this.list('diff', '--name-status', '--no-renames', '--ignore-submodules=none', commit, '--')
    for (const path of this.hiddenEdits()) changes.set(path, 'edited')
    for (let index = 0; index < fields.length; index += 2) {
      const status = fields[index]
      changes.set(fields[index + 1], status === 'A' ? 'added' : status === 'D' ? 'deleted' : 'edited')
    }
    for (const path of this.untracked()) changes.set(path, changes.has(path) ? 'edited' : 'added')
    return changes
  }

  textAt(commit: string, path: string): string | undefined {
    return attempt(this.root, ['cat-file', 'blob', `${commit}:${path}`])
  }
}
