// The to-do flow with no runner: one tab, a frame for each test, and nothing checked but the outcome.
// Usage: node bench/floor.mjs <browser> <app's URL> <tests> <tabs>
import puppeteer from 'puppeteer-core'

async function runTests(count) {
  const until = async (isMet) => {
    while (!isMet()) await new Promise((resolve) => setTimeout(resolve))
  }
  for (let test = 0; test < count; test++) {
    const frame = Object.assign(document.createElement('iframe'), { src: '/index.html', width: 1000, height: 660 })
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })))
    const page = frame.contentDocument
    const status = () => page.querySelector('[role=status]').textContent
    await until(() => status() === '0 left')
    for (const title of ['Buy milk', 'Call the bank']) {
      page.querySelector('[name=title]').focus()
      for (const key of title) page.execCommand('insertText', false, key)
      page.querySelector('form').requestSubmit()
    }
    await until(() => page.querySelectorAll('li').length === 2)
    page.querySelector('li input').click()
    await until(() => status() === '1 left')
    frame.remove()
  }
}

const [executablePath, url, tests, tabs] = process.argv.slice(2)
const browser = await puppeteer.launch({ executablePath, headless: 'shell', pipe: true, args: ['--no-sandbox'] })
await Promise.all(
  Array.from({ length: tabs }, async () => {
    const page = await browser.newPage()
    await page.goto(`${url}/blank.html`)
    await page.evaluate(runTests, tests / tabs)
  }),
)
await browser.close()
