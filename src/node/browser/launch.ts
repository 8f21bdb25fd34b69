import { spawn } from 'node:child_process'
import type { ChildProcess } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { LaunchOptions } from '../../shared/protocol/node-events'
import type { BrowserInfo } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { cleanUpIfKilled } from '../system/janitor'
import { firefox } from './bidi/firefox'
import { chromium } from './cdp/chromium'
import { findEmbeddedBrowser } from './embedded'
import type { Browser } from './types'

const LONGEST_START = 60_000
const STDERR_KEPT = 2000

function kill(child: ChildProcess): void {
  try {
    // The browser leads a process group, which holds its renderers too.
    if (child.pid) process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL')
  } catch {
    // It has ended already.
  }
}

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
  if (options.extensions.length > 0) {
    throw new UserError(
      "before:browser:launch added browser extensions, which Leyland can't load: each spec runs in a private context. Remove them.",
    )
  }
  const embedded = findEmbeddedBrowser()
  const env = { ...process.env, ...(embedded?.path === info.path && embedded.prepare()), ...options.env }
  const family = info.family === 'firefox' ? firefox : chromium
  const profile = mkdtempSync(join(tmpdir(), 'leyland-profile-'))
  const args = family.prepare(profile, options)
  const child = spawn(info.path, args, {
    env,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
  })
  let output = ''
  child.stderr!.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-STDERR_KEPT)))
  const ended = new Promise<void>((resolve) =>
    child.on('exit', () => resolve()).on('error', (error) => resolve(void (output = error.message))),
  )
  const callOff = cleanUpIfKilled({ pid: child.pid && -child.pid, folder: profile })
  const cleanUp = (): void => {
    kill(child)
    callOff()
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  }
  process.on('exit', cleanUp)
  const close = async (): Promise<void> => {
    kill(child)
    await ended
    process.off('exit', cleanUp)
    cleanUp()
  }

  const timer = setTimeout(() => kill(child), LONGEST_START)
  try {
    const browser = await family.connect(child)
    return {
      get isAlive() {
        return browser.isAlive
      },
      openTab: (tabOptions, listener) => browser.openTab(tabOptions, listener),
      close,
    }
  } catch {
    await close()
    throw explainFailure(info, output)
  } finally {
    clearTimeout(timer)
  }
}
