import { dirname, join } from 'node:path'
import { nearestManifest } from '../config/project-files'
import { findUp, kindOf } from '../system/files'

export interface PackageManager {
  name: 'npm' | 'pnpm' | 'yarn' | 'bun'
  /** The folder of the lock file, which in a workspace is above the project. */
  root: string
  hasLockFile: boolean
}

const LOCK_FILES = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
} as const

export function detectPackageManager(projectRoot: string): PackageManager {
  const declaredIn = (folder: string): PackageManager['name'] | undefined =>
    /^(npm|pnpm|yarn|bun)@/.exec(String(nearestManifest(folder).packageManager))?.[1] as PackageManager['name']
  const own = dirname(findUp(projectRoot, 'package.json') ?? join(projectRoot, 'package.json'))
  for (let folder = own; ; folder = dirname(folder)) {
    const locked = Object.entries(LOCK_FILES).find(([file]) => kindOf(join(folder, file)))
    // A lock file further up is another project's, unless that one has workspaces.
    const isOurs = folder === own || nearestManifest(folder).workspaces || kindOf(join(folder, 'pnpm-workspace.yaml'))
    if (locked && isOurs) return { name: declaredIn(folder) ?? locked[1], root: folder, hasLockFile: true }
    if (dirname(folder) === folder) return { name: declaredIn(own) ?? 'npm', root: own, hasLockFile: false }
  }
}

export const addCommand = ({ name }: PackageManager, packages: string[]): string =>
  `${name} ${name === 'npm' ? 'install' : 'add'} -D ${packages.join(' ')}`

/** Only npm needs `--` before a script's arguments. */
export const runScriptCommand = ({ name }: PackageManager, script: string, args: string): string =>
  [name, 'run', script, args && name === 'npm' && '--', args].filter(Boolean).join(' ')
