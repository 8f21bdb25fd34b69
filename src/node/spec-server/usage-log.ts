import { headerText } from '../../shared/protocol/http'
import { INTERNAL_PATH, type HostApi } from '../../shared/protocol/rpc'
import type { Settings, SpecFile } from '../../shared/protocol/settings'
import type { BrowserUsage, LoadedResource, ServedText, SpecUsage } from '../../shared/protocol/usage'
import { ignore } from '../system/log'
import type { Client } from './network/client'
import type { FileOrigin } from './network/file-origin'
import { fittedOffsets } from './network/fitted-offsets'
import { isSameSite } from './network/sites'
import { snapshotPathOf } from './snapshot-file'

type NotedCalls = 'task' | 'exec' | 'request' | 'readSnapshot' | 'saveSession' | 'savedSession'

const FETCH_OPTIONS = {
  timeout: 10_000,
  followRedirect: true,
  retryOnNetworkFailure: true,
  retryOnStatusCodeFailure: false,
}
const LOOPBACK = /^(.*\.)?localhost$|^127\.|^\[::1\]$/

/** Notes what one spec uses on Node's side, for `--track-impact`. */
export class UsageLog {
  readonly #read = new Set<string>()
  readonly #written = new Set<string>()
  readonly #requested = new Set<string>()
  readonly #taskArguments = new Set<string>()
  readonly #savedSessions = new Set<string>()
  readonly #restoredSessions = new Set<string>()
  #hasExec = false

  constructor(
    private readonly settings: Settings,
    private readonly spec: SpecFile,
    private readonly files: FileOrigin,
  ) {}

  /** What the spec has written itself is no input. */
  readonly onFile = (file: string, use: 'read' | 'replace'): void => {
    if (use === 'replace') this.#written.add(file)
    else if (!this.#written.has(file)) this.#read.add(file)
  }

  noting<Api extends Pick<HostApi, NotedCalls>>(api: Api): Api {
    const noted: Pick<HostApi, NotedCalls> = {
      task: (call) => {
        this.#taskArguments.add(JSON.stringify(call.argument) ?? '')
        return api.task(call)
      },
      exec: (...args) => {
        this.#hasExec = true
        return api.exec(...args)
      },
      request: (request, options) => {
        this.#requested.add(request.url)
        return api.request(request, options)
      },
      readSnapshot: (key) => {
        this.#read.add(snapshotPathOf(this.spec))
        return api.readSnapshot(key)
      },
      saveSession: (session) => {
        this.#savedSessions.add(session.id)
        return api.saveSession(session)
      },
      savedSession: async (id) => {
        const session = await api.savedSession(id)
        if (session && !this.#savedSessions.has(id)) this.#restoredSessions.add(id)
        return session
      },
    }
    return { ...api, ...noted }
  }

  async #fetch(url: string, client: Client): Promise<ServedText | undefined> {
    const request = { method: 'GET', url, headers: { accept: '*/*', 'sec-fetch-dest': 'script' } }
    const hops = await client.fetch(request, FETCH_OPTIONS).catch(ignore(`fetching ${url} to track its use`))
    const response = hops?.at(-1)?.response
    if (response?.status !== 200) return undefined
    const text = new TextDecoder().decode(Buffer.from(response.body, 'base64'))
    const { modifyObstructiveCode, experimentalModifyObstructiveThirdPartyCode: followsRenaming } = this.settings
    return {
      text,
      mapUrl: headerText(response.headers, 'sourcemap') || headerText(response.headers, 'x-sourcemap') || undefined,
      get fitted() {
        return modifyObstructiveCode ? fittedOffsets(text, followsRenaming) : undefined
      },
    }
  }

  /** `isOwn` tells the addresses of Leyland's own scripts and of the spec's. */
  usage(browser: BrowserUsage, client: Client, isOwn: (url: string) => boolean): SpecUsage {
    const { files } = this
    const requested = [...this.#requested].map((url): LoadedResource => ({ url, kind: 'other', runs: [] }))
    const loaded = [...browser.resources, ...requested].filter(({ url }) => URL.canParse(url))
    const pages = loaded.filter(({ kind }) => kind === 'document').map(({ url }) => url)
    const appPages = this.settings.baseUrl ? [this.settings.baseUrl, ...pages] : pages
    return {
      ...browser,
      resources: loaded.filter(({ url }) => !new URL(url).pathname.startsWith(INTERNAL_PATH) && !isOwn(url)),
      readFiles: [...this.#read],
      hasExec: this.#hasExec,
      taskArguments: [...this.#taskArguments],
      savedSessions: [...this.#savedSessions],
      restoredSessions: [...this.#restoredSessions],
      isThirdParty: (url) => !LOOPBACK.test(new URL(url).hostname) && !appPages.some((page) => isSameSite(url, page)),
      fileAt: (url) => (files.serves(url) ? files.pathOf(url) : undefined),
      fetch: (url) => this.#fetch(url, client),
    }
  }
}
