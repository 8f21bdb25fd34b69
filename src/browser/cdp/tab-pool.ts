import { isDeepStrictEqual } from 'node:util'
import type { Tab, TabListener, TabOptions } from '../types'
import type { Connection } from './connection'
import { CdpTab } from './tab'

/**
 * Hands out tabs. One that could be wiped clean is handed out again, since a new one costs a new process, in which
 * every script is compiled afresh.
 */
export class TabPool {
  readonly #spare: Promise<CdpTab | undefined>[] = []

  constructor(
    private readonly connection: Connection,
    private readonly userAgent: string,
  ) {}

  async open(options: TabOptions, listener: TabListener): Promise<Tab> {
    const spare = await this.#spare.shift()
    const fits = spare?.isOpen && isDeepStrictEqual(spare.options, options)
    if (!fits) await spare?.close()
    const tab = fits ? spare : await CdpTab.open(this.connection, this.userAgent, options)
    tab.lend(listener, (wiped) => this.#spare.push(wiped))
    return tab
  }
}
