import { UserError } from '../../shared/protocol/user-error'
import { messageOf } from './values'

const NOT_ALLOWED = 'this user is not allowed to. Check the permissions of the file and its folder.'
const FILE_IN_THE_WAY = 'a file is where one of its folders should be. Move that file, or choose another path.'

const EXPLANATIONS: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space, and try again.',
  EDQUOT: 'the disk quota is used up. Free some space, and try again.',
  EFBIG: 'it is larger than this system allows. Raise the limit (`ulimit -f`), or use another disk.',
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: 'the disk is read-only. Choose a path on another one.',
  EBUSY: 'it is in use, or mounted by itself. Close the program that has it open, or mount its folder instead.',
  EISDIR: 'there is a folder of that name. Move the folder, or choose another path.',
  ENOTDIR: FILE_IN_THE_WAY,
  EEXIST: FILE_IN_THE_WAY,
  ELOOP: 'its symbolic links form a loop. Mend or remove the link.',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one.',
}

/** Turns the system's error into one with the file, the cause and the remedy. */
export function writeFailure(file: string, cause: unknown): UserError {
  const { code = '' } = cause as NodeJS.ErrnoException
  const explanation = EXPLANATIONS[code] ?? `${messageOf(cause)}. Check the path and the disk.`
  return new UserError(`${file} could not be written: ${explanation}`, { cause })
}
