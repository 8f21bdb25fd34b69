import { Buffer } from 'buffer'
import { isPlainObject } from 'lodash'
import { isTooLarge } from '../../shared/protocol/bodies'
import type { FileContent } from '../../shared/protocol/rpc'
import { preview } from '../../shared/timeline/print'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { command } from './built-in'
import { CommandError, UsageError } from '../engine/errors'
import { Subject } from '../engine/subject'
import { withTimeout } from '../engine/timers'
import { bytesOf, fromBase64, fromText, toBase64 } from './bytes'
import { retry } from '../engine/retry'

interface FileOptions extends CommonOptions {
  encoding?: string | null
  flag?: string
}

/** Reads `(path, [encoding], [options])`. */
function readArguments({ name }: CommandContext, path: unknown, rest: unknown[]): FileOptions & { path: string } {
  if (typeof path !== 'string' || path === '') {
    throw new UsageError(
      `\`cy.${name}()\` must be passed a non-empty string as its 1st argument. You passed: \`${preview(path)}\`.`,
    )
  }
  const options = (rest.find(isPlainObject) ?? {}) as FileOptions
  const encoding = (
    rest[0] === undefined || rest[0] === options ? options.encoding : rest[0]
  ) as FileOptions['encoding']
  if (encoding !== undefined && encoding !== null && !Buffer.isEncoding(encoding)) {
    throw new UsageError(
      `\`cy.${name}()\` was given an unknown encoding for ${path}: \`${encoding}\`. Use utf8, utf16le, latin1, ascii, base64, hex or null.`,
    )
  }
  return { ...options, path, encoding }
}

export function toValue(content: FileContent): unknown {
  if ('json' in content) return content.json
  if ('text' in content) return content.text
  return fromBase64(content.bytes)
}

function inTime<Value>({ name }: CommandContext, path: string, timeout: number, work: Promise<Value>): Promise<Value> {
  return withTimeout(
    work,
    timeout,
    () => new CommandError(`\`cy.${name}("${path}")\` timed out after waiting \`${timeout}ms\`.`),
  )
}

/** As Cypress documents, a fixture is loaded once for the spec, whatever becomes of its file. */
const fixtures = new Map<string, FileContent>()

const fixture = command({}, async (context, file: unknown, ...rest: unknown[]) => {
  const options = readArguments(context, file, rest)
  const { path, encoding } = options
  const { host, settings } = context
  const timeout = context.timeout(options, settings.responseTimeout)
  const key = JSON.stringify([path, String(encoding)])
  if (!fixtures.has(key)) fixtures.set(key, await inTime(context, path, timeout, host.fixture({ path, encoding })))
  return toValue(structuredClone(fixtures.get(key)!))
})

const readFile = command({}, async (context, file: unknown, ...rest: unknown[]) => {
  const options = readArguments(context, file, rest)
  const { path, encoding } = options
  const timeout = context.timeout(options)
  const mayBeMissing = context.command
    .upcomingAssertions()
    .some(({ attributes: { args } }) => typeof args[0] === 'function' || /\bnot\b|null/.test(String(args[0])))
  // A file that is being written may be unreadable for a moment, so every failure is retried.
  const read = async (): Promise<unknown> => {
    const { content, absolutePath } = await context.host.readFile({ path, encoding }).catch((error: Error) => {
      const Failure = isTooLarge(error) ? UsageError : CommandError
      throw new Failure(`\`cy.readFile("${path}")\` failed while trying to read the file: ${error.message}`)
    })
    if (content || mayBeMissing) return content ? toValue(content) : null
    throw new CommandError(
      `\`cy.readFile("${path}")\` failed because the file does not exist at the following path:\n\n\`${absolutePath}\``,
    )
  }
  return Subject.of(await retry(context, read, { timeout, signal: context.signal, keepsRealTime: true }), read)
})

const writeFile = command({}, async (context, file: unknown, contents: unknown, ...rest: unknown[]) => {
  const options = readArguments(context, file, rest)
  const { path, encoding, flag = 'w' } = options
  context.log?.set({ message: path })
  if (typeof contents !== 'string' && (typeof contents !== 'object' || contents === null)) {
    throw new UsageError(
      `\`cy.writeFile()\` must be passed a non-empty string, an object, or an array as its 2nd argument. You passed: \`${preview(contents)}\`.`,
    )
  }
  const text = (): string => (typeof contents === 'string' ? contents : JSON.stringify(contents, null, 2))
  const bytes = bytesOf(contents) ?? fromText(text(), encoding ?? 'utf8')
  const base64 = toBase64(bytes, `What \`cy.writeFile("${path}")\` was given`)
  const written = context.host.writeFile(path, base64, flag).catch((error: Error) => {
    throw new CommandError(`\`cy.writeFile("${path}")\` failed while trying to write the file: ${error.message}`)
  })
  await inTime(context, path, context.timeout(options), written)
  return null
})

export const fileCommands = { fixture, readFile, writeFile }
