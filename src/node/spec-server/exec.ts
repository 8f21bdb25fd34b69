import type { ExecResult } from '../../shared/protocol/rpc'
import { runToEnd } from '../system/process-tree'

/** Runs a command line in the user's shell, and ends it with all that it started when the time is up. */
export function exec(
  line: string,
  { cwd, env, timeout }: { cwd: string; env: Record<string, string>; timeout: number },
): Promise<ExecResult> {
  const shell = (process.platform !== 'win32' && process.env.SHELL) || true
  return runToEnd(line, [], { cwd, shell, timeout, env: { ...process.env, ...env } })
}
