import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { findBrowser, type Browser, type Tab } from '../browser/index'
import { keepResources, openViewerTab, pickAssets, ServerEvents, ViewerLink } from '../spec-server/index'
import { createLink } from '../../shared/protocol/link'
import { RECEIVE_HOOK, SEND_BINDING } from '../../shared/protocol/rpc'
import type { Settings } from '../../shared/protocol/settings'
import { TRACE_EXTENSION } from '../../shared/protocol/trace'
import { UserError } from '../../shared/protocol/user-error'
import type { InspectedApi, InspectedHostApi } from '../../shared/protocol/viewer'
import { Redactor } from '../report/redactor'
import { writeTrace } from '../report/trace-file'
import { ignore, log, logMessage } from '../system/log'
import { builtFile } from '../system/own-package'
import { messageOf } from '../system/values'
import { RecordingBuilder, type Asset } from '../../shared/timeline/trace'
import { BrowserSession, USUAL_SETTINGS } from '../run/execute/browser-session'
import { superviseCommand } from '../run/execute/supervise'

export interface InspectOptions {
  browser?: string
  kukerServer?: string
  emitterPort?: number
  mask?: string[] | false
}

const doNothing = (): void => {}
const SHARED_OPTIONS = { bindingName: SEND_BINDING, pauseScripts: false }

function readUrl(given: string): string {
  const url = URL.parse(/^[a-z]+:\/\//i.test(given) ? given : `http://${given}`)
  if (url && /^(https?|file):$/.test(url.protocol)) return url.href
  throw new UserError(`\`${given}\` is not an address to inspect. Give one such as http://localhost:3000.`)
}

/** One app in an ordinary tab, and the recording of all that it does. */
class Inspection {
  private tab!: Tab
  private url = ''
  private pageFacts = ''
  private readonly builder = new RecordingBuilder()
  private readonly assets = new Map<string, Asset>()
  private readonly redactor: Redactor
  readonly page = createLink<InspectedApi, InspectedHostApi>(
    {
      trace: (chunk) => {
        this.builder.add(chunk)
        this.viewer.send({ type: 'assets', assets: pickAssets(this.assets, chunk.resources) })
        this.viewer.send({ type: 'trace', id: '', attempt: 0, chunk })
      },
      secret: (text, kind) => this.redactor.learn({ text, kind }),
      keepResources: (urls) => keepResources(this.tab, urls, this.assets),
      pageChanged: (url, stores) => {
        if (this.pageFacts !== (this.pageFacts = JSON.stringify([url, stores])))
          this.viewer.send({ type: 'page', url, stores })
      },
    },
    (message) => {
      logMessage(log.link, 'app', '→', message)
      this.tab.call(RECEIVE_HOOK, message)
    },
  )
  readonly viewer = new ViewerLink('inspect', {
    dispatch: (store, action) => this.page.remote.dispatch(store, action),
    saveTrace: () => this.save(),
  })

  constructor({ mask = [] }: InspectOptions) {
    this.redactor = new Redactor({ mask })
  }

  async start(browser: Browser, url: string): Promise<void> {
    this.url = url
    const downloadsFolder = process.cwd()
    const preloadScript = readFileSync(builtFile('inspected.js'), 'utf8')
    const panel = await openViewerTab(browser, { ...SHARED_OPTIONS, downloadsFolder, preloadScript: '' }, this.viewer)
    this.tab = await browser.openTab(
      { ...SHARED_OPTIONS, downloadsFolder, preloadScript, use: 'browsing' },
      {
        onRequest: doNothing,
        onResponse: doNothing,
        onFrameRemoved: doNothing,
        onDownload: doNothing,
        onMessage: (message) => {
          logMessage(log.link, 'app', '←', message)
          this.page.receive(message)
        },
        // The recording stays, so that it can still be read and saved.
        onGone: (cause) => this.viewer.send({ type: 'notice', message: cause }),
      },
    )
    await Promise.all([this.tab.placeWindow('left'), panel.placeWindow('right')])
    await this.tab.navigate(url).catch((error: unknown) => {
      throw new UserError(`${messageOf(error)}. Start the app, or correct the address.`)
    })
  }

  private async save(): Promise<string> {
    const cookies = (await this.tab.cookies().catch(ignore('reading the cookies to mask'))) ?? []
    for (const { value } of cookies) this.redactor.learn({ text: value, kind: 'cookie' })
    const file = resolve(`leyland-${new Date().toISOString().replace(/[:.]/g, '-')}${TRACE_EXTENSION}`)
    const recording = { ...this.builder.recording, assets: Object.fromEntries(this.assets) }
    await writeTrace(file, { title: [this.redactor.address(this.url)] }, recording, this.redactor)
    return file
  }
}

/** `leyland inspect`. Resolves to the exit code once the person has closed the panel. */
export function inspectInThisProcess(address: string, options: InspectOptions): Promise<number> {
  return superviseCommand(async ({ screen, resources }) => {
    const url = readUrl(address)
    const [session, servers, inspection] = [new BrowserSession(), new ServerEvents(), new Inspection(options)]
    resources.push(session, { close: async () => servers.stop() })
    const { info } = await findBrowser({ nameOrPath: options.browser, headed: true })
    if (info.family === 'firefox') throw new UserError('`leyland inspect` needs Chrome, Chromium or Edge.')
    const closed = new Promise((resolve) => (inspection.viewer.onGone = resolve))
    await inspection.start(await session.ensure(info, USUAL_SETTINGS as Settings), url)
    servers.listener = (message) => inspection.page.remote.serverEvent(message)
    await servers.start({
      observe: true,
      emitterPort: options.emitterPort ?? null,
      kukerServer: options.kukerServer ?? null,
    })
    screen.print(`Inspecting ${url}. Close the panel to end.`)
    await closed
  })
}
