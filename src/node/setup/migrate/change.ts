import { readBytes, SAVE_AS_UTF8 } from '../../system/files'
import { decodeText } from '../../system/text'

/** A file's text before and after. Absent means that there is no such file. */
export interface Change {
  file: string
  before?: string
  after?: string
}

export const readForEditing = (file: string): string => decodeText(readBytes(file), file, SAVE_AS_UTF8)
