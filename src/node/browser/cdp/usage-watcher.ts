import type { Protocol } from 'devtools-protocol'
import type { BrowserUsage, LoadedResource, ScriptRun } from '../../../shared/protocol/usage'
import { ignore } from '../../system/log'
import type { UsageWatcher } from '../types'
import type { Session } from './connection'

/** Only addresses are wanted, so the browser need keep no bodies. */
const WITHOUT_BODIES = { maxTotalBufferSize: 1, maxResourceBufferSize: 1, maxPostDataSize: 1 }
const KINDS: Record<string, LoadedResource['kind']> = { Document: 'document', Script: 'script' }

const withoutFragment = (url: string): string => url.split('#')[0]

function toRun({ functions }: Protocol.Profiler.ScriptCoverage): ScriptRun {
  const topLevel = functions.find(({ functionName, ranges }) => functionName === '' && ranges[0].startOffset === 0)
  return {
    length: topLevel?.ranges[0].endOffset,
    functions: functions
      // What V8 makes up for a class's fields spans code that runs without it.
      .filter(({ functionName, ranges }) => ranges[0].count > 0 || !functionName.startsWith('<'))
      .map(({ ranges: [{ startOffset, endOffset, count }] }) => ({
        start: startOffset,
        end: endOffset,
        hasRun: count > 0,
      })),
  }
}

/**
 * Notes what a tab loads, and which functions its page runs. V8 keeps the counts of pages that have gone, as long as
 * their process lives. Workers, popups and frames in other processes end without notice, so their scripts count as
 * having run in full.
 */
export class CdpUsageWatcher implements UsageWatcher {
  readonly #resources = new Map<string, LoadedResource>()
  readonly #uncounted = new Set<string>()
  readonly #stopListening: (() => void)[] = []
  #hasRunText = false
  #failure: unknown

  constructor(private readonly page: Session) {}

  async start(): Promise<void> {
    const { page } = this
    this.#stopListening.push(page.on('Network.requestWillBeSent', ({ request, type }) => this.#note(request.url, type)))
    await Promise.all([
      page.send('Network.enable', WITHOUT_BODIES),
      page.send('Profiler.enable'),
      // This also clears what an earlier spec has left in a tab that is used again. Counting calls would turn the
      // optimiser off.
      page.send('Profiler.startPreciseCoverage', { callCount: false, detailed: false }),
    ])
  }

  #note(address: string, type: string | undefined): void {
    if (!/^https?:/.test(address)) return
    const url = withoutFragment(address)
    const kind = KINDS[type ?? ''] ?? 'other'
    const known = this.#resources.get(url)
    if (!known) this.#resources.set(url, { url, kind, runs: [] })
    else if (kind === 'script') known.kind = kind
  }

  #noteUncounted(url: string, type: string | undefined): void {
    this.#note(url, type)
    this.#uncounted.add(withoutFragment(url))
  }

  /** Call it while the target is held at its start, and don't wait for it: a held worker may not answer. */
  include(target: Session, { type, url }: Pick<Protocol.Target.TargetInfo, 'type' | 'url'>): void {
    const isWorker = /work/.test(type)
    this.#hasRunText ||= isWorker && /^(blob|data):/.test(url)
    this.#noteUncounted(url, isWorker ? 'Script' : 'Document')
    this.#stopListening.push(
      target.on('Network.requestWillBeSent', (event) => this.#noteUncounted(event.request.url, event.type)),
      target.on('Target.attachedToTarget', ({ sessionId, targetInfo }) => {
        const inner = target.connection.session(sessionId)
        this.include(inner, targetInfo)
        inner.send('Runtime.runIfWaitingForDebugger').catch(ignore('letting a nested worker start'))
      }),
    )
    const filter = [{ type: 'worker' }, { type: 'iframe' }]
    target.send('Network.enable', WITHOUT_BODIES).catch(ignore("watching a worker's or a popup's requests"))
    target
      .send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: true, flatten: true, filter })
      .catch(ignore('watching for nested workers'))
  }

  async save(): Promise<void> {
    try {
      const { result } = await this.page.send('Profiler.takePreciseCoverage')
      for (const script of result) {
        const url = withoutFragment(script.url)
        if (!this.#resources.has(url)) this.#note(url, 'Script')
        this.#resources.get(url)?.runs.push(toRun(script))
      }
    } catch (error) {
      this.#failure ??= error
    }
  }

  async finish(): Promise<BrowserUsage> {
    await this.save()
    for (const stop of this.#stopListening) stop()
    if (this.#failure) throw this.#failure
    await this.page.send('Profiler.stopPreciseCoverage')
    const resources = [...this.#resources.values()].map((resource) =>
      this.#uncounted.has(resource.url) ? { ...resource, runs: [] } : resource,
    )
    return { resources, hasRunText: this.#hasRunText }
  }
}
