import { execFile } from 'node:child_process'
import { accessSync, constants, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { kindOf } from '../system/files'
import { ignore } from '../system/log'

export interface Kind {
  name: string
  channel: string
  displayName: string
  /** Program names on PATH, and absolute paths. */
  places: string[]
}

const onWindows = (path: string): string[] =>
  ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((root) =>
    process.env[root] ? join(process.env[root], path) : [],
  )
const onMac = (app: string): string => `/Applications/${app}.app/Contents/MacOS/${app}`

/** In order of preference: a headless shell starts and opens tabs fastest. */
export const KINDS: Kind[] = [
  {
    name: 'chromium',
    channel: 'headless-shell',
    displayName: 'Chromium Headless Shell',
    places: ['chrome-headless-shell', 'chromium-headless-shell', 'headless_shell'],
  },
  {
    name: 'chrome',
    channel: 'stable',
    displayName: 'Chrome',
    places: [
      'google-chrome',
      'google-chrome-stable',
      'chrome',
      onMac('Google Chrome'),
      ...onWindows('Google/Chrome/Application/chrome.exe'),
    ],
  },
  {
    name: 'chromium',
    channel: 'stable',
    displayName: 'Chromium',
    places: ['chromium', 'chromium-browser', onMac('Chromium'), ...onWindows('Chromium/Application/chrome.exe')],
  },
  {
    name: 'edge',
    channel: 'stable',
    displayName: 'Edge',
    places: [
      'microsoft-edge',
      'microsoft-edge-stable',
      onMac('Microsoft Edge'),
      ...onWindows('Microsoft/Edge/Application/msedge.exe'),
    ],
  },
  {
    name: 'chrome-for-testing',
    channel: 'stable',
    displayName: 'Chrome for Testing',
    places: ['chrome-for-testing', onMac('Google Chrome for Testing')],
  },
  {
    name: 'chrome',
    channel: 'beta',
    displayName: 'Chrome Beta',
    places: ['google-chrome-beta', onMac('Google Chrome Beta')],
  },
  {
    name: 'chrome',
    channel: 'canary',
    displayName: 'Chrome Canary',
    places: ['google-chrome-canary', onMac('Google Chrome Canary')],
  },
  {
    name: 'edge',
    channel: 'beta',
    displayName: 'Edge Beta',
    places: ['microsoft-edge-beta', onMac('Microsoft Edge Beta')],
  },
  {
    name: 'edge',
    channel: 'dev',
    displayName: 'Edge Dev',
    places: ['microsoft-edge-dev', onMac('Microsoft Edge Dev')],
  },
  {
    name: 'firefox',
    channel: 'stable',
    displayName: 'Firefox',
    places: [
      'firefox',
      'firefox-esr',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox/firefox.exe'),
    ],
  },
]

export const isPath = (nameOrPath: string): boolean => /[\\/]/.test(nameOrPath)

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

export function locate({ places }: Pick<Kind, 'places'>): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return places
    .flatMap((place) => (isPath(place) ? place : folders.map((folder) => join(folder, place))))
    .find(isProgram)
}

const VERSION = /\d+(\.\d+){1,3}/

export interface Identity {
  version: string
  /** What the program calls itself. */
  banner: string
}

const identities = new Map<string, Promise<Identity | undefined>>()

/** Firefox is slow to say, and each run lists it. It notes its version in a file beside the program. */
function readFirefoxBanner(path: string): string | undefined {
  const folder = dirname(realpathSync(path))
  for (const file of ['application.ini', '../Resources/application.ini']) {
    const text = kindOf(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : ''
    if (/^Name=Firefox/m.test(text)) return `Firefox ${/^Version=(.*)/m.exec(text)?.[1]}`
  }
  return undefined
}

async function ask(path: string): Promise<Identity | undefined> {
  // On Windows `--version` opens a window, and the version is the name of a folder beside the program.
  const banner =
    readFirefoxBanner(path) ??
    (process.platform === 'win32'
      ? `${path} ${readdirSync(dirname(path)).find((name) => VERSION.test(name)) ?? '0.0.0'}`
      : await promisify(execFile)(path, ['--version'], { timeout: 30_000 }).then(
          ({ stdout }) => stdout,
          ignore(`asking ${path} for its version`),
        )) ??
    ''
  const version = VERSION.exec(banner)?.[0]
  return version ? { version, banner } : undefined
}

/** Undefined for a program that doesn't run, such as Ubuntu's stand-in for a snap that isn't installed. */
export function identify(path: string): Promise<Identity | undefined> {
  if (!identities.has(path)) identities.set(path, ask(path))
  return identities.get(path)!
}
