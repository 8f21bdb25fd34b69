import { spawn } from 'node:child_process'
import type { ExecResult } from '../../shared/protocol/rpc'

const isWindows = process.platform === 'win32'

/** Runs a command line in the user's shell, and ends it with all that it started when the time is up. */
export function exec(
  line: string,
  { cwd, env, timeout }: { cwd: string; env: Record<string, string>; timeout: number },
): Promise<ExecResult> {
  const shell = (!isWindows && process.env.SHELL) || true
  const child = spawn(line, {
    cwd,
    shell,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: !isWindows,
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text))
  const kill = (): void => {
    try {
      process.kill(isWindows ? child.pid! : -child.pid!, 'SIGKILL')
    } catch {
      // It has ended already.
    }
  }
  process.on('exit', kill)
  return new Promise<ExecResult>((resolve, reject) => {
    const end = (exitCode: number | null, signal: string | null, timedOut: boolean): void => {
      clearTimeout(timer)
      resolve({
        exitCode,
        signal,
        timedOut,
        stdout: output.stdout.trim(),
        stderr: output.stderr.trim(),
      })
    }
    const timer = setTimeout(() => (kill(), end(null, null, true)), Math.min(timeout, 2 ** 31 - 1))
    child.on('error', reject).on('close', (exitCode, signal) => end(exitCode, signal, false))
  }).finally(() => process.off('exit', kill))
}
