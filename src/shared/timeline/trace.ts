import type { Change } from './changes'
import type { TimelineEntry } from './entry'
import type { Json } from './stored-value'

// The saved form of a timeline. docs/trace-format.md describes it.

export interface DomElement {
  tag: string
  /** The namespace, when it isn't HTML's. */
  ns?: string
  attrs?: Record<string, string>
  /** Indexes into the same list of nodes, all below its own. */
  children?: number[]
  shadow?: number[]
  /** Style rules that a script has made: a `<style>`'s own, or those that a document or shadow root has adopted. */
  css?: string
  /** What a control holds or shows now, which its attributes don't say. */
  live?: { value?: string; checked?: boolean; selected?: boolean; isOnTop?: boolean; picture?: string }
}

/** Text, or an element. Snapshots share every node that hasn't changed. */
export type DomNode = string | DomElement

/** Child indexes from the root element down. -1 enters a shadow root. */
export type DomPath = number[]

export interface DomSnapshot {
  /** Which of the trace's lists of nodes `root` is in. */
  segment: string
  root: number
  url: string
  width: number
  height: number
  scrolls: [path: DomPath, x: number, y: number][]
  /** The elements that the command found or acted on. */
  targets?: DomPath[]
  point?: { x: number; y: number }
}

export type StoredChange = Omit<Change, 'before' | 'after'> & { before: Json; after: Json }

export interface StoredEvent {
  data: Json
  changes: StoredChange[]
  /** The whole state, when it can't be had by applying `changes` to that of the store's event before. */
  state?: Json
}

export type TraceEntry = TimelineEntry & {
  id: string
  before?: DomSnapshot
  after?: DomSnapshot
  /** How many entries were added while the command ran. */
  span?: number
  details?: Json
  event?: StoredEvent
}

/** A stylesheet, picture or font that the page had loaded. */
export interface Asset {
  type: string
  base64: string
}

export interface Recording {
  /** Milliseconds since 1970. */
  startedAt: number
  entries: TraceEntry[]
  nodes: Record<string, DomNode[]>
  assets: Record<string, Asset>
}

/** What one page has recorded since its last chunk. A recording may come from several: each is a segment. */
export interface TraceChunk {
  segment: string
  /** When the segment began, which its entries' times count from. */
  epoch: number
  /** New entries, and those that have changed. */
  entries: TraceEntry[]
  nodes: DomNode[]
  resources: string[]
}

/** Joins chunks into a recording. */
export class RecordingBuilder {
  readonly recording: Recording = { startedAt: 0, entries: [], nodes: {}, assets: {} }
  readonly resources = new Set<string>()
  readonly #places = new Map<string, number>()

  add({ segment, epoch, entries, nodes, resources }: TraceChunk): void {
    const { recording } = this
    recording.startedAt ||= epoch
    const known = (recording.nodes[segment] ??= [])
    for (const node of nodes) known.push(node)
    for (const url of resources) this.resources.add(url)
    for (const entry of entries) {
      const seq = this.#places.get(entry.id) ?? recording.entries.length
      this.#places.set(entry.id, seq)
      recording.entries[seq] = {
        ...entry,
        seq,
        time: Math.max(0, Math.round(entry.time + epoch - recording.startedAt)),
      }
    }
  }
}
