import assert from 'node:assert/strict'
import { eventually } from '../support/eventually.mjs'
import { serve } from '../support/server.mjs'

export const MARKUP = '<img src=x onerror=top.wasRun=1></script>'

function app(markup) {
  const $ = (selector) => document.querySelector(selector)
  const kuker = (type, fields) => postMessage({ kuker: true, emitter: 'sagas', type, ...fields }, '*')
  const devTools = window.__REDUX_DEVTOOLS_EXTENSION__.connect({ name: 'cart' })
  let state = { items: [], account: { password: '', apiToken: '' }, prices: new Map([['tea', 3]]) }
  function change(action, changes) {
    devTools.send(action, (state = { ...state, ...changes }))
    $('ul').replaceChildren(
      ...state.items.map((textContent) => Object.assign(document.createElement('li'), { textContent })),
    )
  }
  devTools.init(state)
  devTools.subscribe(
    ({ type, payload }) => type === 'ACTION' && change(JSON.parse(payload), { items: [JSON.parse(payload).item] }),
  )
  document.styleSheets[1].insertRule('ul { letter-spacing: 2px }')
  $('#badge').attachShadow({ mode: 'open' }).innerHTML = '<b>In the shadow</b>'
  $('#password').oninput = ({ target }) =>
    change({ type: 'keyed', text: target.value }, { account: { ...state.account, password: target.value } })
  $('button').onclick = async () => {
    const item = $('#item').value
    change({ type: 'added', item }, { items: [...state.items, item] })
    const headers = { authorization: 'Bearer header-secret' }
    const response = await fetch('/api/cart', {
      method: 'POST',
      headers,
      body: JSON.stringify({ item, ...state.account }),
    })
    change({ type: 'saved' }, { account: { ...state.account, ...(await response.json()) } })
    kuker('@saga_effectTriggered', { effectId: 1, parentEffectId: 0 })
    kuker('@saga_effectTriggered', { effectId: 2, parentEffectId: 1 })
    kuker('checkout', { label: 'Checked out', icon: 'fa-truck', color: 'rgb(0, 110, 0)' })
    console.log(markup)
  }
}

/** A small app that does one of everything, and holds secrets. */
export function serveShop(t) {
  const send = (type, body, headers) => (_request, response) =>
    response.writeHead(200, { 'content-type': type, ...headers }).end(body)
  return serve(t, {
    '/': `<!doctype html><link rel="stylesheet" href="/shop.css"><style></style><h1 onclick="top.wasRun = 1">Shop</h1><img src="/logo.svg" onload="top.wasRun = top.isViewer">
      <p id="badge"></p><input id="item"><input id="password" type="password"><button data-cy="add">Add</button><ul></ul>
      <script>(${app})(${JSON.stringify(MARKUP).replaceAll('<', '\\u003c')})</script>`,
    '/shop.css': send('text/css', 'h1 { color: rgb(1, 2, 3) }'),
    '/logo.svg': send('image/svg+xml', '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="12"/>'),
    '/api/cart': send('application/json', '{ "apiToken": "named-secret" }', { 'set-cookie': 'session=cookie-secret' }),
  })
}

export const SHOP_STEPS = `cy.visit('/')
  cy.get('#password').type('typed-secret')
  cy.get('#item').type('Tea')
  cy.get('button').click()
  cy.waitForAppEvent('checkout')`

const items = (document) => [...document.querySelectorAll('li')].map((item) => item.textContent)

async function exerciseRows(viewer) {
  await viewer.sees('.row', /onerror=top.wasRun/)
  const styleOf = async (text, read) => (await viewer.handle('.row', text)).evaluate(read)
  const look = await styleOf('Checked out', (row) => [
    row.querySelector('i').className,
    row.style.borderLeftColor,
    row.lastChild.textContent,
  ])
  assert.match(look.join(), /fa-truck,rgb\(0, 110, 0\),\+\d/)
  const indentOf = (text) => styleOf(text, (row) => parseInt(row.style.paddingLeft))
  assert.ok((await indentOf('#2')) > (await indentOf('#1')))
  await viewer.sees('.row:has([aria-label="changed state"])', /added/)
  await viewer.lacks('.row:has([aria-label="changed state"])', /Checked out/)
  await viewer.click('.row', 'POST 200')
  await viewer.sees(
    '.content',
    /Request headers.*authorization.*Request body.*'Tea'.*Response headers.*content-type.*Response body.*apiToken/,
  )
}

