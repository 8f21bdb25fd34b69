import type { Tab } from '../types'
import { ignore } from '../../system/log'
import type { Session } from './connection'

export async function placeWindow(page: Session, targetId: string, place: 'left' | 'right' | 'full'): Promise<void> {
  const { browser } = page.connection
  const { windowId } = await browser.send('Browser.getWindowForTarget', { targetId })
  if (place === 'full')
    return browser.send('Browser.setWindowBounds', { windowId, bounds: { windowState: 'maximized' } })
  const expression = '[screen.availWidth, screen.availHeight]'
  const [whole, height] = (await page.send('Runtime.evaluate', { expression, returnByValue: true })).result
    .value as number[]
  const width = Math.floor(whole / 2)
  await browser.send('Browser.setWindowBounds', {
    windowId,
    bounds: { left: place === 'left' ? 0 : width, top: 0, width, height },
  })
}

export async function loadedResource(
  page: Session,
  frameIds: string[],
  url: string,
): ReturnType<Tab['loadedResource']> {
  const reads = frameIds.map((frameId) => page.send('Page.getResourceContent', { frameId, url }))
  const found = await Promise.any(reads).catch(ignore('reading a resource that the page has loaded'))
  if (!found) return undefined
  const { content, base64Encoded } = found
  return { base64: base64Encoded ? content : Buffer.from(content).toString('base64'), isText: !base64Encoded }
}
