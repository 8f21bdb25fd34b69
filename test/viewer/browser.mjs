import assert from 'node:assert/strict'
import { chmodSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { test as anyTest } from 'node:test'
import puppeteer from 'puppeteer-core'
import { defaultLaunchOptions } from '../../src/node/browser/launch-options.ts'
import { freePort } from '../../src/node/system/ports.ts'
import { CLI, startNode } from '../support/cli.mjs'
import { eventually } from '../support/eventually.mjs'
import { fullChromium, ON_FULL_CHROMIUM } from '../support/full-chromium.mjs'
import { makeFolder } from '../support/project.mjs'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** The viewer opens in the browser that users have, so only that one is tested. */
export const test = (title, body) => anyTest(title, ON_FULL_CHROMIUM, body)

/** A page in a browser of the test's own, for what opens from disk. */
export async function openFromDisk(t, url) {
  // Leyland's own arguments keep the browser from calling home.
  const { args } = await defaultLaunchOptions(fullChromium, { chromeWebSecurity: true }, { debuggingPort: false })
  const browser = await puppeteer.launch({ executablePath: fullChromium.path, args })
  t.after(() => browser.close())
  const page = await browser.newPage()
  const requested = []
  page.on('request', (request) => /^https?:/.test(request.url()) && requested.push(request))
  await page.setViewport({ width: 1280, height: 800 })
  await page.goto(url)
  return {
    page,
    reachedNetwork: () => requested.filter((request) => request.failure()?.errorText !== 'csp').map((one) => one.url()),
  }
}

/** Starts a command that opens a window, with a headless browser in disguise that the test can also connect to. */
export async function startWithWindow(
  t,
  args,
  { cwd, env, launch = (browser) => [CLI, ...args, '--browser', browser] },
) {
  const [{ path }, port] = [fullChromium, await freePort()]
  const folder = makeFolder({ chromium: `#!/bin/sh\nexec "${path}" "$@" --headless --remote-debugging-port=${port}\n` })
  chmodSync(folder.path('chromium'), 0o755)
  const leyland = startNode(launch(folder.path('chromium')), {
    cwd,
    env: { LEYLAND_CACHE_FOLDER: folder.root, ...env },
  })
  t.after(() => (leyland.child.kill(), leyland.finished))
  let browser
  async function pageAt(pattern) {
    if (!browser?.connected)
      browser = await puppeteer.connect({ browserURL: `http://127.0.0.1:${port}`, defaultViewport: null })
    const page = (await browser.pages()).find((one) => pattern.test(one.url()))
    assert.ok(page, `no page is at ${pattern}`)
    return page
  }
  const ended = leyland.finished.then(({ output }) => assert.fail(`It ended:\n${output}`))
  ended.catch(() => {})
  return { ...leyland, pageAt: (pattern) => Promise.race([ended, eventually(() => pageAt(pattern))]) }
}

/** A person's hands and eyes on a viewer. Each step waits until it can be done. */
export function viewerOn(page) {
  const texts = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent))
  const handle = (selector, text = '') =>
    eventually(async () => {
      const index = (await texts(selector)).findIndex((one) => one.includes(text))
      assert.notEqual(index, -1, `no ${selector} holds "${text}" in: ${await texts('.viewer')}`)
      return (await page.$$(selector))[index]
    })
  const click = (selector, text) => eventually(async () => (await handle(selector, text)).click())
  return {
    page,
    texts,
    handle,
    click,
    /** Leyland then ends the browser, often before that has answered, so this can't be awaited. */
    close: () => void page.close().catch(() => {}),
    press: (label) => click(`button[aria-label="${label}"]`),
    tab: (name) => click('[role=tab]', name),
    chooseStore: (name) =>
      eventually(async () => assert.deepEqual(await page.select('[aria-label=Store]', name), [name])),
    sees: (selector, pattern) => eventually(async () => assert.match((await texts(selector)).join('\n'), pattern)),
    lacks: (selector, pattern) =>
      eventually(async () => assert.doesNotMatch((await texts(selector)).join('\n'), pattern)),
    async fill(label, text) {
      await (await handle(`input[aria-label="${label}"]`)).click({ count: 3 })
      await page.keyboard.press('Backspace')
      await page.keyboard.type(text)
    },
    /** Waits until `read`, given the snapshot's document, returns `expected`. */
    snapshotHas: (read, expected) =>
      eventually(async () =>
        assert.deepEqual(
          await page.evaluate(`(${read})(document.querySelector('.snapshot iframe').contentDocument)`),
          expected,
        ),
      ),
    async expectAccessible() {
      await page.evaluate(AXE)
      for (const theme of ['light', 'dark']) {
        await page.evaluate((name) => (document.documentElement.dataset.theme = name), theme)
        const { violations } = await page.evaluate(() =>
          window.axe.run({ exclude: ['iframe'] }, { iframes: false, preload: false }),
        )
        const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))
        assert.deepEqual(
          serious.map(({ id, nodes }) => `${theme} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
          [],
        )
      }
    },
  }
}
