// The time and the peak memory of a whole run in which one large body is handled in one way.
import { once } from 'node:events'
import { truncateSync } from 'node:fs'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { makeProject } from '../test/support/project.mjs'
import { LEYLAND, timeProcess } from './measure.mjs'

const MB = 2 ** 20
const BLOCK = Buffer.alloc(MB, 'a')

function answer(request, response) {
  const { pathname, search } = new URL(request.url, 'http://localhost')
  if (pathname === '/') return response.writeHead(200, { 'content-type': 'text/html' }).end('<input type="file">')
  if (pathname === '/count') {
    let size = 0
    return request.on('data', ({ length }) => (size += length)).on('end', () => response.end(String(size)))
  }
  const type = pathname === '/saved' ? 'application/octet-stream' : 'text/plain'
  response.writeHead(200, { 'content-type': type, 'x-frame-options': 'DENY' })
  Readable.from(Array(Number(search.slice(1))).fill(BLOCK)).pipe(response)
}

function spec(name, megabytes) {
  const size = megabytes * 2 ** 20
  const url = `/bytes?${megabytes}`
  const hasSize = ({ length }) => expect(length).to.equal(size)
  const receive = async (win) => {
    let length = 0
    await (
      await win.fetch(url)
    ).body.pipeTo(new win.WritableStream({ write: (chunk) => void (length += chunk.length) }))
    hasSize({ length })
  }
  const upload = async (win) => {
    const response = await win.fetch('/count', { method: 'POST', body: new win.Blob([new Uint8Array(size).fill(200)]) })
    hasSize({ length: Number(await response.text()) })
  }
  const spied = (use) =>
    cy
      .intercept(/bytes|count/)
      .as('spy')
      .window()
      .then(use)
      .wait('@spy')
  const untilSaved = () => cy.task('isSaved').then((isSaved) => isSaved || cy.wait(100).then(untilSaved))
  const ways = {
    nothing() {},
    download: () => cy.window().invoke('location.assign', `/saved?${megabytes}`).then(untilSaved),
    'spied response': () => spied(receive),
    'spied response, read': () => spied(receive).then(({ response }) => void hasSize(response.body)),
    'spied upload': () => spied(upload),
    'spied upload, read': () => spied(upload).then(({ request }) => void hasSize(new Uint8Array(request.body))),
    'stubbed fixture': () => cy.intercept(url, { fixture: 'big.bin,null' }).window().then(receive),
    request: () => cy.request(url).then(({ body }) => void hasSize(body)),
    readFile: () => cy.readFile('cypress/fixtures/big.bin', null).then(hasSize),
    fixture: () => cy.fixture('big.bin', 'latin1').then(hasSize),
    writeFile: () => cy.writeFile('written.txt', 'a'.repeat(size)),
    selectFile: () => cy.get('input').selectFile('cypress/fixtures/big.bin').its('0.files.0.size').should('eq', size),
  }
  it(name, () => cy.visit('/').then(() => void ways[name]()))
}

const config = (port) => `module.exports = { defaultCommandTimeout: 120000, responseTimeout: 120000, e2e: {
  baseUrl: 'http://localhost:${port}',
  supportFile: false,
  setupNodeEvents: (on) => void on('task', { isSaved: () => require('fs').existsSync('cypress/downloads/saved') }),
} }`

const PASSING = ['download', 'spied response']
const READ = ['spied response, read', 'spied upload', 'spied upload, read', 'stubbed fixture', 'request']
const FILES = ['readFile', 'fixture', 'writeFile', 'selectFile']
const RUNS = [
  ['nothing', 0],
  ...PASSING.flatMap((name) => [256, 1024].map((megabytes) => [name, megabytes])),
  ...[...READ, ...FILES].flatMap((name) => [64, 256].map((megabytes) => [name, megabytes])),
]

export async function bodies({ runs = RUNS }) {
  const server = createServer(answer).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const project = makeProject({ 'cypress.config.js': config(server.address().port), 'cypress/fixtures/big.bin': '' })
  for (const [name, size] of runs) {
    truncateSync(project.path('cypress/fixtures/big.bin'), size * MB)
    project.write('cypress/e2e/body.cy.js', `(${spec})(${JSON.stringify(name)}, ${size})`)
    const { seconds, megabytes, code, output } = await timeProcess([...LEYLAND, 'run'], project.root, 200)
    const figures = code === 0 ? `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB` : `failed:\n${output}`
    console.log(`  ${`${name}, ${size} MB`.padEnd(32)}${figures}`)
  }
  server.close()
}
