import { posix } from 'node:path'
import { Minimatch } from 'minimatch'
import type { Settings } from '../../../shared/protocol/settings'
import { toPosix } from '../../system/files'
import { toList } from '../../system/values'
import { ENV_PREFIX } from '../conditions'
import type { Workspace } from '../workspace'

/** These steer the build or the run, even when the app imports one too. */
const SETUP_FILE =
  /(^|\/)(package(-lock)?\.json|[\w-]+\.lock|pnpm-[\w-]+\.yaml|[jt]sconfig[\w.-]*\.json|\.env[\w.-]*|[\w.-]+\.config\.[cm]?[jt]s)$/
const OTHER_TEST = /\.(test|spec|cy|stories)\.\w+$|(^|\/)__(tests|mocks)__\//

function matcherOf(patterns: string[]): (name: string) => boolean {
  const forms = patterns.flatMap((pattern) => [pattern, `${pattern.replace(/\/$/, '')}/**`])
  const options = { dot: true, matchBase: true, nonegate: true }
  const matchers = forms.map((form) => new Minimatch(form.replace(/^\.\//, ''), options))
  return (name) => matchers.some((matcher) => matcher.match(name))
}

/** What a file's path alone says of it. */
export class FileRules {
  readonly configPath: string
  readonly fixturesPath: string | undefined
  /** The project's own folders that hold specs, the support file or fixtures. */
  readonly testFolders: string[]
  private readonly specPaths: Set<string>
  private readonly matchesIgnore: (name: string) => boolean
  private readonly matchesRunAll: (name: string) => boolean
  private readonly matchesSpecPattern: (name: string) => boolean

  /** `specFiles` are all that the project has. */
  constructor(
    private readonly workspace: Workspace,
    settings: Settings,
    specFiles: string[],
  ) {
    const { configFile, fixturesFolder, impactIgnore, impactRunAll, specPattern, supportFile, projectRoot } = settings
    const fromProject = (pattern: string): string => toPosix(pattern).replace(`${toPosix(projectRoot)}/`, '')
    this.configPath = workspace.pathOf(configFile)
    this.fixturesPath = fixturesFolder ? workspace.pathOf(fixturesFolder) : undefined
    this.specPaths = new Set(specFiles.map((file) => workspace.pathOf(file)))
    const topFolderOf = (path: string): string =>
      posix.join(workspace.projectPath, workspace.nameOf(path).split('/')[0])
    const ofTests = [...this.specPaths, ...(supportFile ? [workspace.pathOf(supportFile)] : [])]
    this.testFolders = [...new Set([...ofTests.map(topFolderOf), ...toList(this.fixturesPath)])]
    this.matchesIgnore = matcherOf(toList(impactIgnore).filter((pattern) => !pattern.startsWith(ENV_PREFIX)))
    this.matchesRunAll = matcherOf(toList(impactRunAll))
    this.matchesSpecPattern = matcherOf(toList(specPattern).map(fromProject))
  }

  isIgnored(path: string): boolean {
    return this.matchesIgnore(this.workspace.nameOf(path))
  }

  whyAllRun(path: string): string | undefined {
    if (this.matchesRunAll(this.workspace.nameOf(path))) return 'is listed in `impactRunAll`'
    if (path === this.configPath) return 'is the config'
    return SETUP_FILE.test(path) && !this.isIgnored(path) ? 'sets up the build or the run' : undefined
  }

  /** A spec, one that has been deleted, or a spec's snapshots. */
  belongsToOneSpec(path: string): boolean {
    const isDeleted = this.workspace.textOf(path) === undefined
    const isSnapshot = posix.basename(posix.dirname(path)) === '__snapshots__'
    const spec = isSnapshot ? posix.join(path, '../..', posix.basename(path, '.json')) : path
    return this.specPaths.has(spec) || (isDeleted && this.matchesSpecPattern(this.workspace.nameOf(spec)))
  }

  /** Unit tests and stories import the app's files, and take no part in serving it. */
  isBystander(path: string): boolean {
    return path !== this.configPath && (OTHER_TEST.test(path) || this.isIgnored(path))
  }
}
