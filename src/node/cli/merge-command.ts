import { Command } from 'commander'
import type { MergeOptions } from '../run/distribute/merge'

export function mergeCommand(end: (exitCode: number) => void): Command {
  return new Command('merge')
    .description("join the machines' results into one summary, JUnit file and HTML report")
    .argument('[folders...]', 'where the parts are (default: cypress/parts)')
    .option('-o, --output <folder>', 'where to write', 'cypress/report')
    .option('--impact-file <file>', 'the record that tracked specs are added to', 'cypress/impact.json')
    .option('--queue <url>', "read the parts from the build's queue")
    .option('--ci-build-id <id>', 'the build whose parts to take')
    .option('--group <name>', 'with --queue: the group that the run was given')
    .option('--component', 'with --queue: it was a component run')
    .option('--forbid-only', 'fail a spec that has a .only')
    .option('--fail-on-flaky', 'fail a test that passed only when it was tried again')
    .action(async (folders: string[], options: MergeOptions) =>
      end(await (await import('../run/distribute/merge')).merge(folders, options)),
    )
}
