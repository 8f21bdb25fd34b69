import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process'
import { rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { ExecResult } from '../../shared/protocol/rpc'
import { cleanUpIfKilled } from './janitor'
import { log } from './log'
import { messageOf } from './values'

const isWindows = process.platform === 'win32'

/** A process that belongs to another user, or is stuck in the kernel, can outlast SIGKILL. */
const LONGEST_DEATH = 5000
const LONGEST_TIMER = 2 ** 31 - 1

export interface TreeOptions extends Omit<SpawnOptions, 'detached'> {
  /** A folder to delete once the process has ended. */
  folder?: string
  /** Keeps the process in our group, where Ctrl-C reaches it. What it starts is then left alone. */
  sharesGroup?: boolean
}

/** How to reach a process and all that it started: by its group, or on Windows, which has none, by a program. */
export function routeToTree(pid: number, platform: NodeJS.Platform): { group: number } | { command: string[] } {
  return platform === 'win32' ? { command: ['taskkill', '/pid', String(pid), '/T', '/F'] } : { group: -pid }
}

const running = new Set<ProcessTree>()

function killAll(): void {
  for (const tree of running) {
    tree.signal('SIGKILL')
    tree.release()
  }
}

function endsWithin(time: number, ending: Promise<void>): Promise<boolean> {
  return Promise.race([ending.then(() => true), sleep(time, false, { ref: false })])
}

/** A child process and all that it starts. Until it is released, it ends with this process, even if that is killed. */
export class ProcessTree {
  readonly child: ChildProcess
  /** Resolves when the first process has ended, or could not start. */
  readonly exited: Promise<void>
  /** Resolves when every process that shares its output has ended too. */
  readonly closed: Promise<void>
  readonly #name: string
  readonly #folder: string | undefined
  readonly #sharesGroup: boolean
  readonly #dismissJanitor: () => void

  constructor(command: string, args: string[], { folder, sharesGroup = false, ...options }: TreeOptions) {
    const child = spawn(command, args, { ...options, detached: !isWindows && !sharesGroup })
    const { pid } = child
    this.child = child
    this.#name = `${command} (pid ${pid})`
    this.#folder = folder
    this.#sharesGroup = sharesGroup
    this.#dismissJanitor = cleanUpIfKilled({ pid: pid && (sharesGroup ? pid : -pid), folder })
    this.exited = new Promise((resolve) => child.once('exit', () => resolve()).once('error', () => resolve()))
    this.closed = new Promise((resolve) => child.once('close', () => resolve()).once('error', () => resolve()))
    if (running.size === 0) process.on('exit', killAll)
    running.add(this)
    log.process('started %s with %j', this.#name, args)
    child.on('error', (error) => log.process('%s failed: %s', this.#name, error.message))
    child.on('exit', (code, signal) => log.process('%s ended with %s', this.#name, signal ?? `exit code ${code}`))
  }

  /** Never throws. Windows has no signals, so there every one kills. */
  signal(signal: NodeJS.Signals): void {
    const { child } = this
    if (child.pid === undefined || !running.has(this)) return
    log.process('sending %s to %s', signal, this.#name)
    try {
      if (this.#sharesGroup) child.kill(signal)
      else signalTree(child, signal)
    } catch (error) {
      const hasEnded = (error as NodeJS.ErrnoException).code === 'ESRCH'
      if (!hasEnded) log.process('could not send %s to %s: %s', signal, this.#name, messageOf(error))
    }
  }

  /** Kills the tree and cleans up. With `grace`, it first gets that many milliseconds to end by itself. */
  async end(grace = 0): Promise<void> {
    if (grace > 0 && !(await endsWithin(grace, this.#sharesGroup ? this.exited : this.closed)))
      log.process('%s did not end by itself within %dms', this.#name, grace)
    this.signal('SIGKILL')
    if (!(await endsWithin(LONGEST_DEATH, this.exited))) log.process('%s is still running after SIGKILL', this.#name)
    this.release()
  }

  /** Deletes the folder, and leaves alone whatever is still running. */
  release(): void {
    if (!running.delete(this)) return
    if (running.size === 0) process.off('exit', killAll)
    try {
      if (this.#folder) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 })
    } catch (error) {
      log.process('could not delete %s: %s', this.#folder, messageOf(error))
    }
    this.#dismissJanitor()
  }
}

function signalTree({ pid, exitCode, signalCode }: ChildProcess, signal: NodeJS.Signals): void {
  const route = routeToTree(pid!, process.platform)
  if ('group' in route) return void process.kill(route.group, signal)
  // Once the process has ended, its id may belong to another.
  if (exitCode !== null || signalCode !== null) return
  const [program, ...args] = route.command
  const { error, status, stderr } = spawnSync(program, args, { encoding: 'utf8', windowsHide: true })
  if (status !== 0) throw error ?? new Error(stderr.trim())
}

/**
 * Runs a program and collects its output. At the timeout its whole tree is killed. If it ends in time, what it left
 * in the background keeps running.
 */
export async function runToEnd(
  command: string,
  args: string[],
  { timeout = Infinity, ...options }: Omit<TreeOptions, 'stdio'>,
): Promise<ExecResult> {
  const tree = new ProcessTree(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const)
    tree.child[name]?.setEncoding('utf8').on('data', (text: string) => (output[name] += text))
  let timer: NodeJS.Timeout | undefined
  try {
    const ending = await new Promise<Omit<ExecResult, 'stdout' | 'stderr'>>((resolve, reject) => {
      timer = setTimeout(resolve, Math.min(timeout, LONGEST_TIMER), { exitCode: null, signal: null, timedOut: true })
      tree.child.on('error', reject).on('close', (exitCode, signal) => resolve({ exitCode, signal, timedOut: false }))
    })
    if (ending.timedOut) tree.signal('SIGKILL')
    return { ...ending, stdout: output.stdout.trim(), stderr: output.stderr.trim() }
  } finally {
    clearTimeout(timer)
    tree.release()
  }
}
