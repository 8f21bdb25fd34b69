import { once } from 'node:events'
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { lookup } from 'mime-types'
import { glob } from 'tinyglobby'
import { standInApi } from './stand-in-api.mjs'

const PACKAGE = dirname(createRequire(import.meta.url).resolve('cypress-example-kitchensink/package.json'))
const REMOTE_API = 'https://jsonplaceholder.cypress.io'
/** The specs name this port, and assert on it. */
const APP_PORT = 8080

/** The package ships no config. This one changes no option, and saves the totals for either runner. */
const CONFIG = `module.exports = {
  e2e: {
    setupNodeEvents(on) {
      on('after:run', ({ totalTests, totalPassed }) =>
        require('fs').writeFileSync('totals.json', JSON.stringify({ totalTests, totalPassed })))
    },
  },
}
`

async function serveApp(folder, request, response) {
  const path = join(folder, new URL(request.url, 'http://localhost').pathname)
  for (const file of [path, `${path}.html`, join(path, 'index.html')]) {
    const content = await readFile(file).catch(() => undefined)
    if (content) return response.writeHead(200, { 'content-type': lookup(file) || 'text/plain' }).end(content)
  }
  response.writeHead(404).end()
}

async function listen(handler, port) {
  const server = createServer(handler).listen(port, '127.0.0.1')
  await once(server, 'listening')
  return server
}

/** A temporary copy of the kitchen sink, served on loopback. Its only edit points the remote API at a stand-in. */
export async function startKitchenSink() {
  const root = await mkdtemp(join(tmpdir(), 'leyland-kitchen-sink-'))
  for (const folder of ['app', 'cypress']) await cp(join(PACKAGE, folder), join(root, folder), { recursive: true })
  await writeFile(join(root, 'cypress.config.js'), CONFIG)
  const api = await listen(standInApi, 0)
  const app = await listen((request, response) => serveApp(join(root, 'app'), request, response), APP_PORT)
  for (const file of await glob(['cypress/**/*.js', 'app/assets/js/scripts.js'], { cwd: root, absolute: true })) {
    const source = await readFile(file, 'utf8')
    await writeFile(file, source.replaceAll(REMOTE_API, `http://localhost:${api.address().port}`))
  }
  return {
    root,
    totals: async () => JSON.parse(await readFile(join(root, 'totals.json'), 'utf8')),
    async stop() {
      for (const server of [api, app]) server.close().closeAllConnections()
      await rm(root, { recursive: true, force: true })
    },
  }
}
