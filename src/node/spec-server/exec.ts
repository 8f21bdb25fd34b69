import { delimiter, resolve } from 'node:path'
import type { ExecResult } from '../../shared/protocol/rpc'
import { kindOf } from '../system/files'
import { runToEnd } from '../system/process-tree'

/** Containers seldom set `SHELL`, and suites count on bash there. True means the system's own shell. */
function usersShell(): string | true {
  if (process.platform === 'win32') return true
  const { SHELL, PATH = '' } = process.env
  const places = PATH.split(delimiter).map((folder) => resolve(folder, 'bash'))
  return SHELL || places.find((place) => kindOf(place) === 'file') || true
}

/** Runs a command line in the user's shell, and ends it with all that it started when the time is up. */
export function exec(
  line: string,
  { cwd, env, timeout }: { cwd: string; env: Record<string, string>; timeout: number },
): Promise<ExecResult> {
  return runToEnd(line, [], { cwd, shell: usersShell(), timeout, env: { ...process.env, ...env } })
}
