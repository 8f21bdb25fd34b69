import assert from 'node:assert/strict'
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { gunzipSync, gzipSync } from 'node:zlib'
import { leyland, runProject } from '../support/cli.mjs'
import { configWith, makeFolder, makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { openFromDisk, test, viewerOn } from './browser.mjs'
import { exercisePanel, expectFiltersRemembered, MARKUP, serveShop, SHOP_STEPS } from './shop.mjs'

const tracesOf = (project) =>
  project.has('cypress/traces')
    ? readdirSync(project.path('cypress/traces'), { recursive: true })
        .filter((name) => name.endsWith('.gz'))
        .sort()
    : []
const readTrace = (project, name) => gunzipSync(readFileSync(project.path(`cypress/traces/${name}`))).toString()

const SHOP_SPEC = `it('buys tea', () => {
  ${SHOP_STEPS}
  cy.env(['key']).then(({ key }) => cy.log('The key is ' + key))
  cy.get('#item').type('hidden-secret', { log: false })
  cy.getCookie('session').its('value').should('be.a', 'string')
  cy.get('li').should('have.text', 'Coffee', { timeout: 0 })
})
it(${JSON.stringify(MARKUP)}, { retries: 1 }, () => expect(Cypress.currentRetry).to.equal(1))
it.skip('waits')`

test('a report opens from disk, explains the run, and holds no secret', async (t) => {
  const config = configWith(
    `baseUrl: 'http://localhost:${await serveShop(t)}', defaultCommandTimeout: 2000, mask: ['api_token']`,
  )
  const project = makeProject({
    'cypress.config.js': config,
    'cypress/e2e/shop.cy.js': SHOP_SPEC,
    'cypress/e2e/broken.cy.js': 'const = 1',
  })
  const { code, output } = await runProject(project, ['--trace', 'on', '--reporter', 'html', '--env', 'key=env-secret'])
  assert.equal(code, 2, output)
  assert.match(
    output,
    /Trace: cypress\/traces\/shop.cy.js\/buys tea.trace.json.gz[^]*Report: cypress\/report\/index.html/,
  )
  const saved = [
    readTrace(project, 'shop.cy.js/buys tea.trace.json.gz'),
    /"application\/json">.*/.exec(project.read('cypress/report/index.html'))[0],
  ]
  assert.deepEqual(saved.join().match(/.{0,60}(-secre|typed-s).{0,20}/g), null)

  const shown = await leyland(['show', '--no-open'], { cwd: project.root })
  const { page, reachedNetwork } = await openFromDisk(t, shown.stdout.trim())
  const viewer = viewerOn(page)
  await viewer.sees('.totals', /2 failed1 passed1 flaky1 pending/)
  assert.deepEqual(await viewer.texts('h2'), ['Failures', 'Flaky tests', 'Slowest specs', 'All specs'])
  await viewer.sees('[aria-label=Failures]', /broken.cy.js could not be compiled[^]*- Coffee\n\+ Tea[^]*> 10 \|/)
  await viewer.sees('[aria-label="Flaky tests"]', /<img src=x onerror/)
  await viewer.sees('.slowest', /^cypress\/e2e\/shop/)
  assert.equal(await page.$eval('.explanation img', (image) => image.decode().then(() => image.naturalWidth)), 1000)
  await viewer.fill('Search tests', 'waits')
  await viewer.lacks('[aria-label="All specs"]', /buys tea|broken/)
  await viewer.expectAccessible()

  await viewer.click('a', 'Trace')
  await viewer.sees('.content', /AssertionError[^]*shop.cy.js:10/)
  await viewer.expectAccessible()
  const printed = new Promise((resolve) => page.once('console', resolve))
  await viewer.click('.row', '.click')
  assert.match((await printed).text(), /\.click/)
  const seen = (document) => [
    document.querySelectorAll('li').length,
    document.querySelector('[data-leyland-target]').localName,
  ]
  await viewer.snapshotHas(seen, [1, 'button'])
  await viewer.tab('Before')
  await viewer.snapshotHas(seen, [0, 'button'])
  await viewer.tab('After')
  await page.setViewport({ width: 1280, height: 1600 })
  await exercisePanel(viewer)
  await viewer.press('Dark theme')
  await page.reload()
  await expectFiltersRemembered(viewer)
  assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme), 'dark')
  assert.deepEqual(reachedNetwork(), [])

  rmSync(project.path('cypress/report/files'), { recursive: true })
  await page.reload()
  await viewer.sees('[role=alert]', /is missing. Keep the report's files folder/)
})

const MODES_SPEC = `it('passes', () => {})
it('fails', () => { throw new Error('always') })
it('is flaky', { retries: 1 }, () => expect(Cypress.currentRetry).to.equal(1))`

for (const [mode, names] of Object.entries({
  off: [],
  on: ['fails', 'is flaky (attempt 2)', 'is flaky', 'passes'],
  'retain-on-failure': ['fails', 'is flaky'],
  'on-retry': ['is flaky (attempt 2)'],
})) {
  test(`--trace ${mode} keeps ${names.join(', ') || 'nothing'}`, async () => {
    const project = makeProject({ 'cypress/e2e/a.cy.js': MODES_SPEC })
    await runProject(project, ['--trace', mode, '--config', 'screenshotOnRunFailure=false'])
    assert.deepEqual(
      tracesOf(project),
      names.map((name) => `a.cy.js/${name}.trace.json.gz`),
    )
  })
}

