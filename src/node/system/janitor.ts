import { spawn } from 'node:child_process'
import type { Socket } from 'node:net'
import { log } from './log'

/** Nothing is ever written to the script's input, so `read` returns only when this process has ended. */
const SCRIPT = 'read _; [ -z "$1" ] || kill -9 "$1"; [ -z "$2" ] || { sleep 1; rm -rf -- "$2"; }'

/**
 * Ends a process, or with a negative id its group, and deletes a folder, if this process is killed before it can do so
 * itself. Returns a function that calls that off.
 */
export function cleanUpIfKilled({ pid, folder }: { pid?: number; folder?: string }): () => void {
  if (process.platform === 'win32') return () => {}
  const args = ['-c', SCRIPT, 'leyland-janitor', String(pid ?? ''), folder ?? '']
  const janitor = spawn('/bin/sh', args, { stdio: ['pipe', 'ignore', 'ignore'], detached: true, cwd: '/' })
  janitor.on('error', (error) => log.process('nothing will clean up if this process is killed: %s', error.message))
  janitor.unref()
  const input = janitor.stdin as Partial<Socket> | null
  // On Bun it is no socket.
  input?.unref?.()
  return () => void janitor.kill('SIGKILL')
}
