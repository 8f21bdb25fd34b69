import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import type { Tab } from '../browser'
import { createLink, type Link } from '../../shared/protocol/link'
import { VIEWER_RECEIVE_HOOK } from '../../shared/protocol/viewer'
import type {
  InspectApi,
  OpenApi,
  Preferences,
  ViewerApi,
  ViewerBoot,
  ViewerEvent,
  ViewerHostApi,
} from '../../shared/protocol/viewer'
import type { Base64 } from '../../shared/protocol/http'
import { readJsonFile, userCacheFolder, writeAtomically } from '../system/files'
import { ignore, log, logMessage } from '../system/log'

const PREFERENCES_VERSION = 1

const preferencesFile = (): string => join(userCacheFolder(), 'viewer.json')

function readPreferences(): Preferences {
  try {
    const { version, shown = {}, theme } = readJsonFile(preferencesFile()) as Preferences & { version: number }
    if (version === PREFERENCES_VERSION) return { shown, theme }
  } catch (error) {
    // Usually none have been saved yet.
    ignore("reading the viewer's preferences")(error)
  }
  return { shown: {} }
}

function savePreferences({ shown, theme }: Preferences): void {
  writeAtomically(preferencesFile(), JSON.stringify({ version: PREFERENCES_VERSION, shown, theme }))
}

/** Node's end of a live viewer. The viewer's page may be loaded many times, and each time catches up from here. */
export class ViewerLink {
  /** The person has closed the viewer's tab, or it has died. */
  onGone: (cause: string) => void = () => {}
  /** The person has reloaded it. */
  onReload: () => void = () => {}
  #events: ViewerEvent[] = []
  #page: { token: string; link: Link<ViewerApi>; isConnected: boolean } | undefined

  constructor(
    private readonly mode: 'open' | 'inspect',
    private readonly api: OpenApi | InspectApi,
  ) {}

  /** Starts talking to a page that is about to load. Only that page learns the token. */
  bootFor(tab: Tab): ViewerBoot {
    const connect: ViewerHostApi['connect'] = () => {
      page.isConnected = true
      return { events: [...this.#events], preferences: readPreferences() }
    }
    const post = (message: string): void => {
      if (this.#page !== page) return
      logMessage(log.link, 'viewer', '→', message)
      tab.call(VIEWER_RECEIVE_HOOK, message)
    }
    const link = createLink<ViewerApi, ViewerHostApi>({ ...this.api, connect, savePreferences }, post)
    const page = (this.#page = { token: randomUUID(), link, isConnected: false as boolean })
    return { mode: this.mode, token: page.token }
  }

  receive(message: string): void {
    if (!this.#page || !message.startsWith(this.#page.token)) return
    const text = message.slice(this.#page.token.length)
    logMessage(log.link, 'viewer', '←', text)
    this.#page.link.receive(text)
  }

  send(event: ViewerEvent): void {
    this.#events.push(event)
    if (this.#page?.isConnected) this.#page.link.remote.receive(event)
  }

  /** Forgets the current page and its events, so that the next page starts empty. */
  startAfresh(): void {
    this.#events = []
    this.#page = undefined
  }

  async captureApp(tab: Tab): Promise<Base64> {
    const { remote } = this.#page!.link
    const { width, height } = await remote.showOnlyApp(true)
    try {
      await tab.setViewport(width, height)
      return await tab.capture()
    } finally {
      await Promise.all([tab.resetViewport(), remote.showOnlyApp(false)])
    }
  }
}
