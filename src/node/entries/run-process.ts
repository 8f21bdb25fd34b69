import { runInThisProcess } from '../run/index'
import type { RunOptions } from '../run/plan/options'
import { exitWhenFlushed, exitWithError, terminateSelf } from '../system/exit'

async function open(options: RunOptions): Promise<{ results: object; exitCode: number }> {
  const exitCode = await (await import('../open/index')).openInThisProcess(options)
  const failure = {
    status: 'failed',
    message: 'The viewer could not open, or was stopped. The cause is printed above.',
  }
  return { results: exitCode === 0 ? { status: 'finished' } : failure, exitCode }
}

async function answer(options: RunOptions): Promise<void> {
  const { results, exitCode } = await (process.argv[2] === 'open' ? open(options) : runInThisProcess(options))
  process.send?.({ leylandResults: results }, () => exitWhenFlushed(exitCode))
}

// The module API's child: options come in and results go out over the IPC channel.
process.once('message', (options: RunOptions) => {
  process.once('disconnect', () => terminateSelf(process.platform))
  answer(options).catch(exitWithError)
})
