import type { RunOptions } from '../run/plan/options'
import type { FailedRun, RunResults } from '../run/execute/public-results'

// Every config file loads this module for `defineConfig`, so all else is loaded on use.

export { workerIndex } from '../system/worker-index'

export function defineConfig<Config>(config: Config): Config {
  return config
}

export function defineComponentFramework<Definition>(definition: Definition): Definition {
  return definition
}

/** Runs in a child process, which leaves the caller's folder, signals and exit code alone. */
async function inChildProcess(mode: 'run' | 'open', options: RunOptions): Promise<RunResults | FailedRun> {
  const { fork } = require('node:child_process') as typeof import('node:child_process')
  const { builtFile } = await import('../system/own-package')
  const { nodeRuntime } = await import('../system/node-runtime')
  const child = fork(builtFile('run-process.js'), [mode], {
    ...nodeRuntime(),
    execArgv: [],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  })
  return new Promise((resolve, reject) => {
    let results: RunResults | FailedRun | undefined
    child.on(
      'message',
      (message: { leylandResults?: typeof results }) => (results = message?.leylandResults ?? results),
    )
    child.once('error', reject)
    child.once('close', (code, signal) => {
      const message = `The run ended without results (${signal ? `signal ${signal}` : `exit code ${code}`}).`
      resolve(results ?? { status: 'failed', failures: 1, message })
    })
    try {
      child.send(options)
    } catch (error) {
      child.kill()
      reject(error)
    }
  })
}

export function run(options: RunOptions = {}): Promise<RunResults | FailedRun> {
  return inChildProcess('run', options)
}

/** Resolves when the person closes the viewer, and rejects if it could not open. */
export async function open(options: RunOptions = {}): Promise<void> {
  const ending = await inChildProcess('open', options)
  if (ending.status === 'failed') throw new Error(ending.message)
}

export const cli = {
  async parseRunArguments(args: string[]): Promise<RunOptions> {
    return (await import('./run-arguments')).parseRunArguments(args)
  },
}
