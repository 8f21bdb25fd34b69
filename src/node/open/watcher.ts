import { watch } from 'chokidar'
import { ignore } from '../system/log'

/** Editors save in several steps, and formatters save again. */
const QUIET_TIME = 20

/** Calls `onChange` with the files that have been saved, once they are at rest. */
export class FileWatcher {
  private readonly watcher = watch([], { ignoreInitial: true, atomic: true })
  private readonly changed = new Set<string>()
  private timer?: NodeJS.Timeout

  constructor(onChange: (files: string[]) => void) {
    const announce = (): void => {
      const files = [...this.changed]
      this.changed.clear()
      onChange(files)
    }
    this.watcher.on('error', ignore('watching files'))
    this.watcher.on('all', (_event, file) => {
      this.changed.add(file)
      clearTimeout(this.timer)
      this.timer = setTimeout(announce, QUIET_TIME)
    })
  }

  add(files: string[]): void {
    this.watcher.add(files)
  }

  close(): Promise<void> {
    clearTimeout(this.timer)
    return this.watcher.close()
  }
}
