// No test here is timed. A wait of minutes that ends within `testTimeout` can only have been skipped.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { WebSocketServer } from 'ws'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const after = (ms, type, body) => (_request, response) =>
  setTimeout(() => response.writeHead(200, { 'content-type': type }).end(body), ms)

const PAGE = `<p></p><div></div><script>
  window.say = (text) => (document.querySelector('p').textContent = text)
  window.run = (source) => (0, eval)(source)
</script>`

async function expectSkipping(t, spec, options = {}) {
  const port = await serve(t, {
    '/': PAGE,
    '/shop/': PAGE,
    '/shop/next': '<p>next</p>',
    '/slow': after(1500, 'text/plain', 'fetched'),
    '/slow.js': after(1500, 'text/javascript', 'say("imported")'),
  })
  const sockets = new WebSocketServer({ port: 0, host: '127.0.0.1' })
  sockets.on('connection', (socket) => setTimeout(() => socket.send('pushed'), 1500))
  await new Promise((resolve) => sockets.once('listening', resolve))
  t.after(() => sockets.close())
  const env = { socket: `ws://127.0.0.1:${sockets.address().port}` }
  const settings = { baseUrl: `http://localhost:${port}`, fastForward: true, testTimeout: 40_000, env, ...options }
  return expectVerdicts({ options: settings }, spec)
}

test('timers, frames and animations are skipped together, and in order', (t) =>
  expectSkipping(t, () => {
    const LONG = { timeout: 600_000 }
    const run = (source) => cy.window().then((window) => void window.run(source))
    beforeEach(() => cy.visit('/'))

    it('reaches a timer that is minutes away, with every clock moved alike', () => {
      run(`const read = () => [Date.now(), +new Date(), performance.now(), new Event('a').timeStamp]
        const start = read()
        setTimeout(() => requestAnimationFrame((frame) => {
          window.passed = [...read().map((time, index) => time - start[index]), frame - start[2]]
          say('done')
        }), 120000)`)
      cy.contains('done', LONG)
      cy.window()
        .its('passed')
        .each((time) => expect(time).to.be.within(119_900, 160_000))
    })

    it('keeps timers in order, with their arguments, and lets them be cleared after a jump', () => {
      run(`const seen = []
        const cleared = setTimeout(() => seen.push('cleared'), 100000)
        const interval = setInterval(() => seen.push('tick') > 4 && clearInterval(interval), 25000)
        setTimeout((word) => { seen.push(word); clearTimeout(cleared) }, 60000, 'a')
        setTimeout(() => seen.push('b'), 60000)
        setTimeout('say(window.seen())', 200000)
        window.seen = () => seen.join(' ')`)
      cy.get('p', LONG).should('have.text', 'tick tick a b tick')
    })

    it('sees a notice that is shown for a moment', () => {
      run(`setTimeout(() => { say('saved'); setTimeout(() => say(''), 200) }, 90000)`)
      cy.contains('saved', LONG)
      cy.get('p').should('be.empty')
    })

    it('ends a transition, also in a shadow root, and tells the page', () => {
      run(`const box = document.querySelector('div').attachShadow({ mode: 'closed' }).appendChild(document.createElement('div'))
        box.style.cssText = 'height: 0; transition: height 60s'
        box.ontransitionend = () => say('grown to ' + box.offsetHeight)
        box.offsetHeight
        box.style.height = '50px'`)
      cy.contains('grown to 50', LONG)
    })

    it('gives an animation that counts frames all of them', () => {
      run(`let count = 0
        const step = () => (++count < 200 ? requestAnimationFrame(step) : say('counted'))
        step()`)
      cy.contains('counted', { timeout: 20_000 })
    })

    it('never lets the date go back with a new page', () => {
      run(`setTimeout(() => say(Date.now()), 120000)`)
      cy.get('p', LONG)
        .should('not.be.empty')
        .invoke('text')
        .then(Number)
        .then((before) => {
          cy.reload()
          cy.window().should((window) => expect(window.Date.now()).to.be.at.least(before))
        })
    })

    it('starts the next test at the real date', () =>
      cy.window().then((window) => expect(window.Date.now()).to.be.closeTo(Date.now(), 60_000)))

    it("resolves a timer's address against the app's", () => {
      cy.visit('/shop/')
      run(`setTimeout(() => (location.href = 'next'), 60000)`)
      cy.location('pathname', LONG).should('equal', '/shop/next')
    })

    it('FAILS /Timed out retrying after 60000ms/: what comes too late', () => {
      run(`setInterval(() => {}, 1000); setTimeout(() => say('late'), 65000)`)
      cy.contains('late', { timeout: 60_000 })
    })

    it("FAILS /your application code.*broken/: a timer's error", () => {
      run(`setTimeout(() => { throw new Error('broken') }, 60000)`)
      cy.contains('never', LONG)
    })

    it('FAILS /Timed out/: a timer under cy.clock()', () => {
      cy.clock()
      run(`setTimeout(() => say('fired'), 10)`)
      cy.contains('fired', { timeout: 300 })
    })

    it('FAILS /Timed out/: a test that turns it off', { fastForward: false }, () => {
      cy.window().then((window) => expect(window.Date.now()).to.be.closeTo(Date.now(), 60_000))
      run(`setTimeout(() => say('fired'), 60000)`)
      cy.contains('fired', { timeout: 300 })
    })

    it('leaves cy.wait(ms) real', () => {
      cy.then(() => performance.now()).then((start) =>
        cy.wait(300).then(() => expect(performance.now() - start).to.be.at.least(295)),
      )
    })

    it('skips cy.wait(ms) when told to', { fastForward: 'waits' }, () => {
      run(`setTimeout(() => say('first'), 100000); setTimeout(() => say('second'), 400000)`)
      cy.wait(200_000)
      cy.get('p').then(([{ textContent }]) => expect(textContent).to.equal('first'))
    })
  }))

