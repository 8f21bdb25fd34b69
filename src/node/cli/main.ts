import { Command, CommanderError } from 'commander'
import { UserError } from '../../shared/protocol/user-error'
import { leylandVersion } from '../system/own-package'
import { compareCommand } from './compare-command'
import { housekeepingCommands } from './housekeeping'
import { mergeCommand } from './merge-command'
import { optionsOf, runCommand } from './run-arguments'
import { setupCommands } from './setup-commands'
import { viewerCommands } from './viewer-commands'

function unsupportedCommand(name: string): Command {
  return new Command(name)
    .description('not supported')
    .allowUnknownOption()
    .allowExcessArguments()
    .action(() => {
      throw new UserError(`\`leyland ${name}\` is not supported: it drives Cypress's own interface.`)
    })
}

/** Resolves to the exit code. */
export async function main(args: string[]): Promise<number> {
  let exitCode = 0
  const end = (code: number): void => void (exitCode = code)
  const run = runCommand().action(async () => {
    const { runInThisProcess } = await import('../run/index')
    exitCode = (await runInThisProcess(optionsOf(run))).exitCode
  })
  const program = new Command('leyland')
    .description('Runs Cypress suites unchanged.')
    .version(leylandVersion, '-v, --version')
    .enablePositionalOptions()
    .exitOverride()
  for (const command of [
    run,
    compareCommand(end),
    ...viewerCommands(end),
    mergeCommand(end),
    ...setupCommands(),
    ...housekeepingCommands(),
    unsupportedCommand('tap'),
  ]) {
    program.addCommand(command.exitOverride())
  }
  try {
    // `npm run test -- --spec x` under pnpm or Yarn passes the separator on.
    await program.parseAsync(
      args.filter((word) => word !== '--'),
      { from: 'user' },
    )
    return exitCode
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode
    if (!(error instanceof UserError)) throw error
    console.error(`Error: ${error.message}`)
    return 1
  }
}
