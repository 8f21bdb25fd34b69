import { relative } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { watch, type FSWatcher } from 'chokidar'
import { toPosix } from '../system/files'
import { messageOf } from '../system/values'
import type { Changes } from './git'
import { SCRIPT_FILE, STYLESHEET } from './outline'
import type { Snapshot, Workspace } from './workspace'

/** Editors save in several steps, and formatters save again. */
const QUIET_TIME = 20
const NEVER_WATCHED = /(^|\/)(\.git|node_modules)(\/|$)/

/** Tells which of a workspace's files have been saved with another content. */
export class SaveWatcher {
  private readonly watcher: FSWatcher
  private snapshot: Snapshot
  private eventCount = 0
  private wake = (): void => {}
  private changedInLastRound = new Set<string>()

  constructor(
    private readonly workspace: Workspace,
    private readonly warn: (message: string) => void,
  ) {
    this.snapshot = workspace.snapshot()
    const ignoredFolders = new Set(workspace.git?.ignored().filter((path) => path.endsWith('/')))
    const ignored = (file: string): boolean => {
      const path = toPosix(relative(workspace.root, file))
      return NEVER_WATCHED.test(path) || ignoredFolders.has(`${path}/`) || workspace.isOutput(path)
    }
    this.watcher = watch(workspace.root, { ignored, ignoreInitial: true, followSymlinks: false })
    this.watcher.on('error', (error) => warn(`Some files can't be watched: ${messageOf(error)}`))
    this.watcher.on('all', () => {
      this.eventCount++
      this.wake()
    })
  }

  async ready(): Promise<void> {
    await new Promise<void>((resolve) => this.watcher.once('ready', resolve))
  }

  private takeChanges(): Changes {
    const { workspace, snapshot } = this
    workspace.forget()
    const next = (this.snapshot = workspace.snapshot())
    const changes = workspace.changesSince(snapshot)
    if (!changes) return new Map([...workspace.files].map((path) => [path, 'edited']))
    // A save that came after the new snapshot is the next one's, or it would start two rounds.
    const isLate = (path: string): boolean =>
      next.commit === snapshot.commit && next.differing[path] === snapshot.differing[path]
    return new Map([...changes].filter(([path]) => !isLate(path)))
  }

  /** A file that the specs or the app write would start round after round. */
  private changesDuringRound(): Changes {
    const changes = this.takeChanges()
    const again = [...changes.keys()].filter(
      (path) => this.changedInLastRound.has(path) && !SCRIPT_FILE.test(path) && !STYLESHEET.test(path),
    )
    this.changedInLastRound = new Set(changes.keys())
    for (const path of again) {
      this.warn(
        `${this.workspace.nameOf(path)} changes in each run, so that starts no other. Add it to \`impactIgnore\`.`,
      )
      changes.delete(path)
    }
    return changes
  }

  /** Call it when a round has ended. Gives nothing once `signal` has aborted. */
  async next(signal: AbortSignal): Promise<Changes | undefined> {
    const stop = (): void => this.wake()
    signal.addEventListener('abort', stop)
    let seen = this.eventCount
    let changes = this.changesDuringRound()
    while (changes.size === 0 && !signal.aborted) {
      if (seen === this.eventCount) await new Promise<void>((resolve) => (this.wake = resolve))
      while (seen !== this.eventCount) {
        seen = this.eventCount
        await sleep(QUIET_TIME)
      }
      changes = this.takeChanges()
    }
    signal.removeEventListener('abort', stop)
    return signal.aborted ? undefined : changes
  }

  close(): Promise<void> {
    return this.watcher.close()
  }
}
