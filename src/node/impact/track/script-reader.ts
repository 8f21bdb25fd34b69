import { setImmediate as nextTurn } from 'node:timers/promises'
import { AnyMap, decodedMappings, type TraceMap } from '@jridgewell/trace-mapping'
import type { ServedText, SpecUsage } from '../../../shared/protocol/usage'
import { decodeInlineMap, splitOffMapUrl } from '../../bundle/source-map-url'
import { isDependency } from '../../system/files'
import { ignore } from '../../system/log'
import { outlineOf, SCRIPT_FILE, type Outline } from '../outline'
import type { Workspace } from '../workspace'
import { FileFinder } from './file-finder'
import { lineStartsOf, TracedSource } from './traced-source'

/** What a script of the app is made of. */
export interface ScriptContents {
  length: number
  /** What the browser counts in, if the server doesn't say that the script is in UTF-8. */
  byteLength: number
  fitted?: ServedText['fitted']
  sources: TracedSource[]
  /** Files that went into it, and whose functions can't be told apart. */
  wholeFiles: string[]
  /** Files that its map holds another text of. */
  outdatedFiles: string[]
  isUnmapped: boolean
}

interface Origin {
  url: string
  served: ServedText
  /** The address names the source, and the server reads that anew for each change. */
  isFromVite: boolean
}

const emptyContents = (served?: ServedText): ScriptContents => ({
  length: served?.text.length ?? 0,
  byteLength: Buffer.byteLength(served?.text ?? ''),
  fitted: served?.fitted,
  sources: [],
  wholeFiles: [],
  outdatedFiles: [],
  isUnmapped: false,
})

/** Vite rewrites and adds imports but leaves the map as it was, so the rest of such a line is misplaced. */
const hasShiftedColumns = (line: string): boolean => /\bimport\b/.test(line)

/** Traces the app's scripts to their sources. Each is read once in a run. */
export class ScriptReader {
  readonly finder: FileFinder
  private readonly scripts = new Map<string, Promise<ScriptContents>>()
  private readonly outlines = new Map<string, Outline>()

  constructor(private readonly workspace: Workspace) {
    this.finder = new FileFinder(workspace)
  }

  read(url: string, usage: SpecUsage, isFromVite: boolean): Promise<ScriptContents> {
    if (!this.scripts.has(url)) this.scripts.set(url, this.trace(url, usage, isFromVite))
    return this.scripts.get(url)!
  }

  /** Of the text that `finder` has compared. */
  private outlineAt(path: string): Outline {
    if (!this.outlines.has(path)) this.outlines.set(path, outlineOf(this.workspace.textOf(path) ?? '', path))
    return this.outlines.get(path)!
  }

  private async trace(url: string, usage: SpecUsage, isFromVite: boolean): Promise<ScriptContents> {
    const served = await usage.fetch(url)
    if (!served) return { ...emptyContents(), isUnmapped: true }
    const origin = { url, served, isFromVite }
    const map = await this.mapOf(origin, usage).catch(ignore(`reading the source map of ${url}`))
    const mapped = map && (await this.traceThrough(map, origin))
    const isTraced = mapped && mapped.sources.length + mapped.wholeFiles.length > 0
    if (mapped && (isTraced || !isFromVite)) return this.withOwnFile(mapped, origin)
    return this.traceUnbuilt(origin)
  }

  private async mapOf({ url, served }: Origin, usage: SpecUsage): Promise<TraceMap | undefined> {
    const mapUrl = served.mapUrl ?? splitOffMapUrl(served.text).mapUrl
    const inline = mapUrl && decodeInlineMap(mapUrl)
    if (inline) return new AnyMap(inline, url)
    // A build may hide its maps by leaving the comment out.
    const address = new URL(mapUrl ?? `${new URL(url).pathname}.map`, url).href
    const text = usage.isThirdParty(address) ? undefined : (await usage.fetch(address))?.text
    return text ? new AnyMap(text, address) : undefined
  }

  /** A file that is served as it is may have a map too, as a vendored library or a committed build has. */
  private withOwnFile(contents: ScriptContents, { url, served }: Origin): ScriptContents {
    return { ...contents, wholeFiles: [...contents.wholeFiles, ...this.finder.byContent(url, served.text)] }
  }

  /** Adds one of a map's sources to `contents`, and gives what is to be marked for it. */
  private addSource(name: string, content: string | null | undefined, contents: ScriptContents): TracedSource[] {
    // A map shows where a stylesheet or a picture is imported, but not where the build has put it.
    if (isDependency(name) || !SCRIPT_FILE.test(name.split('?')[0])) return []
    const paths = content ? this.finder.byContent(name, content) : []
    if (paths.length === 0) {
      // With a query it is a part of a file, such as a component's template.
      const list = content && !name.includes('?') ? contents.outdatedFiles : contents.wholeFiles
      list.push(...this.finder.byAddress(name))
    }
    const sources = paths.map((path) => new TracedSource(path, this.outlineAt(path)))
    contents.sources.push(...sources)
    return sources
  }

  private async traceThrough(map: TraceMap, { served, isFromVite }: Origin): Promise<ScriptContents> {
    const contents = emptyContents(served)
    const traced: { sources: TracedSource[]; lineStarts: number[] }[] = []
    for (const [index, name] of map.resolvedSources.entries()) {
      const sources = this.addSource(name, map.sourcesContent?.[index], contents)
      traced.push({
        sources,
        lineStarts: sources.length > 0 ? lineStartsOf(this.workspace.textOf(sources[0].path)!) : [],
      })
      // Other workers' requests wait for this thread.
      if (sources.length > 0) await nextTurn()
    }
    const scriptLines = lineStartsOf(served.text)
    for (const [line, segments] of decodedMappings(map).entries()) {
      if (isFromVite && hasShiftedColumns(served.text.slice(scriptLines[line], scriptLines[line + 1]))) continue
      for (const segment of segments) {
        if (segment.length === 1) continue
        const { sources = [], lineStarts = [] } = traced[segment[1]] ?? {}
        for (const source of sources) source.mark(lineStarts[segment[2]] + segment[3], scriptLines[line] + segment[0])
      }
    }
    // A loader's output may stand in the map beside the file itself.
    const outdatedFiles = contents.outdatedFiles.filter((path) => !contents.sources.some((one) => one.path === path))
    return { ...contents, outdatedFiles }
  }

  /** A script that is one file: served as it is, or by Vite with only its imports rewritten. */
  private traceUnbuilt({ url, served, isFromVite }: Origin): ScriptContents {
    const contents = emptyContents(served)
    const same = this.finder.byContent(url, served.text)
    const paths = same.length > 0 || !isFromVite ? same : this.finder.byAddress(url)
    for (const path of paths) {
      if (SCRIPT_FILE.test(path)) contents.sources.push(this.align(path, outlineOf(served.text, 'served.js')))
      else contents.wholeFiles.push(path)
    }
    return { ...contents, isUnmapped: paths.length === 0 }
  }

  /** Marks the units that stand in the script with the same text, at the same place. */
  private align(path: string, script: Outline): TracedSource {
    const source = new TracedSource(path, this.outlineAt(path))
    const hasSameShape = [...source.outline.keys()].join() === [...script.keys()].join()
    for (const unit of hasSameShape ? source.outline.values() : []) {
      const twin = script.get(unit.place)!
      if (unit.parent && twin.digest !== unit.digest) continue
      source.mark(unit.start, twin.start)
      for (const call of unit.calls) source.mark(call.start, twin.start)
    }
    return source
  }
}