test('no time is skipped while the app waits for something else', (t) =>
  expectSkipping(t, () => {
    const LONG = { timeout: 600_000 }
    const sources = {
      fetched: "fetch('/slow').then((answer) => answer.text()).then(say)",
      imported: "import('/slow.js')",
      pushed: `new WebSocket('${Cypress.env('socket')}').onmessage = ({ data }) => say(data)`,
      worked: `new Worker(URL.createObjectURL(new Blob(['setTimeout(() => postMessage("worked"), 1500)'])))
        .onmessage = ({ data }) => say(data)`,
    }
    const GIVES_UP = "setTimeout(() => document.querySelector('p').textContent || say('gave up'), 120000);"
    beforeEach(() => cy.visit('/'))

    for (const [word, source] of Object.entries(sources)) {
      it(`lets it be ${word}`, () => {
        cy.window().then((window) => void window.run(GIVES_UP + source))
        cy.get('p', LONG)
          .should('not.be.empty')
          .then(([{ textContent }]) => expect(textContent).to.equal(word))
      })
    }

    it("lets the spec's own timer come", () => {
      cy.window().then((window) => {
        window.run(GIVES_UP)
        setTimeout(() => window.say('mine'), 1500)
      })
      cy.get('p', LONG)
        .should('not.be.empty')
        .then(([{ textContent }]) => expect(textContent).to.equal('mine'))
    })

    it('FAILS /does not exist/: a file is waited for in real time', () => {
      cy.window().then((window) => void window.run("setTimeout(() => { throw new Error('skipped') }, 60000)"))
      cy.readFile('absent.txt', { timeout: 500 })
    })
  }))

test('the timeline shows the jumps, and the summary where the time went', async () => {
  const project = makeProject({
    'index.html': "<p></p><script>setTimeout(() => (document.querySelector('p').textContent = 'Ready'), 3500)</script>",
    'cypress/e2e/a.cy.js':
      "it('waits', () => cy.visit('index.html').contains('Ready', { timeout: 60000 }).then(() => expect(Cypress.env('passes')).to.be.true))",
  })
  const slow = await runProject(project, ['--env', 'passes=true'])
  assert.match(
    slow.output,
    /Time in tests: .*idle, waiting for the app's timers and animations\.\n--fast-forward can skip/,
  )
  const fast = await runProject(project, ['--fast-forward'])
  assert.match(fast.output, /\(fast-forward\) \d+ ms/)
  assert.match(
    (await runProject(project, ['--fast-forward', 'often'])).stderr,
    /`fastForward` in the command line must be/,
  )
})
