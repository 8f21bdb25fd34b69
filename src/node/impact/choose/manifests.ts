import { posix } from 'node:path'
import { ignore } from '../../system/log'
import type { Workspace } from '../workspace'

interface Manifest {
  /** '' for the root. */
  folder: string
  name?: string
  dependencies: string[]
}

/** The packages of a workspace. */
export class Manifests {
  private readonly all: Manifest[] = []

  constructor(workspace: Workspace) {
    for (const path of workspace.files) {
      if (posix.basename(path) !== 'package.json') continue
      try {
        const text = (workspace.textOf(path) ?? '{}').trim()
        const { name, dependencies, devDependencies } = JSON.parse(text) as Record<string, object> & { name?: string }
        const folder = path.slice(0, -'/package.json'.length)
        this.all.push({ folder, name, dependencies: Object.keys({ ...dependencies, ...devDependencies }) })
      } catch (error) {
        ignore(`reading ${path}`)(error)
      }
    }
  }

  folderOf(packageName: string): string | undefined {
    return this.all.find(({ name }) => name === packageName)?.folder
  }

  /** The first such package that one of those around the file depends on. */
  dependencyAround(path: string, pattern: RegExp): string | undefined {
    const around = this.all.filter(({ folder }) => folder === '' || path.startsWith(`${folder}/`))
    return around.flatMap(({ dependencies }) => dependencies).find((name) => pattern.test(name))
  }
}
