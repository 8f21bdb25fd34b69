import type { Command } from 'commander'
import { optionsOf, runCommand } from './run-arguments'

export function compareCommand(end: (exitCode: number) => void): Command {
  const command = runCommand()
    .name('compare')
    .description('run the specs on Cypress and on Leyland, and list the verdicts that differ')
    .optionsGroup('Comparing:')
    .option('--cypress <path>', "Cypress's executable or package folder (default: the project's own)")
    .option('--no-rerun', "don't run the specs that differ again at Cypress's pace")
    .option('--verbose', "show both runners' own output")
  return command.action(async () =>
    end(await (await import('../compare/index')).compareInThisProcess(optionsOf(command))),
  )
}