test('a trace changes no verdict, follows cy.origin, and keeps secrets only on request', async (t) => {
  const other = `http://localhost:${await serve(t, { '/': '<h1>Elsewhere</h1>' })}`
  const project = makeProject({
    'cypress.config.js': configWith(`baseUrl: 'http://localhost:${await serveShop(t)}', mask: false`),
    'cypress/e2e/a.cy.js': `it('goes on', () => {
      ${SHOP_STEPS}
      cy.appEvents(/first state|mutation/).should('be.empty')
      cy.origin('${other}', () => { cy.visit('/'); cy.contains('Elsewhere') })
      cy.log('back')
    })`,
  })
  const { code, output } = await runProject(project, ['--trace', 'on'])
  assert.equal(code, 0, output)
  const text = readTrace(project, 'a.cy.js/goes on.trace.json.gz')
  assert.match(text, /header-secret/)
  const commands = JSON.parse(text).entries.filter(({ kind }) => kind === 'command')
  assert.deepEqual(
    commands.slice(-4).map(({ name }) => name),
    ['origin', 'visit', 'contains', 'log'],
  )

  const { stdout } = await leyland(['show', '--no-open', 'cypress/traces/a.cy.js/goes on.trace.json.gz'], {
    cwd: project.root,
  })
  t.after(() => rmSync(new URL('.', stdout.trim()), { recursive: true }))
  const viewer = viewerOn((await openFromDisk(t, stdout.trim())).page)
  await viewer.click('.row', 'contains')
  await viewer.snapshotHas((document) => document.querySelector('[data-leyland-target]').textContent, 'Elsewhere')
})

test('each of several quick events shows the page that it drew', async (t) => {
  const project = makeProject({
    'index.html': `<h1></h1><script>
      const devTools = __REDUX_DEVTOOLS_EXTENSION__.connect()
      devTools.init({})
      onclick = async () => {
        for (const type of ['saving', 'saved']) {
          devTools.send({ type }, { type })
          document.querySelector('h1').textContent = type
          await null
        }
      }</script>`,
    'cypress/e2e/a.cy.js': "it('saves', () => { cy.visit('index.html'); cy.window().invoke('onclick') })",
  })
  const { code, output } = await runProject(project, ['--trace', 'on', '--reporter', 'html'])
  assert.equal(code, 0, output)
  const viewer = viewerOn((await openFromDisk(t, pathToFileURL(project.path('cypress/report/index.html')).href)).page)
  await viewer.click('summary', 'a.cy.js')
  await viewer.click('a', 'Trace')
  for (const type of ['saving', 'saved']) {
    await viewer.click('.row', type)
    await viewer.snapshotHas((document) => document.querySelector('h1').textContent, type)
  }
})

test('a trace of version 1 opens', async (t) => {
  const folder = makeFolder({
    'old.trace.json.gz': gzipSync(readFileSync(new URL('../released/0.1.0/fixtures/shop.trace.json', import.meta.url))),
  })
  const { stdout } = await leyland(['show', '--no-open', 'old.trace.json.gz'], { cwd: folder.root })
  t.after(() => rmSync(new URL('.', stdout.trim()), { recursive: true }))
  const viewer = viewerOn((await openFromDisk(t, stdout.trim())).page)
  await viewer.page.setViewport({ width: 1280, height: 1600 })
  await exercisePanel(viewer)
})

const whole = gzipSync(
  JSON.stringify({ format: 'leyland-trace', version: 1, title: [], entries: [], nodes: {}, assets: {} }),
)
for (const [title, content, message] of [
  ['cut short', whole.subarray(0, -12), /a\.gz is damaged.*not a whole gzip file/],
  ['of other JSON', gzipSync('{}'), /a\.gz is damaged or is not a Leyland trace/],
  ['with a part missing', gzipSync('{"format":"leyland-trace","version":1}'), /a part is missing/],
  [
    'of a newer version',
    gzipSync('{"format":"leyland-trace","version":2}'),
    /version 2 of the trace format.*Upgrade Leyland/,
  ],
]) {
  test(`a trace ${title} gets a clear message`, async () => {
    const { code, stderr } = await leyland(['show', 'a.gz'], { cwd: makeFolder({ 'a.gz': content }).root })
    assert.match(stderr, message)
    assert.equal(code, 1)
  })
}

test('`show` says when there is nothing to show', async () => {
  const folder = makeFolder({ 'report/index.html': '' })
  assert.match((await leyland(['show'], { cwd: folder.root })).stderr, /cypress.report does not exist/)
  assert.match((await leyland(['show', '.'], { cwd: folder.root })).stderr, /holds no report/)
  const { stdout } = await leyland(['show', 'report', '--no-open'], { cwd: folder.root })
  assert.equal(stdout.trim(), pathToFileURL(folder.path('report/index.html')).href)
})
