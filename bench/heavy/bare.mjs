// The heavy apps' flows with no runner: one tab, and a frame for each test.
// Usage: node bench/heavy/bare.mjs <browser> <shell|chromium> <app's URL> <JSON file with each test's steps>
import { readFileSync } from 'node:fs'
import puppeteer from 'puppeteer-core'
import { STEP_TIMEOUT } from './flows.mjs'

/** Runs in the page, so it can use nothing from this module. */
async function runTest(steps, timeout) {
  const frame = Object.assign(document.createElement('iframe'), { src: '/', width: 1000, height: 660 })
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })))
  const { contentDocument: page, contentWindow: app } = frame

  async function until(step, look) {
    const deadline = performance.now() + timeout
    for (;;) {
      const found = look()
      if (found) return found
      if (performance.now() > deadline) throw new Error(`Timed out at ${JSON.stringify(step)}`)
      await new Promise((resolve) => setTimeout(resolve))
    }
  }

  const find = (selector, text = '') =>
    [...page.querySelectorAll(selector)].find((one) => one.textContent.includes(text))

  // No runner waits for a fade, so only animations that move the element count.
  const isMoving = (element) =>
    page
      .getAnimations()
      .some(
        ({ effect, playState }) =>
          playState === 'running' &&
          effect.target.contains(element) &&
          effect.getKeyframes().some((keyframe) => 'transform' in keyframe),
      )

  function isUncovered(element) {
    const { x, y, width, height } = element.getBoundingClientRect()
    return element.contains(page.elementFromPoint(x + width / 2, y + height / 2))
  }

  function ready(selector, text) {
    const element = find(selector, text)
    return element && !isMoving(element) && isUncovered(element) && element
  }

  function press(element) {
    const init = { bubbles: true, cancelable: true, view: app, detail: 1, pointerType: 'mouse' }
    for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'])
      element.dispatchEvent(new app.PointerEvent(type, init))
  }

  const run = {
    async click(step) {
      const element = await until(step, () => ready(step.selector, step.text))
      const { x, y, width, height } = element.getBoundingClientRect()
      app.performance.clearResourceTimings()
      press(page.elementFromPoint(x + width / 2, y + height / 2))
      if (!step.sends) return
      const url = new URL(step.sends.path, location.href).href
      await until(step, () => app.performance.getEntriesByName(url).some((entry) => entry.responseStatus === 200))
    },
    async type(step) {
      const field = await until(step, () => ready(step.selector))
      field.focus()
      for (const key of step.text) {
        field.dispatchEvent(new app.KeyboardEvent('keydown', { key, bubbles: true }))
        page.execCommand('insertText', false, key)
        field.dispatchEvent(new app.KeyboardEvent('keyup', { key, bubbles: true }))
        // Frameworks render in a microtask, which must run between keys as it does for a user.
        await Promise.resolve()
      }
    },
    count: (step) => until(step, () => page.querySelectorAll(step.selector).length === step.length),
    shows: (step) => until(step, () => find(step.selector, step.text)?.checkVisibility({ opacityProperty: true })),
    gone: (step) => until(step, () => !find(step.selector)),
  }
  for (const step of steps) await run[step.kind](step)
  frame.remove()
}

const [executablePath, kind, url, testsFile] = process.argv.slice(2)
const browser = await puppeteer.launch({
  executablePath,
  headless: kind === 'shell' ? 'shell' : true,
  defaultViewport: { width: 1040, height: 700 },
  pipe: true,
  args: ['--no-sandbox'],
})
try {
  const page = await browser.newPage()
  await page.goto(`${url}/blank.html`)
  for (const steps of JSON.parse(readFileSync(testsFile, 'utf8'))) await page.evaluate(runTest, steps, STEP_TIMEOUT)
} catch (error) {
  // The benchmark shows a failed run's standard output.
  console.log(error.message)
  process.exitCode = 1
} finally {
  await browser.close()
}
