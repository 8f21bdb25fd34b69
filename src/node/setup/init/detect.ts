import { join } from 'node:path'
import type { WebServerOptions } from '../../../shared/protocol/settings'
import { findUp, kindOf, readJsonFile } from '../../system/files'
import { isDictionary, type Dictionary } from '../../system/values'
import { detectPackageManager, runScriptCommand, type PackageManager } from '../package-manager'
import { BUILT_IN_FRAMEWORKS, installedFrameworks, type Bundler, type Framework } from './frameworks'

export interface Detected {
  manager: PackageManager
  frameworks: Framework[]
  framework?: Framework
  bundler?: Bundler
  usesTypeScript: boolean
  isModule: boolean
  /** The name under which Leyland is installed. */
  packageName: 'leyland' | 'cypress'
  webServer?: Required<Pick<WebServerOptions, 'command' | 'url'>>
  hasIndexHtml: boolean
  has(packageName: string): boolean
}

/** Dev servers by their command, each with its usual port and the arguments that hold it to a port. */
const DEV_SERVERS: [command: RegExp, port: number, args: string][] = [
  [/\bvite\b(?! (build|preview))/, 5173, '--strictPort --port'],
  [/\bnext( dev\b|$| -)/, 3000, '--port'],
  [/\bng (serve|s)\b/, 4200, '--port'],
  [/\bwebpack( serve|-dev-server)\b/, 8080, '--port'],
]

function findWebServer(scripts: Dictionary, manager: PackageManager): Detected['webServer'] {
  for (const script of ['dev', 'start', 'serve']) {
    const line = String(scripts[script] ?? '')
    const [, usualPort, args] = DEV_SERVERS.find(([command]) => command.test(line)) ?? []
    if (!usualPort) continue
    const ownPort = / (?:--port|-p)[ =](\d+)/.exec(line)?.[1]
    const command = runScriptCommand(manager, script, ownPort ? '' : `${args} ${usualPort}`)
    return { command, url: `http://localhost:${ownPort ?? usualPort}` }
  }
  return undefined
}

export function detectProject(projectRoot: string, warn: (message: string) => void): Detected {
  const file = join(projectRoot, 'package.json')
  const stored = kindOf(file) && readJsonFile(file)
  const manifest = isDictionary(stored) ? stored : {}
  const declared = { ...(manifest.dependencies as Dictionary), ...(manifest.devDependencies as Dictionary) }
  const isInstalled = (name: string): boolean => findUp(projectRoot, `node_modules/${name}/package.json`) !== undefined
  const manager = detectPackageManager(projectRoot)
  const frameworks = [...installedFrameworks(projectRoot, Object.keys(declared), warn), ...BUILT_IN_FRAMEWORKS]
  return {
    manager,
    frameworks,
    framework: frameworks.find(({ detectors }) => detectors.every((name) => name in declared)),
    bundler: (['vite', 'webpack'] as const).find((name) => name in declared),
    usesTypeScript: 'typescript' in declared || kindOf(join(projectRoot, 'tsconfig.json')) === 'file',
    isModule: manifest.type === 'module',
    packageName: !('leyland' in declared) && /leyland/.test(String(declared.cypress)) ? 'cypress' : 'leyland',
    webServer: findWebServer(isDictionary(manifest.scripts) ? manifest.scripts : {}, manager),
    hasIndexHtml: kindOf(join(projectRoot, 'index.html')) === 'file',
    has: isInstalled,
  }
}
