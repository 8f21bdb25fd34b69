import { join } from 'node:path'
import type { BrowserInfo, Settings, SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import type { Warn } from '../../config/validate'
import { ImportChooser } from '../../impact/choose/by-imports'
import { RecordChooser, type AskedChange } from '../../impact/choose/by-record'
import { FileRules } from '../../impact/choose/file-rules'
import { conditionsOf } from '../../impact/conditions'
import type { Changes } from '../../impact/git'
import { readRecord, type Entries } from '../../impact/record'
import { Workspace } from '../../impact/workspace'
import type { History } from './history'

export interface ChangeContext {
  workspace: Workspace
  settings: Settings
  browser: BrowserInfo
  history: History
  /** The files of all specs that the project has. */
  all: string[]
  ref?: string
  /** Under `--watch`: what has been saved since the round before. */
  saved?: Changes
  warn: Warn
}

interface Chooser {
  reasonFor(specPath: string): string | undefined
  /** Whether the spec imports or reads one of these files. */
  uses(specPath: string, paths: string[]): boolean
}

const always = (reason: string): Chooser => ({ reasonFor: () => reason, uses: () => false })

export function workspaceOf(settings: Settings): Workspace {
  const { projectRoot, screenshotsFolder, videosFolder, downloadsFolder, tracesFolder, partsFolder } = settings
  const folders = [screenshotsFolder, videosFolder, downloadsFolder, tracesFolder, partsFolder]
  const files = [settings.timingsFile, settings.impactFile, join(projectRoot, 'cypress/report')]
  return new Workspace(projectRoot, [...folders.filter((folder) => folder !== false), ...files])
}

/** Says for each spec why a change may affect it, if it may. In doubt it does. */
export class ChangeFilter {
  /** The two commits that are compared, which machines that share a build must agree on. */
  readonly comparison: string[] = []
  private readonly rules: FileRules
  private readonly chooser: Chooser

  constructor(private readonly context: ChangeContext) {
    this.rules = new FileRules(context.workspace, context.settings, context.all)
    this.chooser = this.createChooser()
  }

  /** Gives the reason when there is nothing to compare with. */
  private readChange(ref: string): AskedChange | string {
    const { workspace } = this.context
    const { git } = workspace
    if (!git) return 'the project is in no git repository with a commit, or git is not installed'
    const named = git.commitOf(ref)
    if (!named && git.isShallow) return `this shallow clone lacks ${ref}`
    if (!named)
      throw new UserError(`--changed was given ${JSON.stringify(ref)}, which git doesn't know. Check it, or fetch it.`)
    const commit = git.forkPoint(named) ?? named
    this.comparison.push(commit, git.commitOf('HEAD')!)
    return { commit, changes: workspace.changesSinceCommit(commit) }
  }

  private readEntries(): Entries {
    const { workspace, settings, all, warn } = this.context
    const own = new Set(all.map((file) => workspace.pathOf(file)))
    try {
      return new Map([...readRecord(settings.impactFile)].filter(([spec]) => own.has(spec)))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      warn(error.message)
      return new Map()
    }
  }

  private createChooser(): Chooser {
    const { workspace, settings, browser, all, ref, saved } = this.context
    const asked = ref === undefined || saved ? undefined : this.readChange(ref)
    if (typeof asked === 'string') return always(asked)
    if (settings.testingType === 'component') {
      const changes = saved ?? asked?.changes
      const [specs, support] = [all, settings.supportFile ? [settings.supportFile] : []].map((files) =>
        files.map((file) => workspace.pathOf(file)),
      )
      return changes
        ? new ImportChooser(workspace, this.rules, changes, { specs, support })
        : always('it has yet to run')
    }
    if (browser.family === 'firefox') return always("Firefox can't tell which functions a spec runs")
    return new RecordChooser(workspace, this.rules, this.readEntries(), conditionsOf(settings, browser), asked)
  }

  /** Whether the files on the disk are those of the commit, so that a result for that commit is one for them. */
  get isCheckoutClean(): boolean {
    const [, head] = this.comparison
    return head !== undefined && this.context.workspace.changesSinceCommit(head).size === 0
  }

  reasonFor({ absolute, relative }: SpecFile): string | undefined {
    const { workspace, history, saved } = this.context
    const path = workspace.pathOf(absolute)
    if (saved?.has(path)) return 'it was saved'
    // Someone who is at work on one spec doesn't want the others that fail, or that have no record.
    const savedPaths = [...(saved?.keys() ?? [])]
    const isOfSpecs = saved && savedPaths.every((one) => this.rules.belongsToOneSpec(one))
    if (isOfSpecs && !this.chooser.uses(path, savedPaths)) return undefined
    const hasFailed = history.unpassedIn(relative).length > 0
    return this.chooser.reasonFor(path) ?? (hasFailed ? 'it did not pass last time' : undefined)
  }
}
