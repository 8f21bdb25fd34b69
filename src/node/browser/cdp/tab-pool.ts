import { isDeepStrictEqual } from 'node:util'
import type { Tab, TabListener, TabOptions } from '../types'
import { ignore } from '../../system/log'
import type { Connection } from './connection'
import { CdpTab } from './tab'

/**
 * Hands out tabs. One that could be wiped clean is handed out again, since a new one costs a new process, in which
 * every script is compiled afresh.
 */
export class TabPool {
  readonly #spare: Promise<CdpTab | undefined>[] = []
  readonly #tabs = new Set<CdpTab>()

  constructor(
    private readonly connection: Connection,
    private readonly userAgent: string,
  ) {
    const { browser } = connection
    browser.on('Target.attachedToTarget', ({ sessionId, targetInfo, waitingForDebugger }) => {
      if (!waitingForDebugger) return
      const session = connection.session(sessionId)
      const owner = [...this.#tabs].find((tab) => tab.browserContextId === targetInfo.browserContextId)
      const adopting =
        targetInfo.type === 'shared_worker'
          ? owner?.adoptWorker(session, targetInfo)
          : targetInfo.openerId && owner?.adoptPopup(session)
      const starting = adopting || session.send('Runtime.runIfWaitingForDebugger')
      starting.catch(ignore('letting a new page start'))
    })
    // Without auto-attach, a popup or a shared worker would send its first request before we could pause it.
    const filter = [{ type: 'page' }, { type: 'shared_worker' }]
    const everyPage = { autoAttach: true, waitForDebuggerOnStart: true, flatten: true, filter }
    browser.send('Target.setAutoAttach', everyPage).catch(ignore('turning auto-attach on'))
  }

  async open(options: TabOptions, listener: TabListener): Promise<Tab> {
    const spare = await this.#spare.shift()
    const fits = spare?.isOpen && isDeepStrictEqual(spare.options, options)
    if (!fits) await spare?.close()
    const tab = fits ? spare : await CdpTab.open(this.connection, this.userAgent, options)
    for (const other of this.#tabs.add(tab)) if (!other.isOpen) this.#tabs.delete(other)
    tab.lend(listener, (wiped) => this.#spare.push(wiped))
    return tab
  }
}
