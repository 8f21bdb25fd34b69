import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { freePort } from '../../src/node/system/ports.ts'
import { leyland, PACKAGE_ROOT, startNode } from '../support/cli.mjs'
import { makeFolder } from '../support/project.mjs'
import { startWithWindow, test, viewerOn } from './browser.mjs'
import { exercisePanel, serveShop } from './shop.mjs'

test('follows an app in an ordinary tab, takes actions, and saves a trace', async (t) => {
  const [port, emitterPort, folder] = [await serveShop(t), await freePort(), makeFolder()]
  const inspection = await startWithWindow(t, ['inspect', `localhost:${port}`, '--emitter-port', String(emitterPort)], {
    cwd: folder.root,
  })
  await inspection.printed('Inspecting')
  const [app, viewer] = [
    await inspection.pageAt(new RegExp(`:${port}/`)),
    viewerOn(await inspection.pageAt(/__leyland/)),
  ]
  await viewer.page.setViewport({ width: 1280, height: 1600 })
  await viewer.sees('.row', /page load/)
  assert.deepEqual(await app.evaluate(() => [window === top, 'Cypress' in window, '__leylandSend' in window]), [
    true,
    false,
    false,
  ])
  await app.type('#password', 'typed-secret')
  await viewer.sees('.row', /'typed-secret'/)
  await app.type('#item', 'Tea')
  await app.click('button')
  await exercisePanel(viewer)

  await app.reload()
  await viewer.sees('.row', /page load/)
  await viewer.fill('Action', '{ "type": "by hand", "item": "Cake" }')
  await viewer.page.keyboard.press('Enter')
  await viewer.sees('.row', /by hand/)
  assert.equal(await app.$eval('ul', (list) => list.textContent), 'Cake')
  await viewer.fill('Action', '{ "type": ')
  await viewer.page.keyboard.press('Enter')
  await viewer.sees('.notice', /not dispatched.*JSON/)

  await viewer.click('.filters label', 'kuker')
  const emit = `require(${JSON.stringify(`${PACKAGE_ROOT}dist/emitter.js`)}).emit({ type: 'order stored', state: { orders: 1 } }); setInterval(() => {}, 1000)`
  const server = startNode(['-e', emit], { env: { LEYLAND_EMITTER_PORT: String(emitterPort) } })
  t.after(() => server.child.kill())
  await viewer.sees('.row', /order stored.*\(server\)/)

  await viewer.press('Save trace')
  await viewer.sees('.notice', /Saved .*\.trace\.json\.gz/)
  const saved = gunzipSync(readFileSync(folder.path(readdirSync(folder.root)[0]))).toString()
  assert.deepEqual(saved.match(/.{0,60}(typed-s|header-secret|cookie-secret)/g), null)
  assert.match(saved, /"added".*"by hand".*"order stored"/)
  viewer.close()
  assert.equal((await inspection.finished).code, 0)
})

test('says when the address is wrong or nothing answers there', async (t) => {
  assert.match((await leyland(['inspect', 'ftp://localhost'])).stderr, /not an address to inspect/)
  const { finished } = await startWithWindow(t, ['inspect', `localhost:${await freePort()}`], {})
  const { code, stderr } = await finished
  assert.match(stderr, /could not open.*Start the app/)
  assert.equal(code, 1)
})
