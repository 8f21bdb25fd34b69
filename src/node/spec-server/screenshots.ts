import { join } from 'node:path'
import type { ScreenshotDetails } from '../../shared/protocol/node-events'
import type { ScreenshotRequest } from '../../shared/protocol/rpc'
import type { Settings, SpecFile } from '../../shared/protocol/settings'
import { writeAtomically, writeIfAbsent } from '../system/files'

/** File systems allow 255 bytes; the rest is for what follows the name. */
const LONGEST_NAME = 220

/** A title or a name as one harmless part of a path. */
export function safeFileName(text: string): string {
  const characters = [...text.replace(/[/\\?<>:*|"\p{Cc}]/gu, '').replace(/^\.+$|[. ]+$/g, '')].slice(0, LONGEST_NAME)
  while (Buffer.byteLength(characters.join('')) > LONGEST_NAME) characters.pop()
  return characters.join('')
}

function baseNameOf({ name, titlePath, testFailure, attemptIndex }: ScreenshotRequest): string {
  const parts = (name === null ? [titlePath.join(' -- ')] : name.split(/[/\\]/)).map(safeFileName).filter(Boolean)
  return `${join(...parts, '.')}${testFailure ? ' (failed)' : ''}${attemptIndex > 0 ? ` (attempt ${attemptIndex + 1})` : ''}`
}

function writeUnique(base: string, png: Buffer, overwrite: boolean): string {
  for (let copy = 0; ; copy++) {
    const path = `${base}${copy > 0 ? ` (${copy})` : ''}.png`
    if (overwrite) writeAtomically(path, png)
    if (overwrite || writeIfAbsent(path, png)) return path
  }
}

export async function saveScreenshot(
  { screenshotsFolder }: Settings,
  spec: SpecFile,
  request: ScreenshotRequest,
): Promise<ScreenshotDetails> {
  if (screenshotsFolder === false)
    throw new Error('`cy.screenshot()` has nowhere to save, because `screenshotsFolder` is `false`.')
  const { name, overwrite, duration, multipart, testFailure, blackout, attemptIndex } = request
  const png = Buffer.from(request.png, 'base64')
  const path = writeUnique(join(screenshotsFolder, spec.relativeToCommonRoot, baseNameOf(request)), png, overwrite)
  // A PNG's header gives its size at these offsets.
  const dimensions = { width: png.readUInt32BE(16), height: png.readUInt32BE(20) }
  return {
    path,
    dimensions,
    duration,
    multipart,
    testFailure,
    blackout,
    ...(name !== null && { name }),
    size: png.length,
    takenAt: new Date().toISOString(),
    pixelRatio: 1,
    scaled: false,
    specName: spec.name,
    testAttemptIndex: attemptIndex,
  }
}
