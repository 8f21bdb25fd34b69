import { Command, Option } from 'commander'
import type { InitOptions } from '../setup/init/index'
import type { MigrateOptions } from '../setup/migrate/index'

export function setupCommands(): Command[] {
  const init = new Command('init')
    .description('set up a project that has no tests')
    .option('-P, --project <folder>', 'the project folder')
    .option('--e2e', 'set up end-to-end testing')
    .option('--component', 'set up component testing')
    .option('--framework <name>', 'react, next, vue, angular, svelte, or a cypress-ct-* package')
    .option('--bundler <name>', 'vite or webpack')
    .addOption(new Option('--language <name>', 'of the files').choices(['ts', 'js']))
    .option('--base-url <url>', 'an app that you start yourself')
    .option('-y, --yes', 'take what was detected, without asking')
    .action(async (options: InitOptions) => (await import('../setup/init/index')).init(options))
  const migrate = new Command('migrate')
    .description('replace Cypress in a project')
    .option('-P, --project <folder>', 'the project folder')
    .option('--write', 'apply the plan')
    .option('--no-install', 'leave the lock file and node_modules alone')
    .option('--from <source>', 'the version, tarball, folder or git URL of Leyland to depend on')
    .action(async (options: MigrateOptions) => (await import('../setup/migrate/index')).migrate(options))
  return [init, migrate]
}
