import { Command, Option } from 'commander'
import { TRACE_MODES } from '../../shared/protocol/trace'
import type { RunOptions } from '../run/plan/options'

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

/** The flags that `run` and `open` share. */
export function withProjectFlags(command: Command): Command {
  return command
    .option('-b, --browser <name-or-path>', 'the browser to use')
    .option('-c, --config <pairs-or-json>', 'override config options', collect)
    .option('-C, --config-file <file>', 'the config file, relative to the project')
    .addOption(new Option('--e2e', 'run end-to-end specs (the default)').conflicts(['component', 'ct']))
    .option('--component', 'run component specs')
    .addOption(new Option('--ct').hideHelp())
    .option('-e, --env <pairs-or-json>', 'values for cy.env() and Cypress.env()', collect)
    .option('-x, --expose <pairs-or-json>', 'values for Cypress.expose()', collect)
    .option('-p, --port <port>', 'set the `port` option')
    .option('-P, --project <folder>', 'the project folder')
}

export function runCommand(): Command {
  return withProjectFlags(new Command('run'))
    .description('run the specs and report the results')
    .option('--headed', 'show the browser')
    .option('--headless', 'hide the browser (the default)')
    .addOption(new Option('--trace <mode>', 'save timelines with DOM snapshots').choices(TRACE_MODES))
    .option('--update-snapshots', 'rewrite the snapshots of .toMatchSnapshot()')
    .option('--fast-forward [waits]', 'skip the time in which the app only waits; with `waits`, cy.wait(ms) too')
    .option('--pass-with-no-tests', 'succeed when no spec is found')
    .option('--posix-exit-codes', 'exit with 1, not the number of failures')
    .option('-q, --quiet', "print only the reporter's output")
    .option('-r, --reporter <name-or-path>', 'html, or a Mocha reporter; repeat the flag for several', collect)
    .option('-o, --reporter-options <pairs-or-json>', "the reporter's options", collect)
    .option('-s, --spec <files-or-globs...>', 'run only these specs')
    .option('--grep <pattern>', 'run only the tests whose full title matches')
    .option('--last-failed', 'run only the tests that did not pass last time')
    .option('--bail [failures]', 'stop after the first failure, or after this many')
    .option('--repeat <count>', 'run each spec this many times, and name the flaky tests')
    .option('--forbid-only', 'fail a spec that has a .only')
    .option('--fail-on-flaky', 'fail a test that passed only when it was tried again')
    .optionsGroup('Only what a change can break:')
    .option('--track-impact', 'record the functions and files that each spec uses')
    .option(
      '--changed [git-ref]',
      'run only the specs that changes since the ref can affect (default: uncommitted ones)',
    )
    .option('--list', 'print the chosen specs, and run nothing')
    .option('--watch', 'run the affected specs again on each save')
    .optionsGroup('In parallel:')
    .option('--workers <count-or-auto>', 'how many specs run at a time')
    .option('--shard <index/count>', "run this machine's share of the specs")
    .option('--queue <redis-url>', 'share the specs with other machines as they become free')
    .option('--parallel', 'accepted with --queue and --shard')
    .option('--ci-build-id <id>', 'what the machines of one build have in common')
    .option('--group <name>', 'tells apart several queues of one build')
    .optionsGroup('Not supported:')
    .option('--no-exit', 'ignored with a warning')
    .option('--runner-ui', 'ignored with a warning')
    .option('--no-runner-ui', 'a run never draws one')
    .optionsGroup('Cypress Cloud, ignored with a warning:')
    .option('--auto-cancel-after-failures <count>')
    .option('-k, --key <key>')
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
