import type { ScriptRun } from '../../../shared/protocol/usage'
import type { Unit } from '../outline'
import type { Footprint } from '../record'
import type { ScriptContents } from './script-reader'
import type { TracedSource } from './traced-source'

export interface LoadedScript {
  contents: ScriptContents
  runs: ScriptRun[]
}

/** The browser may have got another text than Node has, as from a route or a server that answers by cookie. */
export function isOtherScript({ contents: { length, byteLength, fitted }, runs }: LoadedScript): boolean {
  const growth = (fitted?.length ?? length) - length
  const possible = [length, byteLength, length + growth, byteLength + growth]
  return runs.some((run) => run.length !== undefined && !possible.includes(run.length))
}

/** Tells for an offset whether the code there ran. All did, unless the counts are plainly of this text. */
function ranCodeOf({ contents: { length, fitted }, runs }: LoadedScript): (offset: number) => boolean {
  const lengths = new Set(runs.flatMap((run) => run.length ?? []))
  const isFitted = fitted !== undefined && lengths.has(fitted.length)
  if (lengths.size !== 1 || !(isFitted || lengths.has(length))) return () => true
  const toOriginal = isFitted ? fitted.toOriginal : (offset: number): number => offset
  const ranInAny = new Uint8Array(length)
  const ran = new Uint8Array(length)
  for (const { functions } of runs) {
    ran.fill(0)
    const outerFirst = functions.toSorted((a, b) => a.start - b.start || b.end - a.end)
    for (const { start, end, hasRun } of outerFirst) ran.fill(Number(hasRun), toOriginal(start), toOriginal(end))
    for (let offset = 0; offset < length; offset++) ranInAny[offset] |= ran[offset]
  }
  return (offset) => ranInAny[offset] !== 0
}

/** Gathers the units that ran, and those that would have but for a bundler's shortcuts. */
class RanUnits {
  readonly ran = new Set<Unit>()
  /** No counts tell what these did, so all that they hold or call may have run. */
  private readonly assumed = new Set<Unit>()
  private readonly byName = new Map<string, Unit[]>()

  constructor(sources: TracedSource[]) {
    for (const unit of new Set(sources.flatMap(({ outline }) => [...outline.values()]))) {
      for (const name of unit.names) {
        if (!this.byName.has(name)) this.byName.set(name, [])
        this.byName.get(name)!.push(unit)
      }
    }
  }

  private addWithOuter(unit: Unit | undefined): void {
    for (; unit && !this.ran.has(unit); unit = unit.parent) this.ran.add(unit)
  }

  private assumeCalled(name: string): void {
    for (const unit of this.byName.get(name) ?? []) this.assumed.add(unit)
  }

  read(source: TracedSource, hasRun: (offset: number) => boolean): void {
    const units = [...source.outline.values()]
    const answers = new Map(units.map((unit) => [unit, unit.parent ? source.mayHaveRun(unit, hasRun) : 'yes']))
    for (const unit of units) if (answers.get(unit) === 'yes') this.addWithOuter(unit)
    for (const unit of units) {
      if (answers.get(unit) === 'unknown' && this.ran.has(unit.parent!)) this.ran.add(unit)
      if (!this.ran.has(unit)) continue
      for (const call of unit.calls) if (source.isDropped(call)) this.assumeCalled(call.name)
    }
  }

  followAssumed(): void {
    for (const unit of this.assumed) {
      this.addWithOuter(unit)
      for (const child of unit.children) this.assumed.add(child)
      for (const { name } of unit.calls) this.assumeCalled(name)
    }
  }
}

export function ranUnitsOf(scripts: LoadedScript[]): Footprint['sources'] {
  const sources = scripts.flatMap(({ contents }) => contents.sources)
  const units = new RanUnits(sources)
  for (const script of scripts.filter(({ contents }) => contents.sources.length > 0)) {
    const hasRun = ranCodeOf(script)
    for (const source of script.contents.sources) units.read(source, hasRun)
  }
  units.followAssumed()
  return Object.fromEntries(
    sources.map(({ path, outline }) => {
      const ran = [...outline.values()].filter((unit) => units.ran.has(unit))
      return [path, Object.fromEntries(ran.map(({ place, digest }) => [place, digest]))]
    }),
  )
}
