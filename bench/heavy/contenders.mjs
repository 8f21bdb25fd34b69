import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { installFolder } from '../../scripts/install-folder.mjs'
import { makeFolder } from '../../test/support/project.mjs'
import { LEYLAND, passing } from '../measure.mjs'
import { STEP_TIMEOUT } from './flows.mjs'
import { playwrightSpec } from './specs.mjs'

const BARE = fileURLToPath(new URL('bare.mjs', import.meta.url))

function leyland({ folder }, browser, ...args) {
  return passing([...LEYLAND, 'run', '--workers', '1', '--browser', browser.name, ...args], folder.root)
}

async function playwright({ url, suite }, browser) {
  const rivals = await installFolder('bench/rivals')
  const use = { baseURL: url, viewport: { width: 1000, height: 660 }, launchOptions: { executablePath: browser.path } }
  const config = { use, expect: { timeout: STEP_TIMEOUT } }
  const folder = makeFolder({ 'playwright.config.js': `module.exports = ${JSON.stringify(config)}` }, 'leyland-bench-')
  symlinkSync(rivals, folder.path('node_modules'), 'junction')
  for (const { name, steps, tests } of suite) folder.write(`${name}.spec.js`, playwrightSpec(steps, tests))
  return passing([process.execPath, join(rivals, '@playwright/test/cli.js'), 'test', '--workers=1'], folder.root)
}

function cypress({ folder }, browser, options) {
  const isShell = browser.kind === 'shell'
  const measure = passing([options.cypress, 'run', '--browser', isShell ? 'electron' : browser.path], folder.root)
  return async () => ({ ...(await measure()), note: isShell ? 'on Electron' : '' })
}

function bare({ url, suite }, browser) {
  const everyTest = suite.flatMap(({ steps, tests }) => Array(tests).fill(steps))
  const folder = makeFolder({ 'tests.json': everyTest }, 'leyland-bench-')
  return passing([process.execPath, BARE, browser.path, browser.kind, url, folder.path('tests.json')])
}

/** `prepare(project, browser, options)` gives a measurement of that contender. */
export const CONTENDERS = {
  leyland: { title: 'Leyland', prepare: (project, browser) => leyland(project, browser) },
  'fast-forward': {
    title: 'Leyland, --fast-forward',
    prepare: (project, browser) => leyland(project, browser, '--fast-forward'),
  },
  playwright: { title: 'Playwright', prepare: playwright },
  cypress: { title: 'Cypress', prepare: cypress },
  bare: { title: 'Bare script', prepare: bare },
}
