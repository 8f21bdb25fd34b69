import { fileURLToPath } from 'node:url'

export interface Position {
  file: string
  line: number
  /** From 1. */
  column: number
}

export interface StackFrame extends Position {
  callee?: string
}

const FRAME = /^\s+at (?:async )?(?:(.*?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/

/** The frames of a V8 stack that have a position. */
export function parseStack(stack: string): StackFrame[] {
  return stack.split('\n').flatMap((text) => {
    const match = FRAME.exec(text)
    if (!match) return []
    const [file, line, column] = match[2] ? match.slice(2, 5) : match.slice(5, 8)
    return [{ callee: match[1], file: asPath(file), line: Number(line), column: Number(column) }]
  })
}

function asPath(location: string): string {
  try {
    return fileURLToPath(location)
  } catch {
    return location
  }
}

export function formatPosition({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`
}

export function formatFrame(frame: StackFrame): string {
  return frame.callee ? `    at ${frame.callee} (${formatPosition(frame)})` : `    at ${formatPosition(frame)}`
}
