import type { Browser, PausedRequest, Tab, TabOptions } from '../browser'
import { INTERNAL_PATH } from '../../shared/protocol/rpc'
import { ignore } from '../system/log'
import { internalScript, runnerPage, script } from './internal-pages'
import type { ViewerLink } from './viewer-link'

/** Nothing listens there: its requests are answered before they leave the browser. */
const PAGE = `http://leyland.localhost${INTERNAL_PATH}`

/** A tab with the viewer alone: the list of specs, or the panel of `leyland inspect`. */
export async function openViewerTab(browser: Browser, options: TabOptions, viewer: ViewerLink): Promise<Tab> {
  async function answer(paused: PausedRequest): Promise<void> {
    const { url } = paused.request
    if (url === PAGE && paused.frameLevel === 'top') return paused.fulfill(runnerPage(undefined, viewer.bootFor(tab)))
    const code = url.startsWith(PAGE) && internalScript(url.slice(PAGE.length))
    if (url.endsWith('connect.js')) await tab.exposeBinding()
    return code ? paused.fulfill(script(code)) : paused.fail('Aborted')
  }

  const tab = await browser.openTab(options, {
    onMessage: (message) => viewer.receive(message),
    onRequest: (paused) => void answer(paused).catch(ignore("answering the viewer's request")),
    onResponse: (paused) => void paused.proceed().catch(ignore('passing a response on to the viewer')),
    onFrameRemoved: () => {},
    onDownload: () => {},
    onGone: (cause) => viewer.onGone(cause),
  })
  await tab.pauseRequestsWith('')
  await tab.navigate(PAGE)
  return tab
}
