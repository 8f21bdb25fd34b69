import { runInThisProcess } from '../run/index'
import type { RunOptions } from '../run/options'
import { exitWhenFlushed } from '../system/exit'

// The module API's child: options come in and results go out over the IPC channel.
process.once('message', async (options: RunOptions) => {
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'))
  const { results, exitCode } = await runInThisProcess(options)
  process.send?.({ leylandResults: results }, () => void exitWhenFlushed(exitCode))
})
