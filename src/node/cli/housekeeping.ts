import { arch, freemem, platform, release, totalmem } from 'node:os'
import { Argument, Command, Option } from 'commander'
import { followedVersion } from '../config/compat/followed-version'
import type { BrowserInfo } from '../../shared/protocol/settings'
import { leylandVersion, packageRoot } from '../system/own-package'

const installation = (): Promise<typeof import('../run/installation')> => import('../run/installation')
const describeBrowser = ({ displayName, version, path }: BrowserInfo): string => `${displayName} ${version} (${path})`
const gigabytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GB`

export function printVersions({ component }: { component?: string }): void {
  const cypress = followedVersion(process.cwd()).version
  const node = process.versions.node
  const single: Record<string, string> = { package: leylandVersion, binary: leylandVersion, electron: 'not used', node }
  console.log(
    component ? single[component] : `Leyland ${leylandVersion}\nStands in for Cypress ${cypress}\nNode.js ${node}`,
  )
}

async function verify(): Promise<void> {
  const browser = await (await installation()).tryDefaultBrowser()
  console.log(`Leyland ${leylandVersion} is ready. It started ${describeBrowser(browser)}.`)
}

async function printInfo(): Promise<void> {
  const browsers = await (await installation()).listBrowsers()
  // Values may be secrets, so only names are shown.
  const variables = Object.keys(process.env).filter((name) => /^(cypress_|(https?|no)_proxy$)/i.test(name))
  printVersions({})
  console.log(`Installed in ${packageRoot}`)
  console.log(`System: ${platform()} ${release()} ${arch()}, ${gigabytes(freemem())} of ${gigabytes(totalmem())} free`)
  console.log(`Variables set: ${variables.join(', ') || 'none'}`)
  console.log(`Browsers:${browsers.map((one) => `\n  ${one.name}: ${describeBrowser(one)}`).join('') || ' none'}`)
}

function cache(action: string): void {
  // CI scripts use the output as a path, so it must be a folder that exists.
  if (action === 'path') console.log(packageRoot)
  else console.log(`Leyland ${leylandVersion} keeps no binary cache, so there is nothing to ${action}.`)
}

/** The commands with which CI scripts look after a Cypress installation. */
export function housekeepingCommands(): Command[] {
  return [
    new Command('version')
      .description('print the versions')
      .addOption(new Option('--component <name>', 'print one').choices(['package', 'binary', 'electron', 'node']))
      .action(printVersions),
    new Command('verify').description('check that a browser starts').action(verify),
    new Command('install')
      .description('nothing to do: the npm package is complete')
      .option('-f, --force', 'accepted for Cypress scripts')
      .action(() => console.log(`Leyland ${leylandVersion} is installed. It has no separate binary to download.`)),
    new Command('info').description('print the browsers found and facts about this machine').action(printInfo),
    new Command('cache')
      .description('accepted for Cypress scripts: there is no binary cache')
      .addArgument(new Argument('<action>').choices(['path', 'list', 'clear', 'prune']))
      .option('--size', 'accepted for Cypress scripts')
      .action(cache),
  ]
}
