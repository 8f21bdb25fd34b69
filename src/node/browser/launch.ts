import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { LaunchOptions } from '../../shared/protocol/node-events'
import type { BrowserInfo } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { ignore } from '../system/log'
import { ProcessTree } from '../system/process-tree'
import { firefox } from './bidi/firefox'
import { chromium } from './cdp/chromium'
import { findEmbeddedBrowser } from './embedded'
import type { Browser } from './types'

const LONGEST_START = 60_000
const STDERR_KEPT = 2000

function explainFailure(info: BrowserInfo, output: string): UserError {
  const remedy =
    info.family === 'chromium' && /sandbox/i.test(output)
      ? "This system doesn't allow Chromium's sandbox. Install Chrome or Chromium from the system's packages, allow unprivileged " +
        'user namespaces, or add --no-sandbox to the arguments in before:browser:launch.'
      : /display|X server/i.test(output)
        ? 'There is no display to show a window on. Run this on a desktop, or under xvfb-run.'
        : 'Check that it runs by itself, or choose another with --browser.'
  return new UserError(
    [`${info.displayName} (${info.path}) did not start.`, output.trim(), remedy].filter(Boolean).join('\n\n'),
  )
}

export async function launchBrowser(info: BrowserInfo, options: LaunchOptions): Promise<Browser> {
  const embedded = findEmbeddedBrowser()
  const env = { ...process.env, ...(embedded?.path === info.path && embedded.prepare()), ...options.env }
  const family = info.family === 'firefox' ? firefox : chromium
  const profile = mkdtempSync(join(tmpdir(), 'leyland-profile-'))
  const args = family.prepare(profile, options)
  const tree = new ProcessTree(info.path, args, {
    env,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    folder: profile,
  })
  const { child } = tree
  let output = ''
  child.stderr!.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-STDERR_KEPT)))
  child.on('error', (error) => (output = error.message))

  const timer = setTimeout(() => tree.signal('SIGKILL'), LONGEST_START)
  try {
    const browser = await family.connect(child)
    return {
      get isAlive() {
        return browser.isAlive
      },
      openTab: (tabOptions, listener) => browser.openTab(tabOptions, listener),
      close: () => tree.end(),
    }
  } catch (error) {
    // The browser's own output explains more than the broken connection does.
    ignore('connecting to the browser')(error)
    await tree.end()
    throw explainFailure(info, output)
  } finally {
    clearTimeout(timer)
  }
}
