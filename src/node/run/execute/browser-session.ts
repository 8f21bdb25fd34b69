import { isDeepStrictEqual } from 'node:util'
import { defaultLaunchOptions, findBrowser, launchBrowser, type Browser } from '../../browser/index'
import type { LaunchOptions } from '../../../shared/protocol/node-events'
import type { BrowserInfo, Settings } from '../../../shared/protocol/settings'
import { ignore } from '../../system/log'
import { inBackground } from '../../system/values'

type Adjust = (options: LaunchOptions) => Promise<LaunchOptions>

interface Launch {
  info: BrowserInfo
  options: LaunchOptions
  browser: Promise<Browser>
}

export const USUAL_SETTINGS = { chromeWebSecurity: true, hosts: null, userAgent: null }

/** The run's browser: started before the config is known, replaced if that guess was wrong or if it dies. */
export class BrowserSession {
  private launch: Promise<Launch | undefined> = Promise.resolve(undefined)
  private lastEnsured: Promise<unknown> = Promise.resolve()
  private isGuess = false
  private hasStarted = false
  private isClosed = false
  private readonly closing: Promise<void>[] = []

  /** Most configs change nothing about the launch, so it can overlap with loading them. */
  startEarly(request: { nameOrPath?: string; headed: boolean }): void {
    // A window that opens only to close again would be a nuisance.
    if (request.headed || this.hasStarted) return
    this.isGuess = true
    this.launch = findBrowser(request)
      .then(async ({ info }) =>
        this.start(info, await defaultLaunchOptions(info, USUAL_SETTINGS, { debuggingPort: false })),
      )
      .catch(ignore('starting the browser early'))
  }

  /** A live browser. `adjust` stands for the `before:browser:launch` handlers. */
  ensure(info: BrowserInfo, settings: Settings, adjust?: Adjust): Promise<Browser> {
    // Workers take turns, so that they don't each start one.
    const inTurn = (): Promise<Browser> => this.ensureNow(info, settings, adjust)
    return (this.lastEnsured = this.lastEnsured.then(inTurn, inTurn))
  }

  private async ensureNow(info: BrowserInfo, settings: Settings, adjust?: Adjust): Promise<Browser> {
    const current = await this.launch
    const running = (): Promise<Browser | undefined> | undefined =>
      current?.browser.catch(ignore('waiting for the browser that was started last'))
    const defaults = (): Promise<LaunchOptions> => defaultLaunchOptions(info, settings, { debuggingPort: !!adjust })
    const fits =
      !this.isGuess ||
      (!adjust && current?.info.path === info.path && isDeepStrictEqual(current.options, await defaults()))
    this.isGuess = false
    const browser = fits ? await running() : undefined
    if (browser?.isAlive) return browser

    this.discard()
    const options = await (adjust ? adjust(await defaults()) : defaults())
    const launch = this.start(info, options)
    this.launch = Promise.resolve(launch)
    return launch.browser
  }

  async close(): Promise<void> {
    this.isClosed = true
    this.discard()
    await Promise.all(this.closing)
  }

  private start(info: BrowserInfo, options: LaunchOptions): Launch {
    if (this.isClosed) throw new Error('The run has ended.')
    this.hasStarted = true
    return { info, options, browser: inBackground(launchBrowser(info, options)) }
  }

  private discard(): void {
    this.closing.push(
      this.launch.then(async (launch) => (await launch?.browser)?.close()).catch(ignore('closing the browser')),
    )
    this.launch = Promise.resolve(undefined)
  }
}
