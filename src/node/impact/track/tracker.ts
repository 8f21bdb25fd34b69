import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { LoadedResource, SpecUsage } from '../../../shared/protocol/usage'
import { isDependency, kindOf } from '../../system/files'
import { digestOfFile } from '../digest'
import { SCRIPT_FILE } from '../outline'
import type { Entry, Footprint } from '../record'
import type { Snapshot, Workspace } from '../workspace'
import { isOtherScript, ranUnitsOf, type LoadedScript } from './ran-units'
import { ScriptReader } from './script-reader'

/** What a spec has used, in the workspace's terms. */
interface Traces {
  scripts: (LoadedScript & { url: string })[]
  reads: string[]
  files: string[]
  hasTasks: boolean
  hasExec: boolean
  hasRunText: boolean
}

/** Packages, and what a dev server adds. They change with the lock file and the configs, for which all specs run. */
const INSTALLED_SCRIPT = /\/node_modules\/|^\/@(vite|id|react-refresh)\b/
/** A component's styles belong to its top level, which its own script stands for. */
const COMPONENT_STYLE = /\.(vue|svelte)\?.*\btype=style/
const FETCHES_AT_ONCE = 8
/** Some file systems keep times to the second, or to two. */
const FILE_TIME_SLACK = 2000

const pathnameOf = (url: string): string => new URL(url).pathname

/** An app may also fetch a script's text, and evaluate it. */
const isScript = ({ kind, url }: LoadedResource): boolean =>
  kind === 'script' || (kind === 'other' && /\.[cm]?js$/.test(pathnameOf(url)))

/** Turns what specs have used into their entries, for one run. */
export class Tracker {
  private readonly startedAt = Date.now()
  private readonly snapshot: Snapshot
  private readonly reader: ScriptReader
  /** A spec that restores another's session depends on the code that made it. */
  private readonly sessions = new Map<string, { traces: Traces; inputs: string[] }>()

  /** Make it before any spec starts: a file that is edited later must count as changed. */
  constructor(
    private readonly workspace: Workspace,
    private readonly conditions: string,
    private readonly warn: (message: string) => void,
  ) {
    this.snapshot = workspace.snapshot()
    this.reader = new ScriptReader(workspace)
  }

  private async readScripts(usage: SpecUsage, resources: LoadedResource[]): Promise<Traces['scripts']> {
    const viteOrigins = resources
      .filter(({ url }) => url.endsWith('/@vite/client'))
      .map(({ url }) => new URL(url).origin)
    const waiting = resources.filter(
      (one) => isScript(one) && !INSTALLED_SCRIPT.test(pathnameOf(one.url)) && !COMPONENT_STYLE.test(one.url),
    )
    const scripts: Traces['scripts'] = []
    const work = async (): Promise<void> => {
      for (let next; (next = waiting.shift());) {
        const contents = await this.reader.read(next.url, usage, viteOrigins.includes(new URL(next.url).origin))
        scripts.push({ url: next.url, runs: next.runs, contents })
      }
    }
    await Promise.all(Array.from({ length: FETCHES_AT_ONCE }, work))
    return scripts.sort((a, b) => (a.url < b.url ? -1 : 1))
  }

  /** A server may answer any address with one page, so only Leyland's own tells which pages a spec has used. */
  private servedFiles(resource: LoadedResource, usage: SpecUsage, traced: Set<string>): string[] {
    const own = usage.fileAt(resource.url)
    if (own) {
      const path = this.workspace.pathOf(kindOf(own) === 'folder' ? join(own, 'index.html') : own)
      return isScript(resource) && traced.has(path) ? [] : [path]
    }
    if (isScript(resource) || resource.kind === 'document') return []
    return this.reader.finder
      .byAddress(resource.url)
      .filter((path) => !/\.html?$/.test(path) && !SCRIPT_FILE.test(path))
  }

