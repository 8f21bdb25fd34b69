import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { userCacheFolder } from '../../system/files'
import { ignore } from '../../system/log'
import { shortHash } from '../../system/hash'

/** No run lasts this long, so an older mark is of a killed one whose process id has been given to another program. */
const LONGEST_RUN = 24 * 3600_000

/** Under `--watch`, one process makes them again and again. */
const ownMarks = new Set<string>()

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/**
 * Marks `folder` as in use by this run until the process ends. Gives the time at which the oldest of the runs that are
 * using it began, this one included: whatever has been written there since is the work of a run that is still going.
 */
export function shareFolder(folder: string): number {
  const marks = join(userCacheFolder(), 'runs')
  const prefix = `${shortHash(folder, 16)}-`
  try {
    mkdirSync(marks, { recursive: true })
    const own = join(marks, prefix + process.pid)
    writeFileSync(own, '')
    if (ownMarks.size === 0) process.once('exit', () => ownMarks.forEach((mark) => rmSync(mark, { force: true })))
    ownMarks.add(own)
    let since = Infinity
    for (const name of readdirSync(marks)) {
      const began = statSync(join(marks, name), { throwIfNoEntry: false })?.mtimeMs ?? 0
      const isOver = Date.now() - began > LONGEST_RUN || !isAlive(Number(name.split('-')[1]))
      if (isOver) rmSync(join(marks, name), { force: true })
      else if (name.startsWith(prefix)) since = Math.min(since, began)
    }
    return since
  } catch (error) {
    ignore('looking for other runs')(error)
    return Date.now()
  }
}
