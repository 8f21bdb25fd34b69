import assert from 'node:assert/strict'
import { cpSync, readdirSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { WebSocketServer } from 'ws'
import { installFolder } from '../../scripts/install-folder.mjs'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { readVerdicts, recordingConfig } from '../support/verdicts.mjs'

const queryOf = ({ url }) => Object.fromEntries(new URL(url, 'http://localhost').searchParams)

const PAGES = {
  '/page'(request, response) {
    const { body = '', delay = 0, isolated } = queryOf(request)
    const headers = { 'content-type': 'text/html', ...(isolated && { 'cross-origin-opener-policy': 'same-origin' }) }
    setTimeout(() => response.writeHead(200, headers).end(`<!doctype html><body>${body}`), delay).unref()
  },
  '/redirect': (request, response) => response.writeHead(302, { location: queryOf(request).to }).end(),
}

function withSockets({ Server }, server) {
  new Server(server, { destroyUpgrade: false }).on('connection', (socket) =>
    socket.on('ping', (answer) => answer('pong')),
  )
  const echo = new WebSocketServer({ noServer: true })
  return server.on('upgrade', (request, socket, head) => {
    if (request.url.startsWith('/nowhere')) socket.destroy()
    if (request.url !== '/echo') return
    echo.handleUpgrade(request, socket, head, (client) => {
      client.on('message', (data, binary) => client.send(data, { binary })).on('error', () => {})
      client.send('hello')
    })
  })
}

/** Runs the specs of the commands that Cypress doesn't have, and gives each one's result. */
export async function runBeyond(t, args = []) {
  const socketIo = createRequire(await installFolder('test/beyond'))('socket.io')
  const port = await serve(t, PAGES, (handler) => withSockets(socketIo, createServer(handler)))
  const project = makeProject({ 'cypress.config.js': recordingConfig({ baseUrl: `http://localhost:${port}` }) })
  cpSync(fileURLToPath(new URL('cypress', import.meta.url)), project.path('cypress'), { recursive: true })
  const { output } = await runProject(project, args)
  const specs = readVerdicts(project, output)
  assert.equal(specs.size, readdirSync(project.path('cypress/e2e')).length)
  return { specs, output }
}
