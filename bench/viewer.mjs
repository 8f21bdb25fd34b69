import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { makeProject } from '../test/support/project.mjs'
import { openFromDisk, startWithWindow, viewerOn } from '../test/viewer/browser.mjs'
import { LEYLAND, median, passing } from './measure.mjs'
import { todoProject } from './todo-project.mjs'

const ENTRIES = 50_000

function app() {
  const devTools = window.__REDUX_DEVTOOLS_EXTENSION__.connect()
  let state = { items: Array.from({ length: 200 }, (_, id) => ({ id, count: 0 })) }
  devTools.init(state)
  window.count = (steps) => {
    for (let step = 0; step < steps; step++) {
      const id = step % state.items.length
      state = { items: state.items.with(id, { id, count: state.items[id].count + 1 }) }
      document.body.textContent = `Counted ${id}`
      devTools.send({ type: 'counted', payload: id }, state)
    }
  }
}

const print = (name, times) =>
  console.log(
    `  ${name.padEnd(32)}${median(times).toFixed(0).padStart(10)} ms   (at most ${Math.max(...times).toFixed(0)})`,
  )

const nextPaint = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))))

async function timed(action) {
  const started = performance.now()
  await action()
  return performance.now() - started
}

async function longTrace(scope, rounds) {
  const project = makeProject({
    'index.html': `<body><script>(${app})()</script>`,
    'cypress/e2e/long.cy.js': `it('counts', () => { cy.visit('index.html').then((win) => win.count(${ENTRIES})) })`,
  })
  await passing([...LEYLAND, 'run', '--trace', 'on'], project.root)()
  const trace = project.path('cypress/traces/long.cy.js/counts.trace.json.gz')
  const { length } = JSON.parse(gunzipSync(readFileSync(trace))).entries
  const url = (await passing([...LEYLAND, 'show', '--no-open', trace])()).output.trim()
  const { page } = await openFromDisk(scope, 'about:blank')
  const [openings, selections] = [[], []]
  for (let round = 0; round < rounds; round++) {
    await page.goto('about:blank')
    openings.push(
      await timed(() =>
        page
          .goto(url)
          .then(() => page.waitForSelector('.row'))
          .then(() => nextPaint(page)),
      ),
    )
    await viewerOn(page).click('.row.of-app')
    await viewerOn(page).tab('State')
    await viewerOn(page).click('.row.of-app')
    for (const key of ['End', 'PageUp', 'PageUp', 'ArrowUp', 'Home', 'PageDown', 'End'])
      selections.push(await timed(() => page.keyboard.press(key).then(() => nextPaint(page))))
    await viewerOn(page).sees('.content', /items/)
  }
  print(`Opening ${length} entries`, openings)
  print('Selecting one', selections)
}

async function savedSpec(scope, rounds) {
  const { folder } = await todoProject({ specs: 1, testsEach: 1 })
  const spec = 'cypress/cypress/e2e/todo-0.cy.js'
  const source = folder.read(spec)
  const leyland = await startWithWindow(scope, ['open'], { cwd: folder.path('cypress') })
  const viewer = viewerOn(await leyland.pageAt(/__leyland/))
  // The page notes the moment itself, since asking it again and again would slow it.
  await viewer.page.evaluateOnNewDocument(() => {
    const isShown = () => /\.cy\.js10/.test(document.querySelector('header')?.textContent)
    const note = () => isShown() && (window.passedAt ??= Date.now())
    if (window === top)
      new MutationObserver(note).observe(document, { subtree: true, childList: true, characterData: true })
  })
  await viewer.click('.specs button', 'todo')
  await viewer.sees('header', /\.cy\.js10/)
  const times = []
  for (let round = 0; round < rounds * 3; round++) {
    const savedAt = Date.now()
    folder.write(spec, source.replace('adds', `round ${round} adds`))
    await new Promise((resolve) => setTimeout(resolve, 1500))
    await viewer.sees('.tests', new RegExp(`round ${round}`))
    times.push((await (await viewer.page.waitForFunction('window.passedAt')).jsonValue()) - savedAt)
  }
  print('From a save to the first result', times)
}

export async function viewer({ rounds }) {
  for (const measure of [longTrace, savedSpec]) {
    const cleanUps = []
    try {
      await measure({ after: (cleanUp) => cleanUps.push(cleanUp) }, rounds)
    } finally {
      for (const cleanUp of cleanUps) await cleanUp()
    }
  }
}
