import { createBirpc, type BirpcReturn } from 'birpc'
import { UserError } from '../../shared/protocol/user-error'
import { ignore } from '../system/log'
import { builtFile } from '../system/own-package'
import { ProcessTree } from '../system/process-tree'
import { isDictionary } from '../system/values'
import type { ConfigProcessApi, RunnerApi } from './child/api'
import type { Warn } from './validate'

export interface ConfigProcessOutput {
  warn: Warn
  rerun?: () => void
  /** When set, the process's output comes here instead of going straight to ours. */
  relay?: (stream: 'stdout' | 'stderr', chunk: Buffer) => void
}

const EXIT_GRACE_MS = 2000

/** The child process in which the user's config and node events run. */
export class ConfigProcess {
  private readonly tree: ProcessTree
  private readonly remote: BirpcReturn<ConfigProcessApi, RunnerApi>
  private ending?: UserError

  constructor(projectRoot: string, { warn, relay, rerun = () => {} }: ConfigProcessOutput) {
    const output = relay ? 'pipe' : 'inherit'
    this.tree = new ProcessTree(process.execPath, [builtFile('config-process.js')], {
      cwd: projectRoot,
      sharesGroup: true,
      stdio: ['ignore', output, output, 'ipc'],
      env: { ...(relay && !process.env.NO_COLOR && { FORCE_COLOR: '1' }), ...process.env, CYPRESS: 'true' },
    })
    const { child } = this.tree
    for (const stream of ['stdout', 'stderr'] as const) child[stream]?.on('data', (chunk) => relay?.(stream, chunk))

    const crashed = (description: string): void => {
      this.ending ??= new UserError(`The config file or a plugin threw an error that nothing caught:\n\n${description}`)
    }
    this.remote = createBirpc<ConfigProcessApi, RunnerApi>(
      { warn, crashed, rerun },
      {
        // A failed send means that the process has gone, which the exit handler reports.
        post: (message) => child.send(message, (error) => error && ignore('writing to the config process')(error)),
        // Plugins' own libraries sometimes use the channel too.
        on: (receive) => child.on('message', (message) => isDictionary(message) && message.t && receive(message)),
        deserialize: (message: { e?: string }) => ({ ...message, e: message.e && new UserError(message.e) }),
        timeout: -1,
      },
    )

    const ended = (how: string): void => {
      this.tree.release()
      this.ending ??= new UserError(
        `The process that runs the config file and its plugins ended early (${how}). Look for a call to process.exit() in them.`,
      )
      this.remote.$close(this.ending)
    }
    child.once('exit', (code, signal) => ended(signal ? `signal ${signal}` : `exit code ${code}`))
    child.once('error', (error) => ended(error.message))
  }

  async call<Name extends keyof ConfigProcessApi>(
    name: Name,
    ...args: Parameters<ConfigProcessApi[Name]>
  ): Promise<Awaited<ReturnType<ConfigProcessApi[Name]>>> {
    if (this.ending) throw this.ending
    return (await this.remote.$callRaw({ method: name, args })) as never
  }

  /** Lets the process run its exit handlers, but not for ever. */
  async close(): Promise<void> {
    const { child } = this.tree
    if (child.connected) child.disconnect()
    await this.tree.end(EXIT_GRACE_MS)
  }
}
