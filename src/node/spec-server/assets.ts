import type { Tab } from '../browser'
import type { Asset } from '../../shared/timeline/trace'
import { mimeTypeOf } from './mime'

const LARGEST_BASE64 = 4_000_000

function typeOf(url: string, { isText, base64 }: { isText: boolean; base64: string }): string {
  const start = Buffer.from(base64.slice(0, 1000), 'base64').toString()
  if (/^\s*<(\?xml|svg|!)/i.test(start)) return 'image/svg+xml'
  return isText ? 'text/css' : mimeTypeOf(new URL(url).pathname) || 'image/png'
}

/** Copies what a page has loaded out of the browser, so that no request is made a second time. */
export async function keepResources(tab: Tab, urls: string[], assets: Map<string, Asset>): Promise<void> {
  const keep = async (url: string): Promise<void> => {
    const content = await tab.loadedResource(url)
    if (content && content.base64.length <= LARGEST_BASE64)
      assets.set(url, { type: typeOf(url, content), base64: content.base64 })
  }
  // A preloaded script counts as a link's resource too.
  await Promise.all(urls.filter((url) => !assets.has(url) && !/\.[cm]?[jt]sx?($|\?)/.test(url)).map(keep))
}

export function pickAssets(assets: Map<string, Asset>, urls: Iterable<string>): Record<string, Asset> {
  return Object.fromEntries([...urls].flatMap((url) => (assets.has(url) ? [[url, assets.get(url)!]] : [])))
}
