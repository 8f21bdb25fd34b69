import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs'
import { homedir, tmpdir, userInfo } from 'node:os'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { cleanUpIfKilled } from './janitor'
import { decodeText, parseJson, wideEncoding } from './text'
import { messageOf } from './values'
import { writeFailure } from './write-failure'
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

/** For a file that another tool reads only as UTF-8: what to tell the user if it is in UTF-16 or UTF-32. */
export function encodingFault(file: string): string | undefined {
  const encoding = kindOf(file) === 'file' && wideEncoding(readBytes(file))
  return encoding ? `${file} is saved as ${encoding}, which the compiler can't read. ${SAVE_AS_UTF8}` : undefined
}

let scratch: string | undefined

/** A temporary folder that lasts as long as this process. */
export function scratchFolder(): string {
  if (scratch) return scratch
  const folder = mkdtempSync(join(tmpdir(), 'leyland-run-'))
  const callOff = cleanUpIfKilled({ folder })
  process.once('exit', () => {
    deleteQuietly(folder)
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

/** Where a path leads, even when the last link's target has yet to be made. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)))
}

function replaceFile(file: string, content: string | Buffer, old: Stats | undefined): void {
  mkdirSync(dirname(file), { recursive: true })
  // Not the file's own name, which may be as long as a name can be. Nor the process's id, which containers share.
  const partial = join(dirname(file), `.leyland-${Math.random().toString(36).slice(2)}.partial`)
  try {
    writeFileSync(partial, content, { mode: old?.mode })
    // Root in a container would otherwise take the file from its owner.
    if (old && process.getuid?.() === 0) keepOwner(partial, old)
    // The umask has narrowed the mode given above.
    if (old && statSync(partial).mode !== old.mode) chmodSync(partial, old.mode)
    renameSync(partial, file)
  } catch (error) {
    deleteQuietly(partial)
    throw error
  }
}

function keepOwner(file: string, { uid, gid }: Stats): void {
  try {
    chownSync(file, uid, gid)
  } catch (error) {
    ignore(`keeping the owner of ${file}`)(error)
  }
}

/**
 * A reader finds the old file or the new, and never half of one. Links to the file and its mode stay as they were.
 * A failure leaves nothing behind, and throws a UserError.
 */
export function writeAtomically(file: string, content: string | Buffer): void {
  try {
    const old = statSync(file, { throwIfNoEntry: false })
    // A pipe or a device, such as /dev/stdout, is written to and never replaced.
    if (old && !old.isFile()) writeFileSync(file, content)
    else replaceFile(followLinks(file), content, old)
  } catch (error) {
    throw writeFailure(file, error)
  }
}

/** Writes a new file whole or not at all. Gives false, and changes nothing, if the name is taken. */
export function writeIfAbsent(file: string, content: string | Buffer): boolean {
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, content, { flag: 'wx' })
    return true
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    if (code === 'EEXIST' && syscall === 'open') return false
    if (syscall === 'write') deleteQuietly(file)
    throw writeFailure(file, error)
  }
}

/** For clean-up, which must not fail a run. Windows keeps a file locked for a moment after its process has ended. */
export function deleteQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 5 })
  } catch (error) {
    ignore(`deleting ${path}`)(error)
  }
}
