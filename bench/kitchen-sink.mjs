// Usage: node bench/kitchen-sink.mjs [path to cypress] [rounds]
import { startKitchenSink } from '../test/kitchen-sink/project.mjs'
import { describeTimes, LEYLAND, median, timeProcess } from './measure.mjs'

const [cypress, rounds = 1] = process.argv.slice(2)
const times = { Leyland: [], Cypress: [] }

async function runOnce(name, command) {
  const kitchenSink = await startKitchenSink()
  const { seconds } = await timeProcess([...command, 'run'], kitchenSink.root)
  const { totalPassed, totalTests } = await kitchenSink.totals()
  await kitchenSink.stop()
  times[name].push(seconds)
  console.log(`${name}: ${totalPassed} of ${totalTests} passed in ${seconds.toFixed(1)} s`)
}

// Leyland runs before and after each run of Cypress, so that a change in the machine's speed shows.
await runOnce('Leyland', LEYLAND)
for (let round = 0; round < Number(rounds); round++) {
  if (cypress) await runOnce('Cypress', [cypress])
  await runOnce('Leyland', LEYLAND)
}
console.log(`\nLeyland: ${describeTimes(times.Leyland)}`)
if (cypress)
  console.log(
    `Cypress: ${describeTimes(times.Cypress)}, ${(median(times.Cypress) / median(times.Leyland)).toFixed(1)} times as long`,
  )
