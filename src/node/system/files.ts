import {
  accessSync,
  constants,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { homedir, tmpdir, userInfo } from 'node:os'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { cleanUpIfKilled } from './janitor'
import { decodeText, parseJson } from './text'
import { messageOf } from './values'
import { ignore } from './log'

export const SAVE_AS_UTF8 = 'Save it as UTF-8.'

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file'
  } catch {
    return undefined
  }
}

/** The file of that name in `folder` or the nearest folder above it. */
export function findUp(folder: string, name: string): string | undefined {
  if (kindOf(join(folder, name)) === 'file') return join(folder, name)
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name)
}

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path)
  return route.split(sep)[0] !== '..' && !isAbsolute(route)
}

export function toPosix(path: string): string {
  return path.split(sep).join('/')
}

export function isDependency(path: string): boolean {
  return /(^|[\\/])node_modules[\\/]/.test(path)
}

/** Relative to `folder` when it lies inside it. */
export function displayPath(folder: string, path: string): string {
  return isAbsolute(path) && isInside(folder, path) ? toPosix(relative(folder, path)) : path
}

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file)
  } catch (error) {
    throw new UserError(`${file} could not be read: ${messageOf(error)}`)
  }
}

export function readJsonFile(file: string): unknown {
  return parseJson(decodeText(readBytes(file), file, SAVE_AS_UTF8), file)
}

let scratch: string | undefined

/** A temporary folder that lasts as long as this process. */
export function scratchFolder(): string {
  if (scratch) return scratch
  const folder = mkdtempSync(join(tmpdir(), 'leyland-run-'))
  const callOff = cleanUpIfKilled({ folder })
  process.once('exit', () => {
    rmSync(folder, { recursive: true, force: true })
    callOff()
  })
  return (scratch = folder)
}

export function userCacheFolder(): string {
  const preferred =
    process.env.LEYLAND_CACHE_FOLDER ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'leyland')
  try {
    mkdirSync(preferred, { recursive: true })
    accessSync(preferred, constants.W_OK)
    return preferred
  } catch (error) {
    // Containers often run with no home to write to.
    ignore(`using ${preferred} as the cache folder`)(error)
    return join(tmpdir(), `leyland-${userInfo().uid}`)
  }
}

/** A reader finds the old file or the new, and never half of one. */
export function writeAtomically(file: string, content: string | Buffer): void {
  mkdirSync(dirname(file), { recursive: true })
  const partial = `${file}.${process.pid}.partial`
  writeFileSync(partial, content)
  renameSync(partial, file)
}
