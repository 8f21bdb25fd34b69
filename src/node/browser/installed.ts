import { execFile } from 'node:child_process'
import { readdirSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join, posix, win32 } from 'node:path'
import { promisify } from 'node:util'
import { kindOf } from '../system/files'
import { ignore } from '../system/log'
import { isProgram, placesOnPath } from '../system/programs'

export interface Kind {
  name: string
  channel: string
  displayName: string
  /** Its names on PATH. */
  programs: string[]
  /** Below a folder of applications. */
  onMac?: string
  onWindows?: string
}

const inBundle = (app: string): string => `${app}.app/Contents/MacOS/${app}`

/** In order of preference: a headless shell starts and opens tabs fastest. */
export const KINDS: Kind[] = [
  {
    name: 'chromium',
    channel: 'headless-shell',
    displayName: 'Chromium Headless Shell',
    programs: ['chrome-headless-shell', 'chromium-headless-shell', 'headless_shell'],
  },
  {
    name: 'chrome',
    channel: 'stable',
    displayName: 'Chrome',
    programs: ['google-chrome', 'google-chrome-stable', 'chrome'],
    onMac: inBundle('Google Chrome'),
    onWindows: 'Google/Chrome/Application/chrome.exe',
  },
  {
    name: 'chromium',
    channel: 'stable',
    displayName: 'Chromium',
    programs: ['chromium', 'chromium-browser'],
    onMac: inBundle('Chromium'),
    onWindows: 'Chromium/Application/chrome.exe',
  },
  {
    name: 'edge',
    channel: 'stable',
    displayName: 'Edge',
    programs: ['microsoft-edge', 'microsoft-edge-stable', 'msedge'],
    onMac: inBundle('Microsoft Edge'),
    onWindows: 'Microsoft/Edge/Application/msedge.exe',
  },
  {
    name: 'chrome-for-testing',
    channel: 'stable',
    displayName: 'Chrome for Testing',
    programs: ['chrome-for-testing'],
    onMac: inBundle('Google Chrome for Testing'),
  },
  {
    name: 'chrome',
    channel: 'beta',
    displayName: 'Chrome Beta',
    programs: ['google-chrome-beta'],
    onMac: inBundle('Google Chrome Beta'),
    onWindows: 'Google/Chrome Beta/Application/chrome.exe',
  },
  {
    name: 'chrome',
    channel: 'canary',
    displayName: 'Chrome Canary',
    programs: ['google-chrome-canary'],
    onMac: inBundle('Google Chrome Canary'),
    onWindows: 'Google/Chrome SxS/Application/chrome.exe',
  },
  {
    name: 'edge',
    channel: 'beta',
    displayName: 'Edge Beta',
    programs: ['microsoft-edge-beta'],
    onMac: inBundle('Microsoft Edge Beta'),
    onWindows: 'Microsoft/Edge Beta/Application/msedge.exe',
  },
  {
    name: 'edge',
    channel: 'dev',
    displayName: 'Edge Dev',
    programs: ['microsoft-edge-dev'],
    onMac: inBundle('Microsoft Edge Dev'),
    onWindows: 'Microsoft/Edge Dev/Application/msedge.exe',
  },
  {
    name: 'firefox',
    channel: 'stable',
    displayName: 'Firefox',
    programs: ['firefox', 'firefox-esr'],
    onMac: 'Firefox.app/Contents/MacOS/firefox',
    onWindows: 'Mozilla Firefox/firefox.exe',
  },
]

export const isPath = (nameOrPath: string): boolean => /[\\/]/.test(nameOrPath)

/** Where a browser may be, the likeliest first. */
export function placesOf(
  { programs, onMac, onWindows }: Kind,
  platform: NodeJS.Platform,
  env: NodeJS.ProcessEnv,
): string[] {
  const places = programs.flatMap((name) => placesOnPath(name, env.PATH, platform))
  if (platform === 'darwin' && onMac) {
    const roots = env.HOME ? ['/', env.HOME] : ['/']
    places.push(...roots.map((root) => posix.join(root, 'Applications', onMac)))
  }
  if (platform === 'win32' && onWindows) {
    const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA]
    places.push(...roots.flatMap((root) => (root ? win32.join(root, onWindows) : [])))
  }
  return places
}

export function locate(kind: Kind): string | undefined {
  return placesOf(kind, process.platform, process.env).find(isProgram)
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
