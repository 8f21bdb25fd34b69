// docs/performance.md describes the workloads and holds the figures.
import { resolve } from 'node:path'
import { Argument, Command } from 'commander'
import { bodies } from './bodies.mjs'
import { component } from './component.mjs'
import { heavy, HEAVY_OPTIONS, parseCount } from './heavy/index.mjs'
import { impact, IMPACT_OPTIONS } from './impact/index.mjs'
import { kitchenSink } from './kitchen-sink.mjs'
import { recordingMemory } from './recording.mjs'
import { cold, recording, scale, todo } from './todo.mjs'
import { viewer } from './viewer.mjs'

const WORKLOADS = {
  ...{ heavy, impact, todo, scale, cold, 'kitchen-sink': kitchenSink, component },
  ...{ recording, 'recording-memory': recordingMemory, viewer, bodies },
}

const program = new Command('npm run bench --')
  .addArgument(new Argument('[workloads...]', 'all, by default').choices(Object.keys(WORKLOADS)))
  .option('--cypress <path>', 'a Cypress executable to measure too', (path) => resolve(path))
  .option('--rounds <count>', 'how often each runner is measured', parseCount, 3)
  .option('--cypress-rounds <count>', 'fewer rounds for Cypress, which takes minutes', parseCount)
for (const option of [...HEAVY_OPTIONS, ...IMPACT_OPTIONS]) program.addOption(option)
program.parse()

for (const name of program.args.length > 0 ? program.args : Object.keys(WORKLOADS)) {
  console.log(`\n${name}`)
  await WORKLOADS[name](program.opts())
}
