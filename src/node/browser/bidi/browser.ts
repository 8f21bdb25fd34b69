import { once } from 'node:events'
import type { Browser, Tab, TabListener, TabOptions } from '../types'
import { ignore } from '../../system/log'
import { BidiConnection } from './connection'
import type { RequestEvent } from './requests'
import { BidiTab, type ContextEvent } from './tab'

const LARGEST_BODY = 100_000_000

/** Firefox, over WebDriver BiDi. The protocol has one stream of events, which this sorts by tab. */
export class BidiBrowser implements Omit<Browser, 'close'> {
  readonly #tabs = new Map<string, BidiTab>()
  readonly #owners = new Map<string, BidiTab>()

  private constructor(
    private readonly connection: BidiConnection,
    private readonly userAgent: string,
  ) {}

  static async connect(address: string): Promise<BidiBrowser> {
    const { WebSocket } = await import('ws')
    const socket = new WebSocket(`${address}/session`, { maxPayload: 0, perMessageDeflate: false })
    await once(socket, 'open')
    const connection = new BidiConnection(socket)
    // The driver answers `alert` and `confirm`. Any other dialog would block it.
    const unhandledPromptBehavior = { default: 'accept', prompt: 'dismiss' }
    const { capabilities } = await connection.send<{ capabilities: { userAgent: string } }>('session.new', {
      capabilities: { alwaysMatch: { acceptInsecureCerts: true, unhandledPromptBehavior } },
    })
    const browser = new BidiBrowser(connection, capabilities.userAgent)
    await Promise.all([
      connection.send('session.subscribe', { events: browser.#listen() }),
      connection.send('network.addDataCollector', { dataTypes: ['request'], maxEncodedDataSize: LARGEST_BODY }),
      connection.send('network.addIntercept', { phases: ['beforeRequestSent'] }),
    ])
    return browser
  }

  get isAlive(): boolean {
    return this.connection.isOpen
  }

  /** Gives the names of the events. */
  #listen(): string[] {
    const { connection } = this
    const loading =
      (isLoading: boolean) =>
      ({ context }: ContextEvent) =>
        this.#owners.get(context)?.setLoading(context, isLoading)
    const listeners = {
      'browsingContext.contextCreated': (event: ContextEvent) => {
        const tab = this.#tabs.get(event.userContext)
        if (tab) this.#owners.set(event.context, tab)
        tab?.contextCreated(event)
      },
      'browsingContext.contextDestroyed': ({ context }: ContextEvent) => {
        this.#owners.get(context)?.contextDestroyed(context)
      },
      'browsingContext.navigationStarted': loading(true),
      'browsingContext.navigationFailed': loading(false),
      'browsingContext.load': loading(false),
      'browsingContext.downloadWillBegin': (event: ContextEvent & { suggestedFilename: string }) => {
        loading(false)(event)
        this.#owners.get(event.context)?.listener.onDownload(event.suggestedFilename)
      },
      'script.message': ({ channel, data }: { channel: string; data: { value: unknown } }) =>
        this.#tabs.get(channel)?.listener.onMessage(String(data.value)),
      'network.beforeRequestSent': (event: RequestEvent) => {
        const tab = this.#owners.get(event.context)
        if (!event.isBlocked) return
        if (tab) tab.requestPaused(event)
        else
          connection
            .send('network.failRequest', { request: event.request.request })
            .catch(ignore('failing a request that belongs to no tab'))
      },
    }
    for (const [name, listener] of Object.entries(listeners)) connection.events.on(name, listener)
    connection.events.on('close', () =>
      this.#tabs.forEach(({ listener }) => listener.onGone('The browser closed unexpectedly.')),
    )
    return Object.keys(listeners)
  }

  async openTab(options: TabOptions, listener: TabListener): Promise<Tab> {
    const { userContext } = await this.connection.send<{ userContext: string }>('browser.createUserContext', {})
    const tab: BidiTab = new BidiTab(this.connection, userContext, this.userAgent, listener, () => {
      this.#tabs.delete(userContext)
      for (const [context, owner] of this.#owners) if (owner === tab) this.#owners.delete(context)
    })
    this.#tabs.set(userContext, tab)
    return tab.open(options)
  }
}
