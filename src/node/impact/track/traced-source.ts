import { unitAt, type Call, type Outline, type Unit } from '../outline'

export function lineStartsOf(text: string): number[] {
  const starts = [0]
  for (const { index, 0: ending } of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) starts.push(index + ending.length)
  return starts
}

/** The first of the sorted numbers that is not below `least`. */
function firstFrom(sorted: number[], least: number): number | undefined {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (sorted[middle] < least) low = middle + 1
    else high = middle
  }
  return sorted[low]
}

/** One source file, and where its units lie in one script. */
export class TracedSource {
  /** For each unit that has code in the script: offsets of that code. */
  private readonly offsets = new Map<Unit, number[]>()
  private readonly sourceOffsets: number[] = []
  private isSorted = true

  constructor(
    readonly path: string,
    readonly outline: Outline,
  ) {}

  mark(sourceOffset: number, scriptOffset: number): void {
    const unit = unitAt(this.outline, sourceOffset)
    if (!this.offsets.has(unit)) this.offsets.set(unit, [])
    this.offsets.get(unit)!.push(scriptOffset)
    this.sourceOffsets.push(sourceOffset)
    this.isSorted = false
  }

  /** A unit with no code here was inlined, dropped or left for a server, so nothing shows that it didn't run. */
  mayHaveRun(unit: Unit, hasRun: (scriptOffset: number) => boolean): 'yes' | 'no' | 'unknown' {
    const offsets = this.offsets.get(unit)
    return !offsets ? 'unknown' : offsets.some(hasRun) ? 'yes' : 'no'
  }

  /** A bundler drops a call whose result it knows. An edit to the function may bring it back. */
  isDropped({ start, end }: Call): boolean {
    if (!this.isSorted) this.sourceOffsets.sort((a, b) => a - b)
    this.isSorted = true
    return (firstFrom(this.sourceOffsets, start) ?? Infinity) >= end
  }
}
