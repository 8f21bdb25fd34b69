import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { mkdir, readFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { displayPath, kindOf, scratchFolder } from '../system/files'
import { messageOf } from '../system/values'
import { buildError, type Bundle } from './bundle'

/** The user's `file:preprocessor` handler. Resolves to the path of what it built. */
export type Preprocess = (filePath: string, outputPath: string) => Promise<string>

const MAP_COMMENT = '//# sourceMappingURL='

function splitOffMapUrl(text: string): { code: string; mapUrl?: string } {
  const start = text.lastIndexOf(MAP_COMMENT)
  const mapUrl = text.slice(start + MAP_COMMENT.length).trim()
  // Anywhere but at the very end, it belongs to a bundled file or a string.
  return start < 0 || mapUrl.includes('\n') ? { code: text } : { code: text.slice(0, start), mapUrl }
}

function readMap(builtFile: string, mapUrl: string | undefined): string | undefined {
  if (mapUrl?.startsWith('data:')) {
    const comma = mapUrl.indexOf(',')
    const data = mapUrl.slice(comma + 1)
    return mapUrl.slice(0, comma).endsWith('base64') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data)
  }
  const file = mapUrl ? resolve(dirname(builtFile), decodeURIComponent(mapUrl)) : `${builtFile}.map`
  return kindOf(file) === 'file' ? readFileSync(file, 'utf8') : undefined
}

export async function buildWithPlugin(file: string, projectRoot: string, preprocess: Preprocess): Promise<Bundle> {
  const folder = join(scratchFolder(), 'bundles', createHash('sha256').update(file).digest('hex').slice(0, 12))
  await mkdir(folder, { recursive: true })
  try {
    const builtFile = resolve(projectRoot, await preprocess(file, join(folder, basename(file))))
    const { code, mapUrl } = splitOffMapUrl(await readFile(builtFile, 'utf8'))
    return {
      code,
      sourceFolder: dirname(builtFile),
      readSourceMap: () => readMap(builtFile, mapUrl),
      isStale: () => false,
    }
  } catch (error) {
    throw buildError(displayPath(projectRoot, file), messageOf(error))
  }
}
