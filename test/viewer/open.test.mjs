import assert from 'node:assert/strict'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { makeComponentProject } from '../component/support.mjs'
import { PACKAGE_ROOT } from '../support/cli.mjs'
import { eventually } from '../support/eventually.mjs'
import { configWith, makeFolder, makeProject } from '../support/project.mjs'
import { startWithWindow, test, viewerOn } from './browser.mjs'
import { exercisePanel, expectFiltersRemembered, serveShop, SHOP_STEPS } from './shop.mjs'

const SPECS = {
  'cypress/e2e/shop.cy.js': `it('buys tea', () => {\n${SHOP_STEPS}\n})`,
  'cypress/support/word.js': "export const word = 'Shop'",
  'cypress/e2e/words.cy.js': `import { word } from '../support/word'
describe('the heading', () => {
  it('has the word', () => { cy.visit('/'); cy.get('h1', { timeout: 100 }).should('have.text', word) })
  it('is pictured', () => { cy.visit('/'); cy.viewport(400, 300); cy.screenshot('picture', { capture: 'viewport' }) })
})`,
  'cypress/e2e/steps.cy.js': `it('pauses', () => {
  const add = cy.spy((a, b) => a + b).as('add')
  cy.visit('/').then(() => add(1, 2))
  cy.wrap('the subject').debug().pause()
  cy.log('one')
  cy.log('two')
  cy.get('never', { timeout: 600000 })
})
it('comes later', () => {})`,
}

async function openShop(t, options) {
  const config = configWith(`baseUrl: 'http://localhost:${await serveShop(t)}'`)
  const project = makeProject({ ...SPECS, 'cypress.config.js': config, code: '#!/bin/sh\necho "$@" > edited' })
  chmodSync(project.path('code'), 0o755)
  const leyland = await startWithWindow(t, ['open'], {
    cwd: project.root,
    env: { LAUNCH_EDITOR: project.path('code') },
    ...options,
  })
  const page = await leyland.pageAt(/__leyland/)
  await page.setViewport({ width: 1280, height: 800 })
  return { project, leyland, viewer: viewerOn(page) }
}

const ended = (viewer, passed, failed) =>
  viewer.sees('header', new RegExp(`\\.cy\\.jsx?${passed}${failed}(Run all tests)?Run again`))

test('lists specs, runs one beside the live app, and has the whole panel', async (t) => {
  const { viewer, leyland } = await openShop(t)
  await viewer.sees('.specs', /shop.cy.js.*steps.cy.js.*words.cy.js/)
  await viewer.expectAccessible()
  await viewer.tab('Component')
  await viewer.sees('.notice', /support file/)
  await viewer.fill('Search specs', 'e2e sho')
  await viewer.lacks('.specs', /words/)
  await viewer.page.keyboard.press('Enter')
  await ended(viewer, 1, 0)
  await viewer.sees('.live .size', /1000 × 660 · \d\d%/)

  await viewer.press('Pick a selector')
  const app = viewer.page.frames().find((frame) => frame.url().endsWith('/') && frame.parentFrame())
  const [frame, button] = [
    await (await viewer.handle('.aut-iframe')).boundingBox(),
    await app.$eval('button', (one) => one.getBoundingClientRect().toJSON()),
  ]
  const scale = frame.width / 1000
  await viewer.page.mouse.click(frame.x + (button.x + 8) * scale, frame.y + (button.y + 8) * scale)
  await viewer.sees('.preview [role=status]', /^1 match$/)
  assert.equal(await viewer.page.$eval('[aria-label=Selector]', ({ value }) => value), '[data-cy="add"]')
  assert.equal(await app.$$eval('li', ({ length }) => length), 1)
  await viewer.expectAccessible()
  await viewer.press('Pick a selector')

  await viewer.page.setViewport({ width: 1280, height: 1600 })
  await exercisePanel(viewer)
  await Promise.all([viewer.page.waitForNavigation(), viewer.press('Run again')])
  await ended(viewer, 1, 0)
  await expectFiltersRemembered(viewer)
  viewer.close()
  assert.equal((await leyland.finished).code, 0)
})

