import { isAbsolute, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { TraceMap } from '@jridgewell/trace-mapping'
import type { TestError } from '../../shared/protocol/results'
import { codeFrameAt, readSourceForDisplay, type LocatedError } from '../system/code-frame'
import { displayPath, isDependency, kindOf } from '../system/files'
import { ignore } from '../system/log'
import { formatFrame, parseStack, type StackFrame } from '../system/stack'
import type { Bundle, Script } from './bundle'

interface MappedFrame extends StackFrame {
  /** Absent for frames that are not in a support file or spec, such as the app's. */
  readSource?: () => string | undefined
}

const tracing = (): typeof import('@jridgewell/trace-mapping') => require('@jridgewell/trace-mapping')
const decodedMaps = new WeakMap<Bundle, TraceMap | undefined>()

function mapOf(bundle: Bundle): TraceMap | undefined {
  if (!decodedMaps.has(bundle)) {
    try {
      const text = bundle.readSourceMap()
      decodedMaps.set(bundle, text ? new (tracing().AnyMap)(text) : undefined)
    } catch (error) {
      // A plugin's broken map must not hide the failure that it was to explain.
      ignore('reading a source map')(error)
      decodedMaps.set(bundle, undefined)
    }
  }
  return decodedMaps.get(bundle)
}

/** Bundlers name a source in many ways: absolute, from the output, or as `webpack://name/./path`. */
function sourceFile(source: string, bundle: Bundle, projectRoot: string): string {
  if (source.startsWith('file:')) return fileURLToPath(source)
  const path = source.replace(/^webpack:\/\/[^/]*\//, '')
  const names = [path, path.replace(/^[^/]+\//, ''), safelyDecoded(path)]
  // Webpack's paths start at the project. In the output's folder the same name may be the built file.
  const folders = path === source ? [bundle.sourceFolder, projectRoot] : [projectRoot]
  const candidates = names.flatMap((name) => folders.map((folder) => resolve(folder, name)))
  return candidates.find((file) => kindOf(file) === 'file') ?? path
}

function safelyDecoded(url: string): string {
  try {
    return decodeURIComponent(url)
  } catch {
    return url
  }
}

/** Gives nothing for a frame in the bundler's own glue. */
function mapFrame(frame: StackFrame, { bundle, file: entry }: Script, projectRoot: string): MappedFrame | undefined {
  const map = mapOf(bundle)
  if (!map) return { ...frame, file: `${displayPath(projectRoot, entry)} (as built)` }
  const { source, line, column } = tracing().originalPositionFor(map, { line: frame.line, column: frame.column - 1 })
  if (source === null || /(^|\/)leyland:|webpack\/(bootstrap|runtime|startup)/.test(source)) return undefined
  const file = sourceFile(source, bundle, projectRoot)
  return {
    // A module's wrapper is named after its path, and a nameless callback after one of the driver's classes.
    callee: /\/|<anonymous>$/.test(frame.callee ?? '') ? undefined : frame.callee,
    file: displayPath(projectRoot, file),
    line,
    column: column + 1,
    readSource: () =>
      tracing().sourceContentFor(map, source) ?? (isAbsolute(file) ? readSourceForDisplay(file) : undefined),
  }
}

/** Maps an error's stack to the user's files, drops Leyland's frames, and adds the code at the user's own line. */
export function locateError(error: TestError, scripts: Script[], projectRoot: string): LocatedError {
  // A message can quote another stack, whose lines are not this error's frames.
  const trace = error.message.includes('\n') ? error.stack.replace(error.message, '') : error.stack
  const frames = parseStack(trace).flatMap((frame): MappedFrame | MappedFrame[] => {
    const script = scripts.find(({ url }) => safelyDecoded(frame.file).endsWith(safelyDecoded(url)))
    if (script) return mapFrame(frame, script, projectRoot) ?? []
    return frame.file.includes('/__leyland/') || frame.file.includes('<anonymous>') ? [] : frame
  })
  const withSource = frames.filter((frame) => frame.readSource)
  const own = withSource.find(({ file }) => !isDependency(file)) ?? withSource[0]
  return {
    ...error,
    stack: [`${error.name}: ${error.message}`, ...frames.map(formatFrame)].join('\n'),
    codeFrame: own && codeFrameAt(own.readSource?.(), own),
  }
}
