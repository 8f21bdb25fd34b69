import { once } from 'node:events'
import { readFileSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { installFolder } from '../scripts/install-folder.mjs'
import { configWith, makeFolder } from '../test/support/project.mjs'
import { browserPath, LEYLAND, passing } from './measure.mjs'

const EXAMPLE = fileURLToPath(new URL('../examples/todo/', import.meta.url))
const FLOOR = fileURLToPath(new URL('floor.mjs', import.meta.url))

const cypressSpec = (tests) => `for (let test = 1; test <= ${tests}; test++) it('adds and checks items ' + test, () => {
  cy.intercept('GET', '/api/todos', [])
  cy.visit('/index.html')
  cy.get('[role=status]').should('have.text', '0 left')
  cy.get('[name=title]').type('Buy milk{enter}', { delay: 0 }).type('Call the bank{enter}', { delay: 0 })
  cy.get('li').should('have.length', 2)
  cy.get('li input').first().click()
  cy.get('[role=status]').should('have.text', '1 left')
})`

const playwrightSpec = (tests) => `import { expect, test } from '@playwright/test'

for (let index = 1; index <= ${tests}; index++) test('adds and checks items ' + index, async ({ page }) => {
  await page.route('/api/todos', (route) => route.fulfill({ json: [] }), { times: 1 })
  await page.goto('/index.html')
  await expect(page.locator('[role=status]')).toHaveText('0 left')
  await page.locator('[name=title]').pressSequentially('Buy milk\\n')
  await page.locator('[name=title]').pressSequentially('Call the bank\\n')
  await expect(page.locator('li')).toHaveCount(2)
  await page.locator('li input').first().click()
  await expect(page.locator('[role=status]')).toHaveText('1 left')
})`

async function serveExample() {
  await installFolder('examples')
  // Running the example bundles its app.
  await passing([...LEYLAND, 'run'], EXAMPLE)()
  const answers = {
    '/index.html': ['text/html', readFileSync(`${EXAMPLE}index.html`)],
    '/dist/app.js': ['text/javascript', readFileSync(`${EXAMPLE}dist/app.js`)],
    '/api/todos': ['application/json', '[]'],
  }
  const server = createServer(({ url, headers }, response) => {
    const [type, body] = answers[url] ?? ['text/html', '<!doctype html><body>']
    // As static file servers do.
    const etag = url.startsWith('/api') ? {} : { etag: '"1"' }
    if (headers['if-none-match']) response.writeHead(304, etag).end()
    else response.writeHead(200, { 'content-type': type, ...etag }).end(body)
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return `http://localhost:${server.address().port}`
}

let serving

/** The example app's flow, in a project for each runner. Each method gives a measurement of one of them. */
export async function todoProject({ specs, testsEach }) {
  const [baseURL, executablePath] = [await (serving ??= serveExample()), await browserPath()]
  const rivals = await installFolder('bench/rivals')
  const use = { baseURL, viewport: { width: 1000, height: 660 }, launchOptions: { executablePath } }
  const folder = makeFolder(
    {
      'cypress/cypress.config.js': configWith(`baseUrl: '${baseURL}'`),
      'playwright/playwright.config.js': `module.exports = ${JSON.stringify({ use })}`,
    },
    'leyland-bench-',
  )
  symlinkSync(rivals, folder.path('playwright/node_modules'), 'junction')
  for (let index = 0; index < specs; index++) {
    folder.write(`cypress/cypress/e2e/todo-${index}.cy.js`, cypressSpec(testsEach))
    folder.write(`playwright/todo-${index}.spec.js`, playwrightSpec(testsEach))
  }
  const playwright = [process.execPath, join(rivals, '@playwright/test/cli.js'), 'test']
  return {
    folder,
    leyland: (...args) => passing([...LEYLAND, 'run', ...args], folder.path('cypress')),
    cypress: (path) => passing([path, 'run'], folder.path('cypress')),
    playwright: (workers) => passing([...playwright, `--workers=${workers}`], folder.path('playwright')),
    floor: (tabs) => passing([process.execPath, FLOOR, executablePath, baseURL, specs * testsEach, tabs]),
  }
}