test('runs again on a save, explains a failure, and runs one test', async (t) => {
  const { viewer, project } = await openShop(t)
  await viewer.click('.specs button', 'words')
  await ended(viewer, 2, 0)
  const picture = readFileSync(project.path('cypress/screenshots/words.cy.js/picture.png'))
  assert.deepEqual([picture.readUInt32BE(16), picture.readUInt32BE(20)], [400, 300])

  project.write('cypress/support/word.js', "export const word = 'Market'")
  await ended(viewer, 1, 1)
  await viewer.sees('.content', /- Market\n\+ Shop[^]*> 3 \|/)
  await viewer.expectAccessible()
  await viewer.press('Open in editor')
  await eventually(() => assert.match(project.read('edited'), /words\.cy\.js:3:\d+/))

  project.write('cypress/support/word.js', 'export const = 1')
  await viewer.sees('.content', /could not be compiled/)
  project.write('cypress/support/word.js', "export const word = 'Shop'")
  await ended(viewer, 2, 0)
  await viewer.press('Run only is pictured')
  await ended(viewer, 1, 0)
  await viewer.lacks('.tests', /has the word/)
  await viewer.press('Run all tests')
  await ended(viewer, 2, 0)

  project.write('cypress.config.js', 'module.exports = {')
  await viewer.sees('.notice', /cypress.config.js could not be loaded/)
})

test('pauses, steps, resumes and stops, when opened through the module API', async (t) => {
  const launch = (browser) => [
    '-e',
    `require(${JSON.stringify(PACKAGE_ROOT)}).open(${JSON.stringify({ browser })}).then(() => console.log('closed'))`,
  ]
  const { viewer, leyland } = await openShop(t, { launch })
  const printed = []
  viewer.page.on('console', (line) => printed.push(line.text()))
  await viewer.click('.specs button', 'steps')
  await viewer.sees('.paused', /before log/)
  await viewer.sees('.row', /pause/)
  assert.ok(printed.includes('The subject of .debug(): the subject'))
  await viewer.click('.row', '@add')
  await viewer.sees('.content', /Call1Arguments.*0112Returned3/)
  await viewer.press('Unpin')
  await viewer.press('Step')
  await viewer.sees('.row', /logone/)
  await viewer.lacks('.row', /logtwo/)
  await viewer.press('Resume')
  await viewer.sees('.row.tone-pending', /getnever/)
  await viewer.press('Stop')
  await ended(viewer, 0, 1)
  await viewer.sees('.test:has([aria-label=skipped])', /comes later/)
  viewer.close()
  assert.match((await leyland.finished).stdout, /closed/)
})

const WEBPACK = `module.exports = { resolve: { extensions: ['.js'] } }`

for (const [bundler, set] of Object.entries({ vite: 'current', webpack: 'older' })) {
  test(`runs a component spec again when its component is saved, on ${bundler}`, async (t) => {
    const component = (text) =>
      `import { createElement } from 'react'\nexport const Greeting = ({ name }) => createElement('p', null, '${text} ' + name)`
    const project = await makeComponentProject(set, {
      files: {
        'cypress.config.js': `module.exports = { e2e: { supportFile: false }, component: { supportFile: false, devServer: { bundler: '${bundler}', viteConfig: {} } } }`,
        'webpack.config.js': WEBPACK,
        'src/Greeting.js': component('Hello'),
        'src/Greeting.cy.js': `import { mount } from 'cypress/react'
          import { createElement } from 'react'
          import { Greeting } from './Greeting'
          it('greets', () => { mount(createElement(Greeting, { name: 'Ada' })); cy.contains('Hello Ada', { timeout: 100 }) })`,
      },
    })
    const leyland = await startWithWindow(t, ['open'], { cwd: project.root })
    await viewerOn(await leyland.pageAt(/__leyland/)).sees('.side', /No file matches/)
    await viewerOn(await leyland.pageAt(/__leyland/)).tab('Component')
    const viewer = await eventually(async () => {
      const page = await leyland.pageAt(/__leyland/)
      assert.ok(await page.$('.specs button'))
      return viewerOn(page)
    })
    await viewer.click('.specs button', 'Greeting')
    await ended(viewer, 1, 0)
    await viewer.tab('State')
    await viewer.chooseStore('react')
    await viewer.sees('.tag', /<Greeting name="Ada" \/>/)
    writeFileSync(join(project.root, 'src/Greeting.js'), component('Goodbye'))
    await ended(viewer, 0, 1)
  })
}

test('the preferences of 0.1.0 apply', async (t) => {
  const preferences = readFileSync(new URL('../released/0.1.0/fixtures/viewer.json', import.meta.url))
  const { viewer } = await openShop(t, {
    env: { LEYLAND_CACHE_FOLDER: makeFolder({ 'viewer.json': preferences }).root },
  })
  await eventually(async () =>
    assert.equal(await viewer.page.evaluate('document.documentElement.dataset.theme'), 'dark'),
  )
})
