import { accessSync, constants, statSync } from 'node:fs'
import { posix, win32 } from 'node:path'

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** Where a program of that name may be, in the order of `searchPath`, which is the value of PATH. */
export function placesOnPath(name: string, searchPath: string | undefined, platform: NodeJS.Platform): string[] {
  const folders = (searchPath ?? '').split(platform === 'win32' ? ';' : ':').filter(Boolean)
  // Windows allows quotes around a folder. Its other kinds of program, such as .cmd, start only in a shell.
  return folders.map((folder) =>
    platform === 'win32' ? win32.join(folder.replaceAll('"', ''), `${name}.exe`) : posix.join(folder, name),
  )
}
