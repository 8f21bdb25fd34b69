import { digestOfFile } from '../digest'
import type { ChangeKind, Changes } from '../git'
import { outlineOf, SCRIPT_FILE, type Outline } from '../outline'
import type { Entries, Footprint } from '../record'
import type { Snapshot, Workspace } from '../workspace'
import type { FileRules } from './file-rules'
import { ImportGraph } from './import-graph'
import { ReachFinder } from './reach'

/** The change that the user has asked about. */
export interface AskedChange {
  commit: string
  changes: Changes
}

interface Change {
  path: string
  kind: ChangeKind
  /** The digest that a unit had before it. */
  digestBefore(place: string): string | undefined
  /** Whether the spec's record is older than it. */
  isSinceRecord: boolean
}

const VERBS: Record<ChangeKind, string> = { added: 'is new', edited: 'changed', deleted: 'is gone' }

/**
 * Says why an end-to-end spec must run. It is left out only if it passed, and nothing that it used differs from then,
 * nor from the commit that the user has named.
 */
export class RecordChooser {
  private readonly drifts = new Map<Snapshot, Changes | undefined>()
  private readonly outlines = new Map<string, Outline>()
  private readonly footprints: Footprint[]
  private finder: ReachFinder | undefined

  /** `entries` are those of this project's specs. */
  constructor(
    private readonly workspace: Workspace,
    private readonly rules: FileRules,
    private readonly entries: Entries,
    private readonly conditions: string,
    private readonly asked: AskedChange | undefined,
  ) {
    this.footprints = [...entries.values()].flatMap(({ footprint }) => footprint ?? [])
  }

  private get reach(): ReachFinder {
    const { workspace, rules, footprints } = this
    const graph = (): ImportGraph => new ImportGraph(workspace, [], rules.fixturesPath)
    return (this.finder ??= new ReachFinder(workspace, rules, graph(), footprints))
  }

  /** As it is on the disk, or at a commit. */
  private outlineAt(path: string, commit = ''): Outline {
    const { workspace, outlines } = this
    const key = `${commit}:${path}`
    if (!outlines.has(key))
      outlines.set(key, outlineOf((commit ? workspace.git!.textAt(commit, path) : workspace.textOf(path)) ?? '', path))
    return outlines.get(key)!
  }

  private changedUnit({ path, digestBefore }: Change, places: string[]): string | undefined {
    const now = this.outlineAt(path)
    const name = this.workspace.nameOf(path)
    const place = places.find((one) => !now.has(one) || now.get(one)!.digest !== digestBefore(one))
    if (place === undefined) return undefined
    const unit = now.get(place)
    if (!unit?.parent) return `the top level of ${name} changed, and it loads that`
    return `it runs ${unit.names[0] ? `\`${unit.names[0]}\`` : 'the function'} at ${name}:${unit.line}, which changed`
  }

  private whyAffectedBy(change: Change, footprint: Footprint): string | undefined {
    const { rules, workspace } = this
    const { path, kind } = change
    const { inputs, reads, files, sources, blindness, hasTasks } = footprint
    const fact = `${workspace.nameOf(path)} ${VERBS[kind]}`
    const whyAllRun = rules.whyAllRun(path)
    if (whyAllRun) return `${fact}, and ${whyAllRun}`
    if (inputs.includes(path)) return `${fact}, and is ${rules.belongsToOneSpec(path) ? 'its own code' : 'imported'}`
    if (reads.includes(path) || files.includes(path)) return `${fact}, and it uses that file`
    const isLoaded = Object.hasOwn(sources, path)
    if (isLoaded && kind !== 'edited') return `${fact}, and it loads that file`
    const changedUnit = isLoaded && this.changedUnit(change, Object.keys(sources[path]))
    if (changedUnit) return changedUnit
    if (rules.isIgnored(path) && !isLoaded) return undefined

    const { whyAll, users, importers, indirectUsers } = this.reach.of(path)
    if (whyAll) return `${fact}, and ${whyAll}`
    const uses = (other: string): boolean =>
      Object.hasOwn(sources, other) || files.includes(other) || inputs.includes(other)
    // A plugin's preprocessor doesn't say what a spec imports.
    const user = users.find((other) => inputs.includes(other)) ?? (isLoaded ? indirectUsers : importers).find(uses)
    if (user) return `${fact}, and it loads ${workspace.nameOf(user)}, which depends on that`
    if (rules.belongsToOneSpec(path)) return undefined
    if (kind !== 'edited' && change.isSinceRecord) return `${fact}, and a glob or a server may take that up`
    if (blindness) return `${fact}, and ${blindness}`
    const isData = !SCRIPT_FILE.test(path) || path.startsWith(`${rules.fixturesPath}/`)
    return hasTasks && isData ? `${fact}, and one of its tasks may read that` : undefined
  }

  private changesFor(footprint: Footprint, drift: Changes): Change[] {
    const { asked } = this
    const sinceCommit = [...(asked?.changes ?? [])].map(([path, kind]) => ({
      path,
      kind,
      digestBefore: (place: string) => this.outlineAt(path, asked!.commit).get(place)?.digest,
      isSinceRecord: false,
    }))
    const sinceRecord = [...drift].map(([path, kind]) => ({
      path,
      kind,
      digestBefore: (place: string) => footprint.sources[path][place],
      isSinceRecord: true,
    }))
    return [...sinceCommit, ...sinceRecord]
  }

  uses(specPath: string, paths: string[]): boolean {
    const { inputs = [], reads = [] } = this.entries.get(specPath)?.footprint ?? {}
    return paths.some((path) => inputs.includes(path) || reads.includes(path))
  }

  reasonFor(specPath: string): string | undefined {
    const { workspace, drifts } = this
    const { footprint, doubt } = this.entries.get(specPath) ?? {}
    if (doubt || !footprint) return doubt ?? 'it is new, or has no record'
    const { snapshot, conditions, unlisted } = footprint
    if (conditions !== this.conditions) return 'its record was made with another browser, `env` or settings'
    if (!drifts.has(snapshot)) drifts.set(snapshot, workspace.changesSince(snapshot))
    const drift = drifts.get(snapshot)
    if (!drift && !snapshot.commit) return 'its record was made without git'
    if (!drift) return `its record is of commit ${snapshot.commit!.slice(0, 12)}, which this clone lacks`
    for (const change of this.changesFor(footprint, drift)) {
      const reason = this.whyAffectedBy(change, footprint)
      if (reason) return change.isSinceRecord && this.asked ? `${reason} (since its record)` : reason
    }
    const other = Object.keys(unlisted).find((path) => digestOfFile(workspace.fileAt(path)) !== unlisted[path])
    return other && `${workspace.nameOf(other)} changed, and it uses that file`
  }
}
