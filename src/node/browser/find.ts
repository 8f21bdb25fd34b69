import { resolve } from 'node:path'
import type { BrowserInfo } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { isProgram } from '../system/programs'
import { findEmbeddedBrowser } from './embedded'
import { identify, isPath, KINDS, locate } from './installed'
import type { Kind } from './installed'

const ELECTRON = 'electron'
/** The oldest that has been seen to hand over request bodies and to take a folder for downloads. */
const OLDEST_FIREFOX = 153
const INSTALL_REMEDY = 'Install Chrome, Chromium or Edge, or give the path of one with --browser.'

function describe({ name, channel, displayName }: Omit<Kind, 'programs'>, path: string, version: string): BrowserInfo {
  const majorVersion = version.split('.')[0]
  return {
    name,
    family: name === 'firefox' ? 'firefox' : 'chromium',
    channel,
    displayName,
    version,
    majorVersion,
    path,
    isHeadless: true,
    isHeaded: false,
  }
}

export const isHeadlessShell = ({ channel }: BrowserInfo): boolean =>
  channel === 'headless-shell' || channel === 'embedded'

const isFirefox = ({ family }: BrowserInfo): boolean => family === 'firefox'

/** `wanted` is a name, or a name and a channel: `chrome:beta`. */
function named(browsers: BrowserInfo[], wanted: string): BrowserInfo | undefined {
  const [name, channel] = wanted.toLowerCase().split(':')
  return browsers.find((browser) => browser.name === name && (!channel || browser.channel === channel))
}

/** `LEYLAND_BROWSER` says which Chromium runs when the command names none. */
async function withPreferredFirst(chromiums: BrowserInfo[]): Promise<BrowserInfo[]> {
  const wanted = process.env.LEYLAND_BROWSER
  if (!wanted) return chromiums
  const preferred = isPath(wanted) ? await describeProgram(wanted) : named(chromiums, wanted)
  if (!preferred || isFirefox(preferred)) {
    const names = chromiums.map(({ name, channel }) => `${name}:${channel}`).join(', ') || 'none'
    throw new UserError(
      `LEYLAND_BROWSER is "${wanted}", which is not a Chromium on this machine. These are: ${names}. ` +
        'Name one of them, give a path, or unset the variable.',
    )
  }
  return [preferred, ...chromiums.filter((other) => other !== preferred)]
}

/** In order of preference: the installed Chromiums, the embedded one, the first of those as Electron, and Firefox. */
export async function listBrowsers(): Promise<BrowserInfo[]> {
  const installed = await Promise.all(
    KINDS.map(async (kind) => {
      const path = locate(kind)
      const identity = path && (await identify(path))
      return identity ? [describe(kind, path, identity.version)] : []
    }),
  )
  const embedded = findEmbeddedBrowser()
  const kind = { name: 'chromium', channel: 'embedded', displayName: 'Chromium (embedded)' }
  const browsers = [...installed.flat(), ...(embedded ? [describe(kind, embedded.path, embedded.version)] : [])]
  // Configs that narrow `browsers` count on Electron being among them.
  const others = await withPreferredFirst(browsers.filter((one) => !isFirefox(one)))
  return [
    ...others,
    ...others.slice(0, 1).map((first) => ({ ...first, name: ELECTRON })),
    ...browsers.filter(isFirefox),
  ]
}

async function describeProgram(given: string): Promise<BrowserInfo> {
  const path = resolve(given)
  if (!isProgram(path))
    throw new UserError(`There is no browser at ${path}. Give --browser the path of the program itself.`)
  const identity = await identify(path)
  if (identity && /firefox/i.test(identity.banner))
    return describe({ name: 'firefox', channel: 'stable', displayName: 'Firefox' }, path, identity.version)
  if (!identity || !/chrom|edge|brave|opera|vivaldi/i.test(identity.banner)) {
    throw new UserError(`${path} is neither a Chromium-based browser nor Firefox. ${INSTALL_REMEDY}`)
  }
  const name = /edge/i.test(identity.banner) ? 'edge' : /google chrome/i.test(identity.banner) ? 'chrome' : 'chromium'
  const channel = /headless.?shell/i.test(path) ? 'headless-shell' : 'stable'
  return describe({ name, channel, displayName: `Custom ${name}` }, path, identity.version)
}

function choose(
  usable: BrowserInfo[],
  wanted: string | undefined,
  headed: boolean,
): { info: BrowserInfo; notice?: string } {
  const [name] = (wanted ?? '').toLowerCase().split(':')
  const match = named(usable, wanted ?? '')
  if (match && name !== ELECTRON) return { info: match }
  if (name === 'webkit') throw new UserError(`Leyland can't run ${name}. Use Chrome, Chromium, Edge or Firefox.`)
  if (usable.length === 0) {
    throw new UserError(
      `${headed ? 'No browser that can show a window was found, which --headed, `open` and `inspect` need.' : 'No browser was found.'} ${INSTALL_REMEDY}`,
    )
  }
  const [info] = usable
  if (!wanted && info.name !== ELECTRON) return { info }
  if (!wanted || name === ELECTRON)
    return { info, notice: `Leyland has no Electron, so ${info.displayName} runs the tests.` }
  const names = [...new Set(usable.map((browser) => browser.name))].filter((found) => found !== ELECTRON).join(', ')
  throw new UserError(
    `The browser "${wanted}" was not found. These were: ${names}. Install it, or give its path with --browser.`,
  )
}

export interface BrowserRequest {
  nameOrPath?: string
  headed: boolean
  /** `config.browsers`, which `setupNodeEvents` may have added to or narrowed. */
  known?: BrowserInfo[]
}

export async function findBrowser({
  nameOrPath,
  headed,
  known,
}: BrowserRequest): Promise<{ info: BrowserInfo; notice?: string }> {
  const isUsable = (browser: BrowserInfo): boolean =>
    ['chromium', 'firefox'].includes(browser.family) && !(headed && isHeadlessShell(browser))
  const { info, notice } = isPath(nameOrPath ?? '')
    ? { info: await describeProgram(nameOrPath!), notice: undefined }
    : choose((known ?? (await listBrowsers())).filter(isUsable), nameOrPath, headed)
  if (!isUsable(info))
    throw new UserError(
      `${info.path} is a headless shell, which can't show a window. Leave out --headed, or choose another browser.`,
    )
  if (isFirefox(info) && Number(info.majorVersion) < OLDEST_FIREFOX)
    throw new UserError(
      `Leyland needs Firefox ${OLDEST_FIREFOX} or later, and ${info.path} is ${info.version}. Upgrade it, or choose another browser.`,
    )
  return {
    info: {
      ...info,
      isHeaded: headed,
      isHeadless: !headed,
      standsInForElectron: !isFirefox(info) && (nameOrPath ?? ELECTRON).toLowerCase() === ELECTRON,
    },
    notice,
  }
}
