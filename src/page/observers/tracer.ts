import type { TimelineEntry } from '../../shared/timeline/entry'
import type { Timeline } from '../../shared/timeline/timeline'
import type { DomSnapshot, TraceChunk } from '../../shared/timeline/trace'
import { DomRecorder } from './dom-recorder'
import { freezeDetails, TraceEncoder } from './trace-encoder'
import type { Extras } from './trace-encoder'

export interface TracerParts {
  timeline: Timeline
  /** The app's window, if there is one within reach. */
  window(): Window | undefined
  now(): number
  /** A timer that the app's clock can't hold up. Returns a function that calls it off. */
  after(ms: number, callback: () => void): () => void
  /** Has Node keep these, while the browser still has them. */
  keepResources(urls: string[]): Promise<void>
  onPassword(text: string): void
  send(chunk: TraceChunk): void
  /** Whether chunks are sent as things happen, and not only when asked for. */
  isLive: boolean
}

/** About as long as an app takes to draw what an event has changed. */
const DRAWING_TIME = 16
const LIVE_INTERVAL = 40
const MOST_TARGETS = 50
/** Reading trees of components may take one part in this many of the time. */
const TREE_SHARE = 20

/** Adds DOM snapshots and details to a timeline's entries, and sends them on in chunks. */
export class Tracer {
  readonly #segment = Math.random().toString(36).slice(2, 8)
  readonly #dom: DomRecorder
  readonly #encoder = new TraceEncoder(this.#segment)
  readonly #extras = new WeakMap<TimelineEntry, Extras>()
  readonly #unsent = new Set<TimelineEntry>()
  /** Entries whose effect on the page is yet to be seen. */
  readonly #undrawn = new Set<TimelineEntry>()
  readonly #treeReads = new Set<() => void>()
  readonly #resources = new Map<string, 'asked' | 'kept' | 'sent'>()
  readonly #timers = new Map<string, () => void>()
  /** The page as it was first drawn after those entries. They get it if another event comes before the next snapshot. */
  #firstDrawing: DomSnapshot | undefined
  #keeping: Promise<unknown> = Promise.resolve()
  #nextTreeRead = 0
  #sentNodes = 0
  #hasReadLastTrees = false
  #isStopped = false

  constructor(private readonly parts: TracerParts) {
    this.#dom = new DomRecorder(this.#segment, parts.onPassword, () => this.#noteDrawing())
    parts.timeline.onAppend = (entry) => {
      if (entry.kind === 'app' || entry.kind === 'page') {
        if (this.#firstDrawing) this.#markDrawn(this.#firstDrawing)
        this.#undrawn.add(entry)
        this.#soon('capture', DRAWING_TIME)
      }
      this.changed(entry)
    }
  }

  #noteDrawing(): void {
    const window = this.#undrawn.size > 0 && this.parts.window()
    if (window) this.#firstDrawing ??= this.#dom.take(window, [])
  }

  #markDrawn(after: DomSnapshot | undefined): void {
    for (const entry of this.#undrawn) this.changed(entry, { after })
    this.#undrawn.clear()
    this.#firstDrawing = undefined
  }

  #soon(step: 'capture' | 'flush', ms: number): void {
    if (this.#timers.has(step) || this.#isStopped) return
    this.#timers.set(
      step,
      this.parts.after(ms, () => this.#timers.delete(step) && this[step]()),
    )
  }

  changed(entry: TimelineEntry, extras?: Extras): void {
    if (extras) this.#extras.set(entry, { ...this.#extras.get(entry), ...extras })
    this.#unsent.add(entry)
    if (this.parts.isLive) this.#soon('flush', LIVE_INTERVAL)
  }

