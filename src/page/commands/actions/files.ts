import { preview } from '../../../shared/timeline/print'
import type { CommandContext } from '../../app/command-context'
import { CommandError, UsageError } from '../../engine/errors'
import { isDom } from '../../dom/nodes'
import { fromBase64 } from '../bytes'

interface FileReference {
  contents: unknown
  fileName?: string
  mimeType?: string
  lastModified?: number
}

export interface LoadedFile {
  bytes: Uint8Array<ArrayBuffer>
  name: string
  type: string
  lastModified: number
}

interface Source {
  contents: unknown
  path?: string
}

const isBinary = (value: unknown): value is ArrayBufferView | ArrayBuffer =>
  ArrayBuffer.isView(value) || Object.prototype.toString.call(value) === '[object ArrayBuffer]'

function toReference(given: unknown): FileReference {
  if (typeof given === 'string' || isBinary(given)) return { contents: given }
  const contents = (given as FileReference | null | undefined)?.contents
  if (contents !== undefined && contents !== null) return given as FileReference
  throw new UsageError(
    '`cy.selectFile()` must be passed a path, an alias, a Buffer or an object with a non-null `contents` property. ' +
      `You passed: \`${preview(given)}\`.`,
  )
}

function fromAlias({ attempt }: CommandContext, reference: string): Source {
  const { subject, command } = attempt.alias(reference, 'selectFile')
  const contents = subject.resolve()
  if (contents === undefined || contents === null || isDom(contents)) {
    throw new UsageError(
      `\`cy.selectFile()\` can only attach strings, Buffers or objects, but \`${reference}\` is \`${preview(contents)}\`.`,
    )
  }
  const isFile = command?.name === 'fixture' || command?.name === 'readFile'
  return { contents, path: isFile ? String(command.attributes.args[0]) : undefined }
}

function fromDisk(context: CommandContext, path: string, timeout: number): Promise<Source> {
  return context.retry(async () => {
    const { content, absolutePath } = await context.host.readFile({ path, encoding: null })
    if (content && 'bytes' in content) return { contents: fromBase64(content.bytes), path }
    throw new CommandError(
      `\`cy.selectFile("${path}")\` failed because the file does not exist at the following path: \`${absolutePath}\``,
    )
  }, timeout)
}

function toBytes(contents: unknown): Uint8Array<ArrayBuffer> {
  if (!isBinary(contents))
    return new TextEncoder().encode(typeof contents === 'string' ? contents : JSON.stringify(contents))
  if (!ArrayBuffer.isView(contents)) return new Uint8Array(contents)
  return new Uint8Array(contents.buffer as ArrayBuffer, contents.byteOffset, contents.byteLength)
}

/** Types that have been renamed since the table that Cypress uses. Upload forms and suites check for these. */
const OLDER_TYPES: Partial<Record<string, string>> = {
  '.aac': 'audio/x-aac',
  '.asc': 'application/pgp-signature',
  '.js': 'application/javascript',
  '.mjs': 'application/javascript',
  '.mpp': 'application/vnd.ms-project',
  '.rar': 'application/x-rar-compressed',
  '.sql': 'application/x-sql',
  '.wav': 'audio/wav',
}

/** Node has the table of types, and names one for any path, whether or not a file is there. */
async function typeOf({ host }: CommandContext, name: string): Promise<string> {
  const extension = /\.\w+$/.exec(name)?.[0]
  if (!extension) return ''
  return OLDER_TYPES[extension.toLowerCase()] ?? host.mimeTypeOf(extension)
}

/** Reads one of the forms in which `.selectFile()` takes a file. */
export async function loadFile(context: CommandContext, given: unknown, timeout: number): Promise<LoadedFile> {
  const { contents, fileName, mimeType, lastModified = Date.now() } = toReference(given)
  let source: Source = { contents }
  if (typeof contents === 'string') {
    source = contents.startsWith('@') ? fromAlias(context, contents) : await fromDisk(context, contents, timeout)
  }
  const name = fileName ?? source.path?.split(/[\\/]/).at(-1) ?? ''
  const type = mimeType ?? (await typeOf(context, name))
  return { bytes: toBytes(source.contents), name, type, lastModified: Number(lastModified) }
}
