import { setTimeout as sleep } from 'node:timers/promises'
import { ProcessTree, type TreeOptions } from '../system/process-tree'

const KEPT_OUTPUT = 6000
const LONGEST_LAST_OUTPUT = 1000
const LONGEST_STOP = 5000

/** A run of either runner. Whatever it leaves running is ended, as it could hold a port that the next run needs. */
export class RunnerProcess {
  readonly tree: ProcessTree
  private readonly startedAt = performance.now()
  private lastOutput = ''
  private startFailure?: string

  constructor(command: string, args: string[], options: TreeOptions, onOutput: (text: string) => void) {
    this.tree = new ProcessTree(command, args, options)
    const { child } = this.tree
    child.on('error', ({ message }) => (this.startFailure = message))
    for (const stream of [child.stdout!, child.stderr!]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        this.lastOutput = (this.lastOutput + text).slice(-KEPT_OUTPUT)
        onOutput(text)
      })
    }
  }

  /** Resolves to the time that the run took, in milliseconds. */
  async finish(): Promise<number> {
    await this.tree.exited
    const duration = performance.now() - this.startedAt
    await Promise.race([this.tree.closed, sleep(LONGEST_LAST_OUTPUT, undefined, { ref: false })])
    await this.tree.end()
    return duration
  }

  /** For a run that gave no results. */
  describeEnding(): string {
    const { exitCode, signalCode } = this.tree.child
    const ending = signalCode ? `It was ended by ${signalCode}` : `It ended with exit code ${exitCode}`
    const output = this.lastOutput.trim()
    return this.startFailure ?? (output ? `${ending}, after printing:\n\n${output}` : `${ending}, and printed nothing.`)
  }

  async close(): Promise<void> {
    this.tree.signal('SIGTERM')
    await this.tree.end(LONGEST_STOP)
  }
}
