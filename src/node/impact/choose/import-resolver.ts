import { isBuiltin } from 'node:module'
import { dirname, join, posix } from 'node:path'
import { createPathsMatcher, getTsconfig } from 'get-tsconfig'
import { kindOf } from '../../system/files'
import { ignore } from '../../system/log'
import { SCRIPT_FILE } from '../outline'
import type { Workspace } from '../workspace'
import type { Manifests } from './manifests'

/** The ways in which an import may name a file. */
function formsOf(path: string): string[] {
  const bare = path.replace(SCRIPT_FILE, '').replace(/\.json$/, '')
  return [...new Set([bare, bare.replace(/(^|\/)index$/, '')])]
}

const packageNameOf = (request: string): string => /^(@[^/]*\/)?[^/]*/.exec(request)![0]

/** Finds every file that an import may mean. It knows no bundler's config, so it errs towards too many. */
export class ImportResolver {
  private readonly byLastName = new Map<string, { form: string; path: string }[]>()
  private readonly aliasMatchers = new Map<string, ((request: string) => string[]) | null>()
  private readonly tsconfigs = new Map<string, never>()
  private readonly installed = new Map<string, boolean>()

  constructor(
    private readonly workspace: Workspace,
    private readonly manifests: Manifests,
    private readonly paths: string[],
  ) {
    for (const path of paths) {
      for (const form of formsOf(path)) {
        const name = posix.basename(form)
        if (!this.byLastName.has(name)) this.byLastName.set(name, [])
        this.byLastName.get(name)!.push({ form, path })
      }
    }
  }

  private matching(name: string, fits: (form: string, wanted: string) => boolean): string[] {
    const [wanted] = formsOf(name.replace(/\/$/, '').replace(/^\.$/, ''))
    const candidates = this.byLastName.get(posix.basename(wanted)) ?? []
    return candidates.filter(({ form }) => fits(form, wanted)).map(({ path }) => path)
  }

  private at(path: string): string[] {
    return this.matching(path, (form, wanted) => form === wanted)
  }

  private endingIn(end: string): string[] {
    return end ? this.matching(end, (form, wanted) => `/${form}`.endsWith(`/${wanted}`)) : []
  }

  private throughTsconfig(request: string, folder: string): string[] {
    if (!this.aliasMatchers.has(folder)) {
      this.aliasMatchers.set(folder, null)
      try {
        const tsconfig = getTsconfig(this.workspace.fileAt(folder), 'tsconfig.json', this.tsconfigs)
        this.aliasMatchers.set(folder, tsconfig && createPathsMatcher(tsconfig))
      } catch (error) {
        ignore(`reading the tsconfig for ${folder}`)(error)
      }
    }
    return (this.aliasMatchers.get(folder)?.(request) ?? []).flatMap((file) => this.at(this.workspace.pathOf(file)))
  }

  private isInstalled(name: string, folder: string): boolean {
    const place = join(folder, 'node_modules', name)
    if (!this.installed.has(place)) {
      const isAbove = (): boolean => dirname(folder) !== folder && this.isInstalled(name, dirname(folder))
      this.installed.set(place, kindOf(place) !== undefined || isAbove())
    }
    return this.installed.get(place)!
  }

  /** None for a package from outside, and nothing at all when it can't tell. */
  resolve(given: string, importer: string): string[] | undefined {
    const request = given.replace(/^.*!|\?.*$/g, '')
    const folder = posix.dirname(importer)
    if (request.startsWith('.')) {
      const found = this.at(posix.join(folder, request))
      return found.length > 0 ? found : undefined
    }
    const aliased = this.throughTsconfig(request, folder)
    if (aliased.length > 0) return aliased
    const name = packageNameOf(request)
    const home = this.manifests.folderOf(name)
    if (home) return this.paths.filter((path) => path.startsWith(`${home}/`) && SCRIPT_FILE.test(path))
    const isPackage = /^(@[\w.-]+\/)?\w[\w.-]*$/.test(name) && this.isInstalled(name, this.workspace.fileAt(folder))
    if (isPackage || isBuiltin(request) || ['cypress', 'leyland'].includes(name)) return []
    // An alias stands for some folder: `@/a/b`, `~a/b` and `a/b` may all be src/a/b.js.
    const ends = [request.replace(/^[@~#$]?\/?/, ''), request.split('/').slice(1).join('/')]
    return ends.map((end) => this.endingIn(end)).find((found) => found.length > 0)
  }
}
