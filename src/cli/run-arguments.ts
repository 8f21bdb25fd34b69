import { Command, Option } from 'commander'
import type { RunOptions } from '../run/options'

type Flags = Omit<RunOptions, 'spec' | 'tag'> & {
  spec?: string[]
  tag?: string[]
  component?: true
  ct?: true
  e2e?: true
}

/** One value stays a string, as `parseRunArguments` gives it; a repeated flag makes a list. */
const collect = (value: string, earlier?: string | string[]): string | string[] =>
  earlier ? [earlier, value].flat() : value

export function runCommand(): Command {
  return new Command('run')
    .description('run the specs and report the results')
    .option('-b, --browser <name-or-path>', 'the browser to use')
    .option('-c, --config <pairs-or-json>', 'override config options', collect)
    .option('-C, --config-file <file>', 'the config file, relative to the project')
    .addOption(new Option('--e2e', 'run end-to-end specs (the default)').conflicts(['component', 'ct']))
    .option('--component', 'run component specs')
    .addOption(new Option('--ct').hideHelp())
    .option('-e, --env <pairs-or-json>', 'values for cy.env() and Cypress.env()', collect)
    .option('-x, --expose <pairs-or-json>', 'values for Cypress.expose()', collect)
    .option('--headed', 'show the browser')
    .option('--headless', 'hide the browser (the default)')
    .option('--update-snapshots', 'rewrite the snapshots of .toMatchSnapshot()')
    .option('--pass-with-no-tests', 'succeed when no spec is found')
    .option('-p, --port <port>', 'set the `port` option')
    .option('--posix-exit-codes', 'exit with 1, not the number of failures')
    .option('-P, --project <folder>', 'the project folder')
    .option('-q, --quiet', "print only the reporter's output")
    .option('-r, --reporter <name-or-path>', 'a Mocha reporter')
    .option('-o, --reporter-options <pairs-or-json>', "the reporter's options", collect)
    .option('-s, --spec <files-or-globs...>', 'run only these specs')
    .optionsGroup('Not supported yet:')
    .option('--no-exit', 'ignored with a warning')
    .option('--runner-ui', 'ignored with a warning')
    .option('--no-runner-ui', 'a run never draws one')
    .optionsGroup('Cypress Cloud, ignored with a warning:')
    .option('--auto-cancel-after-failures <count>')
    .option('--ci-build-id <id>')
    .option('--group <name>')
    .option('-k, --key <key>')
    .option('--parallel')
    .option('--record [boolean]')
    .option('-t, --tag <tags...>')
}

/** The parsed flags, under the names that the module API uses. */
export function optionsOf(command: Command): RunOptions {
  const { component, ct, e2e, spec, tag, exit, ...options } = command.opts<Flags>()
  const testingType = component || ct ? 'component' : e2e && 'e2e'
  return {
    ...options,
    ...(spec && { spec: spec.join(',') }),
    ...(tag && { tag: tag.join(',') }),
    ...(testingType && { testingType }),
    ...(exit === false && { exit }),
  }
}

/** Takes a whole command line, such as `['cypress', 'run', '--browser', 'chrome']`. */
export function parseRunArguments(args: string[]): RunOptions {
  if (!Array.isArray(args)) throw new TypeError('parseRunArguments() takes an array of command-line arguments.')
  const words = ['cypress', 'leyland'].includes(args[0]) ? args.slice(1) : args
  if (words[0] !== 'run') throw new Error('The arguments of parseRunArguments() must start with `cypress run`.')
  const command = runCommand()
    .exitOverride()
    .configureOutput({ writeOut: () => {}, writeErr: () => {} })
  return optionsOf(command.parse(words.slice(1), { from: 'user' }))
}
