const { once } = require('node:events')
const { readFile } = require('node:fs/promises')
const http = require('node:http')
const https = require('node:https')
const path = require('node:path')
const { buffer } = require('node:stream/consumers')
const { endpoints } = require('./endpoints')
const { selfSignedCertificate } = require('./certificate')

const PAGES = path.join(__dirname, '..', 'pages')
const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css' }

async function staticPage({ url, send }) {
  const file = path.join(PAGES, url.pathname === '/' ? 'index.html' : url.pathname)
  const content = await readFile(file).catch(() => null)
  if (content) send(200, TYPES[path.extname(file)] ?? 'application/octet-stream', content)
  else send(404, TYPES['.html'], '<!doctype html><html><head></head><body><h1>Not found</h1></body></html>')
}

async function respond(request, response) {
  const url = new URL(request.url, 'http://localhost')
  const query = url.searchParams
  response.setHeader('cache-control', 'no-store')
  for (const header of query.getAll('header')) {
    const [, name, value] = header.match(/^([^:]+):\s*(.*)$/)
    if (name === 'cache-control') response.removeHeader(name)
    response.appendHeader(name, value)
  }
  const body = await buffer(request)
  if (query.has('delay')) await new Promise((resolve) => setTimeout(resolve, Number(query.get('delay'))).unref())
  const send = (status, type, content) =>
    response
      .writeHead(Number(query.get('status') ?? status), { 'content-type': query.get('type') ?? type })
      .end(content)
  const endpoint = endpoints[url.pathname.split('/', 3).join('/')] ?? staticPage
  await endpoint({ request, response, url, query, body, send })
}

async function listen(server) {
  server.on('request', (request, response) => respond(request, response).catch(() => response.destroy()))
  // Unreferenced, so that the servers never keep a runner's process alive.
  server.on('connection', (socket) => socket.unref())
  await once(server.unref().listen(0, '127.0.0.1'), 'listening')
  return server.address().port
}

exports.startServers = async () => ({
  baseUrl: `http://localhost:${await listen(http.createServer())}`,
  sameSite: `http://localhost:${await listen(http.createServer())}`,
  otherSite: `http://127.0.0.1:${await listen(http.createServer())}`,
  secureSite: `https://localhost:${await listen(https.createServer(selfSignedCertificate()))}`,
})
