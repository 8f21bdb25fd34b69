import type { Changes } from '../git'
import { SCRIPT_FILE } from '../outline'
import type { Workspace } from '../workspace'
import type { FileRules } from './file-rules'
import { ImportGraph } from './import-graph'

/** With these, a file uses others without importing them. */
const AUTOMATIC_IMPORTS = /^(nuxt|unplugin-(auto-import|vue-components))$/
const RUNS_PROGRAMS = /\.exec\(\s*['"`]|\bcy\s*\.exec\(/
const READS_FILES = /\.(task|readFile|selectFile|fixture)\(|\bfixture:/

const snapshotsOf = (specPath: string): string => specPath.replace(/[^/]*$/, '__snapshots__/$&.json')

/** Says why a component spec must run. It imports what it tests, so no record is needed. */
export class ImportChooser {
  private readonly graph: ImportGraph
  private readonly imported: Set<string>

  constructor(
    private readonly workspace: Workspace,
    private readonly rules: FileRules,
    private readonly changes: Changes,
    private readonly paths: { specs: string[]; support: string[] },
  ) {
    const deleted = [...changes].filter(([, kind]) => kind === 'deleted').map(([path]) => path)
    this.graph = new ImportGraph(workspace, deleted, rules.fixturesPath)
    this.imported = this.graph.reachedFrom([...paths.specs, ...paths.support])
  }

  /** The file and, if it is no script, all that name it, such as the stylesheets that take it in. */
  private carriersOf(path: string): string[] {
    const carriers = new Set([path])
    for (const carrier of carriers) {
      const users = SCRIPT_FILE.test(carrier) ? [] : this.graph.usersOf(carrier)
      for (const user of users)
        if (!this.rules.isBystander(user.path) || this.imported.has(user.path)) carriers.add(user.path)
    }
    return [...carriers]
  }

  private whyAll(path: string, carriers: string[]): string | undefined {
    const { graph, rules, imported } = this
    if (rules.belongsToOneSpec(path)) return undefined
    if (!imported.has(path)) return 'no spec imports it, so any may use it'
    const ofConfigs = graph.reachedFrom([...this.workspace.files].filter((one) => rules.whyAllRun(one)))
    if (carriers.some((carrier) => ofConfigs.has(carrier))) return 'a config uses it'
    const stray = carriers.find((carrier) => !imported.has(carrier) && !SCRIPT_FILE.test(carrier))
    if (stray) return `${this.workspace.nameOf(stray)} names it, which any spec may use`
    const plugin = graph.manifests.dependencyAround(path, AUTOMATIC_IMPORTS)
    return plugin && `${plugin} may import it anywhere`
  }

  private whyAffectedBy(path: string, specPath: string, reached: Set<string>): string | undefined {
    const { rules, graph, workspace } = this
    const whyAllRun = rules.whyAllRun(path)
    if (whyAllRun) return whyAllRun
    if (reached.has(path)) return path === specPath ? 'is its own code' : 'it imports that'
    if (path === snapshotsOf(specPath)) return 'holds its snapshots'
    if (rules.isIgnored(path) || rules.belongsToOneSpec(path)) return undefined
    const carriers = this.carriersOf(path)
    const whyAll = this.whyAll(path, carriers)
    if (whyAll) return whyAll
    const carrier = carriers.find((one) => reached.has(one))
    if (carrier) return `it imports ${workspace.nameOf(carrier)}, which names that`
    const unclear = [...reached].find((one) => {
      const text = workspace.textOf(one) ?? ''
      return graph.opaque.has(one) || RUNS_PROGRAMS.test(text) || (!SCRIPT_FILE.test(path) && READS_FILES.test(text))
    })
    return unclear && `${workspace.nameOf(unclear)} may use any file`
  }

  uses(specPath: string, paths: string[]): boolean {
    const reached = this.graph.reachedFrom([specPath])
    return paths.some((path) => reached.has(path) || path === snapshotsOf(specPath))
  }

  reasonFor(specPath: string): string | undefined {
    const reached = this.graph.reachedFrom([specPath, ...this.paths.support])
    for (const path of this.changes.keys()) {
      const reason = this.whyAffectedBy(path, specPath, reached)
      if (reason) return `${this.workspace.nameOf(path)} changed, and ${reason}`
    }
    return undefined
  }
}