async function exerciseTimeTravel(viewer) {
  await viewer.click('.row.of-app', 'added')
  await viewer.sees('.content', /\+items\.0'Tea'/)
  await viewer.snapshotHas(items, ['Tea'])
  await viewer.snapshotHas(
    (document) => [
      document.defaultView.getComputedStyle(document.querySelector('h1')).color,
      document.defaultView.getComputedStyle(document.querySelector('ul')).letterSpacing,
      document.querySelector('img').naturalWidth,
      document.querySelector('#badge').shadowRoot.textContent,
      ...[...document.querySelectorAll('input')].map(({ value }) => value),
      document.querySelectorAll('script, [onclick], [onload]').length,
    ],
    ['rgb(1, 2, 3)', '2px', 24, 'In the shadow', 'Tea', '••••••', 0],
  )
  await viewer.tab('Event')
  await viewer.sees('.content', /type'added'item'Tea'/)
  await viewer.press('Raw JSON')
  await viewer.sees('.content', /"item": "Tea"/)
  await viewer.press('Raw JSON')
  await viewer.tab('State')
  await viewer.sees('.content', /itemsArray\(1\)0'Tea'.*pricesMap\(1\)tea3/)
  await viewer.press('items')
  await viewer.lacks('.content', /0'Tea'/)
  await viewer.press('items')
  await viewer.fill('Search state', 'pric')
  await viewer.lacks('.content', /items/)
  await viewer.fill('Search state', '')
  await viewer.press('Watch items')
  await eventually(async () => assert.equal((await viewer.texts('.row.watched')).length, 1))
  await viewer.sees('.row.watched', /added/)
  await viewer.press('Stop watching')

  await viewer.chooseStore('dom')
  await viewer.click('.tag', '<button')
  await viewer.sees('.node', /<button>.*data-cy'add'/)
  await viewer.chooseStore('cart')

  await viewer.page.focus('.entries')
  await viewer.page.keyboard.press('ArrowUp')
  await viewer.lacks('[aria-selected=true].row', /added/)
  await viewer.fill('Search events', 'keyed')
  await (await viewer.handle('.row.of-app')).hover()
  await viewer.snapshotHas(items, [])
  await viewer.sees('.content', /items\[\]/)
}

async function exerciseTools(viewer) {
  await viewer.fill('Search events', 'add.d|saved')
  await viewer.lacks('.row', /Checked out/)
  await viewer.click('.row.of-app', 'saved')
  await viewer.press('Add a marker')
  await viewer.sees('.row.marked', /saved/)
  await viewer.fill('Search events', '')
  await viewer.press('Filters')
  await viewer.click('.filters label', 'keyed')
  await viewer.click('.filters label', 'kuker')
  await viewer.lacks('.row.of-app', /keyed|Checked out/)
  await viewer.expectAccessible()
  await viewer.press('Clear')
  await viewer.sees('.entries', /^Nothing has happened yet/)
  assert.equal(await viewer.page.evaluate(() => window.wasRun), undefined)
}

/** Uses all of the panel on a recording of the shop. It leaves the source `kuker` hidden. */
export async function exercisePanel(viewer) {
  await viewer.page.evaluate(() => (window.isViewer = true))
  await exerciseRows(viewer)
  await exerciseTimeTravel(viewer)
  await exerciseTools(viewer)
}

export async function expectFiltersRemembered(viewer) {
  await viewer.sees('.row', /saved/)
  await viewer.sees('.row', /onerror/)
  await viewer.lacks('.row', /Checked out/)
}
