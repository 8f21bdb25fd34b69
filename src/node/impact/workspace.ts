import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join, posix, relative, resolve } from 'node:path'
import { globSync } from 'tinyglobby'
import { isInside, kindOf, toPosix } from '../system/files'
import { digestOfFile } from './digest'
import { Git, type Changes } from './git'

/** The state of all files: a commit, and the digest of each file that differed from it. Without git, that is each file. */
export interface Snapshot {
  commit: string | null
  differing: Record<string, string | null>
}

const LONGEST_TEXT = 8 * 2 ** 20

/** The files that may bear on a project's specs: its repository's, or else its folder's. Paths are from `root`. */
export class Workspace {
  readonly git: Git | undefined
  readonly root: string
  /** The project's folder, which is '' when it is the root. */
  readonly projectPath: string
  private readonly outputs: string[]
  private listed: Set<string> | undefined
  private readonly texts = new Map<string, string | undefined>()

  /** `outputs` are the files and folders that runs write. */
  constructor(
    readonly projectRoot: string,
    outputs: string[],
  ) {
    this.git = Git.around(projectRoot)
    this.root = realpathSync(this.git?.root ?? projectRoot)
    this.projectPath = toPosix(relative(this.root, realpathSync(projectRoot)))
    this.outputs = outputs.filter((output) => !isInside(output, projectRoot)).map((output) => this.pathOf(output))
  }

  /** A link to a file is taken for that file, since that is where git sees an edit. */
  pathOf(file: string): string {
    if (kindOf(file)) return toPosix(relative(this.root, realpathSync(file)))
    return posix.join(this.projectPath, toPosix(relative(this.projectRoot, file)))
  }

  fileAt(path: string): string {
    return resolve(this.root, path)
  }

  /** As the project's own settings and messages name it. */
  nameOf(path: string): string {
    return posix.relative(`/${this.projectPath}`, `/${path}`)
  }

  isOutput(path: string): boolean {
    return this.outputs.some((output) => path === output || path.startsWith(`${output}/`))
  }

  /** Call it when files may have changed. */
  forget(): void {
    this.listed = undefined
    this.texts.clear()
  }

  get files(): Set<string> {
    const list = (): string[] =>
      this.git
        ? [...this.git.tracked(), ...this.git.untracked()]
        : globSync('**', { cwd: this.root, dot: true, ignore: ['**/node_modules/**', '**/.git/**'] })
    return (this.listed ??= new Set(list().filter((path) => !this.isOutput(path))))
  }

  textOf(path: string): string | undefined {
    if (!this.texts.has(path)) {
      const file = this.fileAt(path)
      const isReadable = kindOf(file) === 'file' && statSync(file).size <= LONGEST_TEXT
      this.texts.set(path, isReadable ? readFileSync(file, 'utf8') : undefined)
    }
    return this.texts.get(path)
  }

  /** Apps are built with these, and git usually ignores them. */
  private envFiles(): string[] {
    return [...new Set(['', this.projectPath])].flatMap((folder) =>
      readdirSync(this.fileAt(folder), { withFileTypes: true })
        .filter((entry) => /^\.env($|\.)/.test(entry.name) && !entry.isDirectory())
        .map(({ name }) => posix.join(folder, name))
        .filter((path) => !this.files.has(path)),
    )
  }

  changesSinceCommit(commit: string): Changes {
    return new Map([...this.git!.changesSince(commit)].filter(([path]) => !this.isOutput(path)))
  }

  private differingFrom(commit: string | null): Changes {
    const added = (paths: Iterable<string>): Changes => new Map([...paths].map((path) => [path, 'added']))
    return commit ? new Map([...this.changesSinceCommit(commit), ...added(this.envFiles())]) : added(this.files)
  }

  snapshot(): Snapshot {
    const commit = this.git?.commitOf('HEAD') ?? null
    const paths = [...this.differingFrom(commit).keys()].sort()
    return { commit, differing: Object.fromEntries(paths.map((path) => [path, digestOfFile(this.fileAt(path))])) }
  }

  /** Nothing when the snapshot's commit can't be had. */
  changesSince({ commit, differing }: Snapshot): Changes | undefined {
    if (commit ? !this.git?.commitOf(commit) : this.git) return undefined
    const changes = this.differingFrom(commit)
    for (const [path, then] of Object.entries(differing)) {
      const now = digestOfFile(join(this.root, path))
      if (now === then) changes.delete(path)
      else changes.set(path, then === null ? 'added' : now === null ? 'deleted' : 'edited')
    }
    return changes
  }
}
