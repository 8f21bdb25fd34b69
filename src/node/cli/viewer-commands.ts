import { Command, InvalidArgumentError, Option } from 'commander'
import type { InspectOptions } from '../open/inspect'
import { optionsOf, withProjectFlags } from './run-arguments'

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new InvalidArgumentError('It must be a port number.')
}

/** Each sets the exit code through `end`. */
export function viewerCommands(end: (exitCode: number) => void): Command[] {
  const open = withProjectFlags(new Command('open'))
    .description('choose specs and watch them run')
    .addOption(new Option('-d, --detached').hideHelp())
    .addOption(new Option('--global').hideHelp())
    .action(async () => end(await (await import('../open/index')).openInThisProcess(optionsOf(open))))
  const inspect = new Command('inspect')
    .description('browse an app, with its events and state in a panel beside it')
    .argument('<url>')
    .option('-b, --browser <name-or-path>', 'the browser to use')
    .option('--kuker-server <url>', 'a Node app that uses kuker-emitters')
    .option('--emitter-port <port>', 'the port on which to hear leyland/emitter in Node', port)
    .option('--mask <keys...>', 'more keys to mask in a saved trace')
    .option('--no-mask', 'mask nothing')
    .action(async (url: string, options: InspectOptions) =>
      end(await (await import('../open/inspect')).inspectInThisProcess(url, options)),
    )
  const show = new Command('show')
    .description('open a report or a trace')
    .argument('[path]', 'a report, its folder or a trace', 'cypress/report')
    .option('--no-open', 'only print its address')
    .action(async (path: string, options: { open: boolean }) =>
      (await import('../run/artifacts/show')).show(path, options),
    )
  return [open, inspect, show]
}
