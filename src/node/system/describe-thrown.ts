import { isAbsolute } from 'node:path'
import { inspect } from 'node:util'
import { codeFrameAt, readSourceForDisplay } from './code-frame'
import { displayPath, isDependency, isInside } from './files'
import { builtFile } from './own-package'
import { formatFrame, formatPosition, parseStack, type Position, type StackFrame } from './stack'
import { isDictionary } from './values'

const MOST_FRAMES = 6

function isUsersOrPlugins({ file }: StackFrame): boolean {
  const isOurs = isInside(builtFile(''), file) || /node_modules[\\/](tsx|birpc|esbuild|mocha)[\\/]/.test(file)
  return isAbsolute(file) && !isOurs
}

/** The file, line and column, then the code there. */
export function showPosition(position: Position, projectRoot: string): string {
  const heading = formatPosition({ ...position, file: displayPath(projectRoot, position.file) })
  const frame = codeFrameAt(readSourceForDisplay(position.file), position)?.frame
  return frame ? `${heading}\n${frame}` : heading
}

export function headlineOf(thrown: unknown): string {
  if (!isDictionary(thrown) || typeof thrown.message !== 'string') {
    return typeof thrown === 'string' ? thrown : inspect(thrown)
  }
  const message = thrown.message.replace(/\nRequire stack:[^]*/, '')
  return thrown.name && thrown.name !== 'Error' ? `${String(thrown.name)}: ${message}` : message
}

/** What a user's Node code threw: the message, the code at their own line, and the frames that are not Leyland's. */
export function describeThrown(thrown: unknown, projectRoot: string): string {
  const stack = isDictionary(thrown) && typeof thrown.stack === 'string' ? thrown.stack : ''
  const frames = parseStack(stack).filter(isUsersOrPlugins)
  const own = frames.find(({ file }) => !isDependency(file))
  const trace = frames
    .slice(0, MOST_FRAMES)
    .map((frame) => formatFrame({ ...frame, file: displayPath(projectRoot, frame.file) }))
  const traceAddsNothing = own && frames.length === 1
  return [headlineOf(thrown), own && showPosition(own, projectRoot), !traceAddsNothing && trace.join('\n')]
    .filter(Boolean)
    .join('\n\n')
}
