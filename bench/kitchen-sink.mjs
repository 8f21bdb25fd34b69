import { startKitchenSink } from '../test/kitchen-sink/project.mjs'
import { compare, hasFastForward, LEYLAND, timeProcess } from './measure.mjs'

const running =
  (...command) =>
  async () => {
    const project = await startKitchenSink()
    const run = await timeProcess(command, project.root)
    const { totalPassed, totalTests } = await project.totals()
    await project.stop()
    return { ...run, note: `${totalPassed} of ${totalTests} pass` }
  }

export async function kitchenSink({ cypress, ...rounds }) {
  return compare(
    {
      'Leyland, 1 worker': running(...LEYLAND, 'run'),
      ...((await hasFastForward()) && {
        'Leyland, fastForward=waits': running(...LEYLAND, 'run', '--config', 'fastForward=waits'),
      }),
      ...(cypress && { Cypress: running(cypress, 'run') }),
      'Leyland, 2 workers': running(...LEYLAND, 'run', '--workers', '2'),
    },
    rounds,
  )
}
