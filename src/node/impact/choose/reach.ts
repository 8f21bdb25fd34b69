import { SCRIPT_FILE } from '../outline'
import type { Footprint } from '../record'
import type { Workspace } from '../workspace'
import type { FileRules } from './file-rules'
import type { ImportGraph } from './import-graph'

/** How far a change to one file goes, beyond the specs that were seen to use it. */
export interface Reach {
  /** Why it may affect any spec. */
  whyAll?: string
  /** Files that may come to load it. */
  users: string[]
  /** Those that can't load without it. A bundler may have copied its values into them. */
  importers: string[]
  /** Those that get to it through code that no browser was seen to run, as a server's part of a page is. */
  indirectUsers: string[]
}

/** These run the app's own files on a server too, where no function is counted. */
const SERVER_RENDERER =
  /^(next|nuxt|astro|gatsby|vike|@sveltejs\/kit|@remix-run\/dev|@react-router\/dev|@angular\/(ssr|platform-server)|@tanstack\/\w+-start|@solidjs\/start|@builder\.io\/qwik-city|@analogjs\/platform)$/

const isIn = (folder: string, path: string): boolean => path.startsWith(`${folder}/`)

/** Sets what specs were seen to use against what the workspace's files import. */
export class ReachFinder {
  private readonly inputs: Set<string>
  private readonly sources: Set<string>
  private readonly ofApp: Set<string>
  private readonly known: Set<string>
  private readonly testFolders: string[]
  /** Also what is imported and left no trace, such as a lazy page that no spec opens. */
  private readonly accountedFor: Set<string>
  private readonly found = new Map<string, Reach>()

  constructor(
    private readonly workspace: Workspace,
    private readonly rules: FileRules,
    private readonly graph: ImportGraph,
    footprints: Footprint[],
  ) {
    this.inputs = new Set(footprints.flatMap(({ inputs }) => inputs))
    this.sources = new Set(footprints.flatMap(({ sources }) => Object.keys(sources)))
    this.ofApp = new Set([...this.sources, ...footprints.flatMap(({ files }) => files)])
    this.known = new Set([...this.inputs, ...this.ofApp, ...footprints.flatMap(({ reads }) => reads)])
    this.testFolders = rules.testFolders.filter((folder) => ![...this.sources].some((path) => isIn(folder, path)))
    this.accountedFor = graph.reachedFrom(this.known)
  }

  of(path: string): Reach {
    if (!this.found.has(path)) this.found.set(path, this.find(path))
    return this.found.get(path)!
  }

  /** All files that use one of these, however indirectly. */
  private above(paths: string[], followsLazy: boolean): Set<string> {
    const found = new Set<string>()
    const waiting = new Set(paths)
    for (const path of waiting) {
      for (const { path: user, kind } of this.graph.usersOf(path)) {
        // What a spec reads is known exactly.
        const isIdleMention = kind === 'mention' && (this.inputs.has(user) || this.rules.isBystander(user))
        if (isIdleMention || (kind === 'lazy' && !followsLazy)) continue
        found.add(user)
        waiting.add(user)
      }
    }
    return found
  }

  /** A file that only passes on the exports of others has no code to be seen. */
  private hasUnseenCode(path: string): boolean {
    return !this.known.has(path) && (!SCRIPT_FILE.test(path) || Boolean(this.workspace.textOf(path)?.includes('(')))
  }

  private whyAll(path: string, users: string[]): string | undefined {
    const { rules, graph, workspace } = this
    const isOfTests = rules.belongsToOneSpec(path) || this.testFolders.some((folder) => isIn(folder, path))
    if (!isOfTests && !this.ofApp.has(path)) return 'the app or a server may use it as well as the specs'
    const outsider = users.find(
      (user) =>
        user === rules.configPath ||
        (!this.accountedFor.has(user) && !rules.isBystander(user) && !rules.belongsToOneSpec(user)),
    )
    if (outsider) return `${workspace.nameOf(outsider)} uses it, which may run outside the browser`
    const loaded = [path, ...users].filter(
      (one) => this.known.has(one) && !this.inputs.has(one) && SCRIPT_FILE.test(one),
    )
    const renderer = [...loaded, ...(this.sources.has(path) ? [path] : [])]
      .map((one) => graph.manifests.dependencyAround(one, SERVER_RENDERER))
      .find(Boolean)
    return renderer && `${renderer} may run it on a server`
  }

  private find(path: string): Reach {
    const isKnown = this.known.has(path) || this.rules.belongsToOneSpec(path)
    const users = isKnown ? [...this.above([path], true)] : []
    const whyAll = isKnown ? this.whyAll(path, users) : 'no spec was seen to use it, so any may'
    if (whyAll) return { whyAll, users, importers: [], indirectUsers: [] }
    const importers = [...this.above([path], false)]
    const unseen = importers.filter((one) => this.hasUnseenCode(one))
    return { users, importers, indirectUsers: [...this.above(unseen, false)] }
  }
}
