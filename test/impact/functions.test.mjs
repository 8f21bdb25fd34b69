import assert from 'node:assert/strict'
import { createServer } from 'node:http'
import { once } from 'node:events'
import { after, before, describe, test } from 'node:test'
import sirv from 'sirv'
import { makeRepository } from './support.mjs'

const visiting = (steps) => `it('works', () => { cy.visit('/'); ${steps} })`
const calls = (name) => `cy.window().its('app').invoke('${name}', 2)`
const NAMES = ['first', 'second', 'shared', 'reloaded', 'moved', 'framed', 'opened', 'loggedIn', 'never']

const FILES = {
  'index.html': '<script src="/dist/main.js"></script><link rel="stylesheet" href="/dist/main.css">',
  'popup.html': '<script src="/dist/popup.js"></script>',
  'src/main.js': `import './style.css'
    import * as parts from './parts.js'
    import { LIMIT } from './limits.js'
    import { check } from './checks.js'
    const isFramed = () => [${'window.top !== window.self, '.repeat(80)}]
    window.app = { ...parts, isFramed, check, limit: LIMIT, work: () => new Worker('/dist/worker.js'), use: () => { check(); return 1 } }`,
  'src/style.css': 'body { color: red }',
  'src/limits.js': 'export const LIMIT = 5',
  'src/checks.js': '/* @__NO_SIDE_EFFECTS__ */\nexport function check() {\n  return Math.random() + 1\n}',
  'src/parts.js': NAMES.map((name) => `export function ${name}(n) {\n  return n + '${name}'\n}\n`).join(''),
  'src/worker.js': "import { sum } from './sum.js'\nonmessage = () => postMessage(sum(1))",
  'src/sum.js': 'export function sum(n) {\n  return n + 100\n}',
  'src/popup.js': "import { opened } from './parts.js'\ndocument.title = opened(1)",
  'cypress/e2e/a.cy.js': visiting(`${calls('first')}; ${calls('shared')}; ${calls('use')}`),
  'cypress/e2e/b.cy.js': visiting(`${calls('second')}; ${calls('shared')}`),
  'cypress/e2e/c-reload.cy.js': `${visiting(`${calls('reloaded')}; cy.reload()`)}\n${visiting('')}`,
  'cypress/e2e/move.cy.js': `${visiting(calls('moved'))}
    it('moves', () => { cy.visit(Cypress.config('baseUrl').replace('127.0.0.1', 'localhost')) })`,
  'cypress/e2e/origin.cy.js': visiting(`cy.origin(Cypress.config('baseUrl').replace('127.0.0.1', 'localhost'), () => {
    cy.visit('/'); ${calls('framed')} })`),
  'cypress/e2e/popup.cy.js': visiting(
    "cy.window().then((win) => cy.wrap({ popup: win.open('/popup.html') }, { log: false }).should(({ popup }) => expect(popup.document.title).eq('1opened')))",
  ),
  'cypress/e2e/worker.cy.js': visiting(`cy.window().then((win) => new Promise((resolve) => {
    const worker = win.app.work()
    worker.onmessage = () => resolve(worker.terminate())
    worker.postMessage(1) }))`),
  ...Object.fromEntries(
    ['session1', 'session2'].map((name) => [
      `cypress/e2e/${name}.cy.js`,
      `it('works', () => { cy.session('user', () => { cy.visit('/'); ${calls('loggedIn')} }, { cacheAcrossSpecs: true }) })`,
    ]),
  ),
}
const ALL = 'a b c-reload move origin popup session1 session2 worker'
const ENTRIES = ['src/main.js', 'src/worker.js', 'src/popup.js']

describe('an app that is one minified bundle', () => {
  let app, server
  before(async () => {
    app = makeRepository(FILES)
    server = createServer(sirv(app.root, { dev: true }))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const baseUrl = `http://127.0.0.1:${server.address().port}`
    app.write('cypress.config.js', `module.exports = { e2e: { supportFile: false, baseUrl: '${baseUrl}' } }`)
    app.commit()
    app.bundle(ENTRIES)
    assert.doesNotMatch((await app.track()).output, /Warning/)
  })
  after(() => server.close().closeAllConnections())
  const afterEditOf = (name) => app.chosenAfter('src/parts.js', `'${name}'`, "'edited'")

  test('an edit in a function chooses the specs that ran it, and says so', async () => {
    app.replace('src/parts.js', "'second'", "'edited'")
    const reasons = await app.reasons().finally(app.undo)
    assert.deepEqual(reasons, { b: 'it runs `second` at src/parts.js:4, which changed', popup: reasons.popup })
  })

  // The popup's script holds one function of the file, and nothing shows that it has not inlined the others.
  for (const [name, expected, where] of [
    ['shared', 'a b popup', 'in two specs that shared a tab'],
    ['reloaded', 'c-reload popup', 'on a page that has gone'],
    ['moved', 'move popup', 'before the runner moved to another site'],
    ['framed', 'origin popup', 'within cy.origin()'],
    ['loggedIn', 'popup session1 session2', 'for a session that another spec restored'],
    ['opened', 'popup', 'in a popup'],
  ])
    test(`a function counts that ran ${where}`, async () => assert.equal(await afterEditOf(name), expected))

  test("a worker's code counts", async () => assert.equal(await app.chosenAfter('src/sum.js', '100', '1'), 'worker'))

  test('a function counts whose call the bundler has dropped', async () =>
    assert.equal(await app.chosenAfter('src/checks.js', '+ 1', '+ 2'), 'a'))

  for (const [what, ...edit] of [
    ['a signature', 'src/parts.js', 'never(n)', 'never(n, m)'],
    ['a new function', 'src/parts.js', 'export function never', 'function more() {}\nexport function never'],
    ['a syntax error in a function that never ran', 'src/parts.js', "'never'", '('],
    ['an import in a function that never ran', 'src/parts.js', "'never'", "import('./gone.js')"],
    ['an inlined constant', 'src/limits.js', '5', '6'],
    ['a bundled stylesheet', 'src/style.css', 'red', 'blue'],
    ['a page', 'index.html', '<link', '<p><link'],
  ])
    test(`${what} chooses all that loaded it`, async () => assert.equal(await app.chosenAfter(...edit), ALL))

  test('a file that a server imports too chooses all', async () => {
    app.write('server.js', "import { sum } from './src/sum.js'")
    app.commit()
    await app.track('--spec', 'cypress/e2e/a.cy.js')
    app.replace('src/sum.js', '100', '1')
    assert.match((await app.reasons().finally(app.undo)).a, /server\.js uses it, which may run outside the browser/)
  })

  test('a build that is older than its sources is named, and its record is not trusted', async () => {
    app.replace('src/parts.js', "'never'", "'edited'")
    app.commit()
    assert.match((await app.track('--spec', 'cypress/e2e/a.cy.js')).stderr, /built from another text of src\/parts\.js/)
    assert.match((await app.reasons()).a, /last ran on a build of another text/)
  })

  test('a map may be inline or hidden, and with none any change counts', async () => {
    const choosesA = async (sourcemap) => {
      app.remove('dist/main.js.map')
      app.bundle(ENTRIES, { sourcemap })
      await app.track('--spec', 'cypress/e2e/a.cy.js')
      app.write('dist/main.js.map', '')
      return (await afterEditOf('second')).split(' ').includes('a')
    }
    assert.deepEqual(
      [await choosesA('inline'), await choosesA('external'), await choosesA(false)],
      [false, false, true],
    )
  })
})