  private filesNamedIn(taskArguments: string[]): string[] {
    const { workspace } = this
    const words = new Set(taskArguments.flatMap((json) => json.match(/(?<=")[^"\0]{1,260}\.\w+(?=")/g) ?? []))
    const files = [...words]
      .map((word) => resolve(workspace.projectRoot, word))
      .filter((file) => kindOf(file) === 'file')
    return files.map((file) => workspace.pathOf(file)).filter((path) => workspace.files.has(path))
  }

  /** The browser may have run an older text of these than the one that is read afterwards. */
  private savedMeanwhile(paths: string[]): string[] {
    const { workspace, snapshot, startedAt } = this
    const changedAt = (path: string): number =>
      statSync(workspace.fileAt(path), { throwIfNoEntry: false })?.ctimeMs ?? Infinity
    const recent = paths.filter((path) => changedAt(path) > startedAt - FILE_TIME_SLACK)
    const changes = recent.length > 0 ? workspace.changesSince(snapshot) : undefined
    return recent.filter((path) => changes?.has(path) ?? true)
  }

  private async trace(usage: SpecUsage): Promise<Traces> {
    const resources = usage.resources.filter(({ url }) => !usage.isThirdParty(url))
    const scripts = await this.readScripts(usage, resources)
    const traced = new Set(scripts.flatMap(({ contents }) => contents.sources.map(({ path }) => path)))
    const reads = [
      ...usage.readFiles.map((file) => this.workspace.pathOf(file)),
      ...this.filesNamedIn(usage.taskArguments),
    ]
    const files = [
      ...resources.flatMap((resource) => this.servedFiles(resource, usage, traced)),
      ...scripts.flatMap(({ contents }) => [...contents.wholeFiles, ...contents.outdatedFiles]),
      ...this.savedMeanwhile([...traced]),
    ]
    const { hasExec, hasRunText, taskArguments } = usage
    return { scripts, reads, files, hasExec, hasRunText, hasTasks: taskArguments.length > 0 }
  }

  private blindnessOf(all: Traces[], scripts: Traces['scripts']): string | undefined {
    const unmapped = scripts.find(({ contents }) => contents.isUnmapped)
    if (unmapped) {
      const name = pathnameOf(unmapped.url)
      this.warn(
        `${name} has no source map, so any change picks the specs that load it. Build the app with source maps.`,
      )
      return `it loads ${name}, which has no source map`
    }
    const other = scripts.find(isOtherScript)
    if (other) return `the ${pathnameOf(other.url)} that it ran is not the one that the server gives`
    return all.some(({ hasExec }) => hasExec) ? 'it calls cy.exec(), which may use any file' : undefined
  }

  private doubtOf(scripts: Traces['scripts']): string | undefined {
    const [outdated] = scripts.flatMap(({ contents }) => contents.outdatedFiles)
    if (outdated === undefined) return undefined
    const name = this.workspace.nameOf(outdated)
    this.warn(`The app that is served was built from another text of ${name}. Build it again, or use its dev server.`)
    return `it last ran on a build of another text of ${name}`
  }

  /** `inputFiles` are those that the spec and the support file were bundled from. */
  async entryFor(usage: SpecUsage, inputFiles: string[]): Promise<Entry> {
    const { workspace, snapshot, conditions } = this
    const own = { traces: await this.trace(usage), inputs: inputFiles.map((file) => workspace.pathOf(file)) }
    const used = [own, ...usage.restoredSessions.flatMap((id) => this.sessions.get(id) ?? [])]
    for (const id of usage.savedSessions) this.sessions.set(id, own)
    const all = used.map(({ traces }) => traces)
    const isCounted = !all.some(({ hasRunText }) => hasRunText)
    const scripts = all.flatMap((traces) => traces.scripts).map((one) => (isCounted ? one : { ...one, runs: [] }))
    const tidy = (paths: string[]): string[] =>
      [...new Set(paths)].filter((path) => !workspace.isOutput(path) && !isDependency(path)).sort()
    const inputs = tidy(used.flatMap((one) => one.inputs))
    const files = tidy(all.flatMap((traces) => traces.files))
    const reads = tidy(all.flatMap((traces) => traces.reads))
    const unlisted = [...inputs, ...reads, ...files].filter((path) => !workspace.files.has(path))
    const footprint: Footprint = {
      snapshot,
      conditions,
      inputs,
      reads,
      files,
      unlisted: Object.fromEntries(unlisted.map((path) => [path, digestOfFile(workspace.fileAt(path))])),
      sources: ranUnitsOf(scripts),
      hasTasks: all.some(({ hasTasks }) => hasTasks),
      blindness: this.blindnessOf(all, scripts),
    }
    return { footprint, doubt: this.doubtOf(scripts) }
  }
}
