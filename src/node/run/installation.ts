import { defaultLaunchOptions, findBrowser, launchBrowser } from '../browser/index'
import type { BrowserInfo } from '../../shared/protocol/settings'
import { USUAL_SETTINGS } from './execute/browser-session'

export { listBrowsers } from '../browser/index'

/** Starts and stops the browser that a run would choose, unpacking the embedded one if need be. */
export async function tryDefaultBrowser(): Promise<BrowserInfo> {
  const { info } = await findBrowser({ headed: false })
  const browser = await launchBrowser(info, await defaultLaunchOptions(info, USUAL_SETTINGS, { debuggingPort: false }))
  await browser.close()
  return info
}
