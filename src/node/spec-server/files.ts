import { mkdir, readFile, stat, writeFile } from 'node:fs/promises'
import { dirname, extname, join, relative, resolve } from 'node:path'
import { runInNewContext } from 'node:vm'
import { MOST_BODY_BYTES, tooLarge } from '../../shared/protocol/bodies'
import type { FileContent, FileRead } from '../../shared/protocol/rpc'
import type { Settings } from '../../shared/protocol/settings'
import { decodeText, markedEncoding, parseJson } from '../system/text'
import { mimeTypeOf } from './mime'
import { kindOf } from '../system/files'

/** One spec's settings. `onFile` hears of each file that it looks for, or writes anew. */
export type FileSettings = Settings & { onFile?(file: string, use: 'read' | 'replace'): void }

export interface FileRequest {
  path: string
  encoding?: string | null
}

/** The order in which a fixture named without an extension is looked for. */
const FIXTURE_EXTENSIONS = [
  '.json',
  '.js',
  '.coffee',
  '.html',
  '.txt',
  '.csv',
  '.png',
  '.jpg',
  '.jpeg',
  '.gif',
  '.tif',
  '.tiff',
  '.zip',
]
const READ_AS_BASE64 = /\.(png|jpe?g|gif|tiff?|zip)$/i

const ENCODING_REMEDY =
  "Save it as UTF-8, or pass the encoding argument: for example 'latin1', 'utf16le', 'base64', or null for the bytes."

function asEncoded(bytes: Buffer, encoding: string | null): FileContent {
  return encoding === null ? { bytes: bytes.toString('base64') } : { text: bytes.toString(encoding as BufferEncoding) }
}

/** With no encoding given, a file reads the same however an editor or a checkout has saved it. */
function asText(bytes: Buffer, file: string): string {
  return decodeText(bytes, file, ENCODING_REMEDY).replaceAll('\r\n', '\n')
}

function asKind({ namesVersion }: Settings, bytes: Buffer, file: string): FileContent {
  if (extname(file).toLowerCase() === '.json') return { json: parseJson(asText(bytes, file), file) }
  // Suites from Cypress check line ends and marks, and read a download such as a PDF as text to see that it is there.
  const isLeftAsItIs = namesVersion && !markedEncoding(bytes)?.startsWith('UTF-16')
  return isLeftAsItIs ? asEncoded(bytes, 'utf8') : { text: asText(bytes, file) }
}

async function readWithinLimit(file: string): Promise<Buffer> {
  if ((await stat(file)).size > MOST_BODY_BYTES) throw tooLarge(`The file ${file}`)
  return readFile(file)
}

export async function readProjectFile(settings: FileSettings, { path, encoding }: FileRequest): Promise<FileRead> {
  const absolutePath = resolve(settings.projectRoot, path)
  settings.onFile?.(absolutePath, 'read')
  const bytes = await readWithinLimit(absolutePath).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') throw error
  })
  const found = { absolutePath }
  if (!bytes) return found
  // Naming UTF-8 for a JSON file is common, and Cypress parses it all the same.
  const isParsedAnyway = /^utf-?8$/i.test(encoding ?? '') && /\.json$/i.test(path)
  return {
    ...found,
    content: encoding === undefined || isParsedAnyway ? asKind(settings, bytes, path) : asEncoded(bytes, encoding),
  }
}

export async function writeProjectFile(
  { projectRoot, onFile }: FileSettings,
  path: string,
  bytes: Buffer,
  flag: string,
): Promise<void> {
  const absolutePath = resolve(projectRoot, path)
  await mkdir(dirname(absolutePath), { recursive: true })
  await writeFile(absolutePath, bytes, { flag })
  if (flag.startsWith('w')) onFile?.(absolutePath, 'replace')
}

async function findFixture(
  { fixturesFolder, projectRoot, onFile }: FileSettings,
  path: string,
): Promise<{ file: string; bytes: Buffer }> {
  if (fixturesFolder === false)
    throw new Error('`cy.fixture()` is not valid because you have configured `fixturesFolder` to `false`.')
  const base = join(fixturesFolder, path)
  for (const candidate of [base, ...FIXTURE_EXTENSIONS.map((extension) => base + extension)]) {
    if (kindOf(candidate) !== 'folder') onFile?.(candidate, 'read')
    if (kindOf(candidate) === 'file')
      return { file: relative(projectRoot, candidate), bytes: await readWithinLimit(candidate) }
  }
  throw new Error(
    `A fixture file could not be found at any of the following paths:\n\n  > ${relative(projectRoot, base)}\n` +
      `  > the same with one of: ${FIXTURE_EXTENSIONS.join(' ')}\n\nGive a path from the fixtures folder.`,
  )
}

function evaluateFixture(source: string, file: string): FileContent {
  try {
    return { json: runInNewContext(`(${source.replace(/;\s*$/, '')}\n)`, {}, { filename: file }) }
  } catch (error) {
    throw new Error(`${file} is not a valid JavaScript object. A .js fixture holds one expression.\n\n${error}`, {
      cause: error,
    })
  }
}

function interpretFixture(settings: Settings, bytes: Buffer, file: string): FileContent {
  if (READ_AS_BASE64.test(file)) return asEncoded(bytes, 'base64')
  if (file.endsWith('.coffee'))
    throw new Error(`${file} is CoffeeScript, which Leyland doesn't compile. Save it as JSON.`)
  return file.endsWith('.js') ? evaluateFixture(asText(bytes, file), file) : asKind(settings, bytes, file)
}

export async function readFixture(settings: Settings, { path, encoding }: FileRequest): Promise<FileContent> {
  const { file, bytes } = await findFixture(settings, path)
  // Before Cypress 15 JSON is parsed whatever the encoding, which cypress-file-upload relies on.
  const isParsedAnyway = encoding !== null && parseInt(settings.version) < 15 && /\.json$/i.test(file)
  return encoding === undefined || isParsedAnyway ? interpretFixture(settings, bytes, file) : asEncoded(bytes, encoding)
}

/** A fixture as a route serves it: JSON is checked and re-encoded, and any other file goes byte for byte. */
export async function readFixtureBody(
  settings: Settings,
  { path, encoding }: FileRequest,
): Promise<{ bytes: Buffer; mimeType: string }> {
  const { file, bytes } = await findFixture(settings, path)
  const mimeType = mimeTypeOf(file)
  if (encoding) return { bytes: Buffer.from(bytes.toString(encoding as BufferEncoding)), mimeType }
  if (encoding === null || !/\.(json|js)$/i.test(file)) return { bytes, mimeType }
  let content: FileContent
  try {
    content = interpretFixture(settings, bytes, file)
  } catch (error) {
    // A script that isn't one expression is meant to be served as a script.
    if (file.endsWith('.js')) return { bytes, mimeType }
    throw error
  }
  const { json } = content as { json: unknown }
  // Cypress serves a file that holds `null` as an empty string.
  return { bytes: Buffer.from(JSON.stringify(json === null ? '' : json) ?? ''), mimeType: 'application/json' }
}
