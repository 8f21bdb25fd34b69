import { join } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import type { FailedRun, RunResults } from '../run/execute/public-results'
import type { Supervision } from '../run/execute/supervise'
import type { RunOptions } from '../run/plan/options'
import { kindOf, readJsonFile, scratchFolder } from '../system/files'
import { builtFile } from '../system/own-package'
import type { TreeOptions } from '../system/process-tree'
import { isDictionary } from '../system/values'
import type { CypressProgram } from './find-cypress'
import { environmentWithHook } from './results-hook'
import { RunnerProcess } from './runner-process'
import type { ReportedRun } from './verdicts'

export interface Timed<Results> {
  results: Results
  /** From the start of the process to its end, in milliseconds. */
  duration: number
}

/** Starts runs, each in a process of its own. A run that gives no results is a `UserError`. */
export class Runners {
  constructor(
    private readonly resources: Supervision['resources'],
    private readonly onOutput: (text: string) => void,
  ) {}

  async leyland(options: RunOptions): Promise<Timed<RunResults>> {
    const run = this.start(process.execPath, [builtFile('run-process.js'), 'run'], {
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    })
    let results: RunResults | FailedRun | undefined
    run.tree.child.on('message', (message: { leylandResults?: typeof results }) => {
      results = message?.leylandResults ?? results
    })
    run.tree.child.send(options)
    const duration = await run.finish()
    if (results?.status === 'finished') return { results, duration }
    throw new UserError(`Leyland did not finish its run. ${results?.message ?? run.describeEnding()}`)
  }

  async cypress({ command, args }: CypressProgram, runArguments: string[]): Promise<Timed<ReportedRun>> {
    const resultsFile = join(scratchFolder(), 'cypress-results.json')
    const run = this.start(command, [...args, ...runArguments], {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: environmentWithHook(builtFile('cypress-hook.js'), resultsFile),
    })
    const duration = await run.finish()
    const results = kindOf(resultsFile) && readJsonFile(resultsFile)
    if (isDictionary(results) && Array.isArray(results.runs)) return { results: { runs: results.runs }, duration }
    throw new UserError(`Cypress did not finish its run. ${run.describeEnding()}`)
  }

  private start(command: string, args: string[], options: TreeOptions): RunnerProcess {
    const run = new RunnerProcess(command, args, options, this.onOutput)
    this.resources.push(run)
    return run
  }
}
