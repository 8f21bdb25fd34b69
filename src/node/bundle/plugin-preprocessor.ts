import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { mkdir, readFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { displayPath, kindOf, scratchFolder } from '../system/files'
import { messageOf } from '../system/values'
import { buildError, type Bundle } from './bundle'
import { decodeInlineMap, splitOffMapUrl } from './source-map-url'

/** The user's `file:preprocessor` handler. Resolves to the path of what it built. */
export type Preprocess = (filePath: string, outputPath: string) => Promise<string>

function readMap(builtFile: string, mapUrl: string | undefined): string | undefined {
  const inline = mapUrl && decodeInlineMap(mapUrl)
  if (inline) return inline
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
