import type { RunOptions } from '../run/options'
import type { FailedRun, RunResults } from '../run/public-results'
import { NO_INTERACTIVE_MODE } from './unsupported'

// Every config file loads this module for `defineConfig`, so all else is loaded on use.

export function defineConfig<Config>(config: Config): Config {
  return config
}

export function defineComponentFramework<Definition>(definition: Definition): Definition {
  return definition
}

/** Runs in a child process, which leaves the caller's folder, signals and exit code alone. */
export async function run(options: RunOptions = {}): Promise<RunResults | FailedRun> {
  const { fork } = require('node:child_process') as typeof import('node:child_process')
  const { builtFile } = await import('../system/own-package')
  const child = fork(builtFile('run-process.js'), [], { execArgv: [], stdio: ['ignore', 'inherit', 'inherit', 'ipc'] })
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

export async function open(): Promise<never> {
  throw new Error(`open() is not supported yet. ${NO_INTERACTIVE_MODE}`)
}

export const cli = {
  async parseRunArguments(args: string[]): Promise<RunOptions> {
    return (await import('./run-arguments')).parseRunArguments(args)
  },
}