  /** Adds to an entry's details. */
  describe(entry: TimelineEntry, details: object): void {
    this.changed(entry, {
      details: { ...(this.#extras.get(entry)?.details as object), ...(freezeDetails(details) as object) },
    })
  }

  /** The page as a command is about to act on it. */
  before(entry: TimelineEntry, aim?: { element: Element; point: DomSnapshot['point'] }): void {
    const snapshot = this.capture(aim && [aim.element])
    this.changed(entry, { before: snapshot && { ...snapshot, point: aim?.point } })
  }

  after(entry: TimelineEntry, targets: Element[]): void {
    const after = this.capture(targets.slice(0, MOST_TARGETS))
    this.changed(entry, { after, span: this.parts.timeline.entries.length - 1 - entry.seq })
  }

  /** Puts off reading a tree until the next snapshot that there is time for. */
  readLater(read: () => void): void {
    if (this.#hasReadLastTrees) return
    this.#treeReads.add(read)
    this.#soon('capture', DRAWING_TIME)
  }

  #readTrees(isLastChance: boolean): void {
    const started = this.parts.now()
    this.#hasReadLastTrees ||= isLastChance
    if (this.#treeReads.size === 0) return
    if (!isLastChance && started < this.#nextTreeRead) return this.#soon('capture', this.#nextTreeRead - started)
    const reads = [...this.#treeReads]
    this.#treeReads.clear()
    for (const read of reads) read()
    this.#nextTreeRead = started + (this.parts.now() - started) * TREE_SHARE
  }

  /** `isLastChance` comes before a component is unmounted, which is no part of what the test did. */
  capture(targets: Element[] = [], isLastChance = false): DomSnapshot | undefined {
    const window = this.#isStopped ? undefined : this.parts.window()
    if (!window) return undefined
    this.#readTrees(isLastChance)
    const snapshot = this.#dom.take(window, targets)
    this.#markDrawn(snapshot && { ...snapshot, targets: undefined })
    this.#keepResources(window)
    return snapshot
  }

  #keepResources(window: Window): void {
    // The app's own `performance` may be a fake.
    const timings = Object.getOwnPropertyDescriptor(window, 'performance')?.get
      ? window.performance.getEntriesByType('resource')
      : []
    const loaded = (timings as PerformanceResourceTiming[]).filter(({ initiatorType }) =>
      /^(css|img|image|link)$/.test(initiatorType),
    )
    const named = window.document.readyState === 'complete' ? this.#dom.resources : []
    const urls = [...loaded.map(({ name }) => name), ...named].filter(
      (url) => !this.#resources.has(url) && url.startsWith('http'),
    )
    if (urls.length === 0) return
    for (const url of urls) this.#resources.set(url, 'asked')
    const keeping = this.parts.keepResources(urls).then(() => {
      for (const url of urls) this.#resources.set(url, 'kept')
      if (this.parts.isLive) this.#soon('flush', LIVE_INTERVAL)
    })
    this.#keeping = Promise.all([this.#keeping, keeping])
  }

  flush(): void {
    // An app event is sent once, so it waits for its snapshot.
    if (this.#undrawn.size > 0) this.capture()
    this.#markDrawn(undefined)
    const entries = [...this.#unsent]
      .sort((a, b) => a.seq - b.seq)
      .map((one) => this.#encoder.encode(one, this.#extras.get(one)))
    const nodes = this.#dom.nodes.slice(this.#sentNodes)
    const resources = [...this.#resources].flatMap(([url, state]) => (state === 'kept' ? url : []))
    for (const url of resources) this.#resources.set(url, 'sent')
    this.#unsent.clear()
    this.#sentNodes += nodes.length
    if (entries.length + resources.length === 0) return void (this.#sentNodes -= nodes.length)
    this.parts.send({ segment: this.#segment, epoch: this.parts.timeline.epoch, entries, nodes, resources })
  }

  /** Sends all there is, once Node has the resources. */
  async flushAll(): Promise<void> {
    await this.#keeping
    this.flush()
  }

  /** Leaves an entry out, which another page has sent already. */
  omit(entry: TimelineEntry): void {
    this.#unsent.delete(entry)
    this.#undrawn.delete(entry)
  }

  stop(): void {
    this.#isStopped = true
    for (const cancel of this.#timers.values()) cancel()
    this.#dom.stop()
  }
}
