import { test } from 'node:test'
import { isHeadlessShell, listBrowsers } from '../../src/node/browser/find.ts'
import { skipIfMissing } from './tools.mjs'

const isFull = (browser) => browser.family === 'chromium' && !isHeadlessShell(browser)

/** Chrome, Chromium or Edge as users have it. Its storage, cookies and permissions differ from a headless shell's. */
export const fullChromium = (await listBrowsers()).find(isFull)

/** The options of a test that needs it. */
export const ON_FULL_CHROMIUM = skipIfMissing(fullChromium ? undefined : 'Neither Chrome nor Chromium is installed.')

/** Declares the tests of another file, with that browser as the default. */
export async function repeatOnFullChromium(url) {
  if (!fullChromium) return test('the same on full Chromium', ON_FULL_CHROMIUM)
  process.env.LEYLAND_BROWSER = fullChromium.path
  await import(url)
}
