const { gzipSync } = require('node:zlib')

const HTML = 'text/html; charset=utf-8'
const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))
const hits = new Map()

const escapeHtml = (text) => text.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`)
const page = (body, head = '') => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`
const json = (send, value, status = 200) => send(status, 'application/json', JSON.stringify(value))

const describeRequest = ({ request, url, query, body }) => ({
  method: request.method,
  path: url.pathname,
  search: url.search,
  query: Object.fromEntries(query),
  headers: request.headers,
  body: body.toString(),
  hex: body.toString('hex'),
})

/** Each also answers below its path. README.md lists them, and the parameters that all of them share. */
exports.endpoints = {
  '/page': ({ query, send }) => send(200, HTML, page(query.get('body') ?? '', query.get('head') ?? '')),
  '/page/echo': (exchange) => {
    exchange.send(200, HTML, page(`<pre>${escapeHtml(JSON.stringify(describeRequest(exchange)))}</pre>`))
  },
  '/page/private': ({ request, response, send }) => {
    if (request.headers.authorization === `Basic ${btoa('ada:secret')}`)
      return send(200, HTML, page('<h1>Welcome</h1>'))
    response.setHeader('www-authenticate', 'Basic realm="conformance"')
    send(401, HTML, page('<h1>Denied</h1>'))
  },
  '/api/echo': (exchange) => json(exchange.send, describeRequest(exchange)),
  '/api/text': ({ query, send }) => send(200, 'text/plain', query.get('body') ?? 'from the server'),
  '/api/redirect': ({ query, response, send }) => {
    response.setHeader('location', query.get('to'))
    send(302, 'text/plain', '')
  },
  '/api/gzip': ({ response, send }) => {
    response.setHeader('content-encoding', 'gzip')
    send(200, 'application/json', gzipSync('{"zipped":true}'))
  },
  '/api/binary': ({ send }) => send(200, 'application/octet-stream', EVERY_BYTE),
  '/api/events': ({ response }) => {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: first\n\n')
  },
  '/api/download': ({ query, response, send }) => {
    response.setHeader('content-disposition', `attachment; filename="${query.get('name')}"`)
    send(200, 'text/csv', 'fruit,count\nfig,3\n')
  },
  '/api/drop': ({ response }) => response.destroy(),
  '/api/hit': ({ query, send }) => {
    const count = (hits.get(query.get('key')) ?? 0) + 1
    hits.set(query.get('key'), count)
    if (count <= Number(query.get('failures'))) send(503, HTML, page('Busy'))
    else json(send, { count })
  },
  '/api/hits': ({ query, send }) => json(send, { count: hits.get(query.get('key')) ?? 0 }),
}
