import { INTERNAL_PATH } from '../../shared/protocol/rpc'
import type { TestError } from '../../shared/protocol/results'
import { preview, printForDiff } from '../../shared/timeline/print'

/** A command's failure. Inside a retry loop it means "not yet". Suites check for Cypress's name. */
export class CommandError extends Error {
  override name = 'CypressError'
}

/** A failure that waiting can't mend, such as a wrong argument. It ends a retry loop at once. */
export class UsageError extends CommandError {
  readonly retry = false
}

export function isRetryable(error: Error): boolean {
  return (error as { retry?: boolean }).retry !== false
}

/** Errors come from several windows, so `instanceof` can't tell. */
export function toError(thrown: unknown): Error {
  const isError = typeof thrown === 'object' && thrown !== null && typeof (thrown as Error).message === 'string'
  if (isError) return thrown as Error
  return new Error(typeof thrown === 'string' ? thrown : preview(thrown))
}

const FIREFOX_FRAME = /^([^@]*?)@(https?:\S+:\d+:\d+)$/

/** In V8's form, whichever browser wrote them. */
export const framesOf = (error: Error): string[] =>
  String(error.stack ?? '')
    .split('\n')
    .map((line) =>
      line.replace(FIREFOX_FRAME, (_all, callee: string, place: string) =>
        /^[\w$.]+$/.test(callee) ? `    at ${callee} (${place})` : `    at ${place}`,
      ),
    )
    .filter((line) => /^\s+at /.test(line))

function assign(error: Error, key: 'message' | 'stack', value: string): void {
  // A DOMException's message is a getter, and a frozen error takes nothing.
  Reflect.defineProperty(error, key, { value, configurable: true, writable: true })
}

function restack(error: Error, frames: string[]): void {
  assign(error, 'stack', [`${error.name}: ${error.message}`, ...frames].join('\n'))
}

export function withMessage(error: Error, message: string): Error {
  const frames = framesOf(error)
  assign(error, 'message', message)
  restack(error, frames)
  return error
}

const blamed = new WeakSet<Error>()

/** Ends an error's stack at the line that called the command, which an error from the driver or a plugin lacks. */
export function blame(error: Error, callSite: Error): Error {
  if (blamed.has(error)) return error
  blamed.add(error)
  const isUsers = (frame: string): boolean => /https?:\/\//.test(frame) && !frame.includes(INTERNAL_PATH)
  restack(error, [...new Set([...framesOf(error).filter(isUsers), ...framesOf(callSite)])])
  return error
}

export function toTestError(error: Error): TestError {
  const { actual, expected, showDiff } = error as Error & { actual?: unknown; expected?: unknown; showDiff?: boolean }
  const name = String(error.name ?? 'Error')
  const given = String(error.stack ?? '')
  const stack = /^\s+at /m.test(given) || !given ? given : [`${name}: ${error.message}`, ...framesOf(error)].join('\n')
  const result: TestError = { name, message: error.message, stack }
  const comparable = showDiff !== false && expected !== undefined && typeof actual === typeof expected
  if (!comparable) return result
  const diff = { actual: printForDiff(actual), expected: printForDiff(expected) }
  return diff.actual === diff.expected ? result : { ...result, diff }
}

/** An error from another page. It has no frames of its own, so it is blamed on the command that brought it. */
export function reviveError({ name, message, diff }: TestError): Error {
  return Object.assign(new Error(message), { name, stack: '' }, diff)
}

/** Why a runnable was stopped, when it wasn't a failure. */
export const FINISHED = new Error('The test has ended.')
