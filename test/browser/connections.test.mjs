// How Node and the browser reach a server: encodings, HTTP/2, proxies and credentials.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { createSecureServer } from 'node:http2'
import { createServer as createTlsServer } from 'node:https'
import { connect } from 'node:net'
import { test } from 'node:test'
import zlib from 'node:zlib'
import { selfSignedCertificate } from '../conformance/harness/certificate.js'
import { runProject } from '../support/cli.mjs'
import { makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'
import { assertTitlesHold, expectVerdicts, readVerdicts, recordingConfig } from '../support/verdicts.mjs'

const HTML = { 'content-type': 'text/html' }
const certificate = selfSignedCertificate()

/** A frame of one block that repeats one byte five times. */
const ZSTD = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, 5, 0b101011, 0, 0, 0x61])
const ENCODED = {
  zstd: ['zstd', ZSTD],
  capitals: ['GZIP', zlib.gzipSync('aaaaa')],
  br: ['br', zlib.brotliCompressSync('aaaaa')],
  deflate: ['deflate', zlib.deflateSync('aaaaa')],
  raw: ['deflate', zlib.deflateRawSync('aaaaa')],
  twice: ['gzip, br', zlib.brotliCompressSync(zlib.gzipSync('aaaaa'))],
}

async function serveHttp2(t, options) {
  const server = createSecureServer({ ...certificate, ...options }, (request, response) => {
    let body = ''
    request.on('data', (chunk) => (body += chunk))
    request.on('end', () => response.writeHead(200, HTML).end(`<p>HTTP/${request.httpVersion} ${body}</p>`))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close())
  return `https://localhost:${server.address().port}`
}

test('encodings, a server of HTTP/2 alone, and trustedCertificates', async (t) => {
  let asked = 0
  const pages = Object.fromEntries(
    Object.entries(ENCODED).map(([name, [encoding, bytes]]) => [
      `/${name}`,
      (_request, response) => response.writeHead(200, { ...HTML, 'content-encoding': encoding }).end(bytes),
    ]),
  )
  pages['/cached'] = (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=600' }).end(`${++asked}`)
  const port = await serve(t, pages, (answer) => createTlsServer(certificate, answer))
  const options = { baseUrl: `https://localhost:${port}`, trustedCertificates: [{ filePath: 'server.pem' }] }
  const args = { names: Object.keys(ENCODED), http2: await serveHttp2(t) }
  await expectVerdicts({ options, args, files: { 'server.pem': certificate.cert } }, ({ names, http2 }) => {
    const fetched = (url, init) => cy.window().then(async (win) => (await win.fetch(url, init)).text())
    for (const name of names) {
      it(`decodes ${name}`, () => {
        cy.visit(`/${name}`).contains('aaaaa')
        cy.request(`/${name}`).its('body').should('equal', 'aaaaa')
        cy.request('HEAD', `/${name}`).its('body').should('equal', '')
        cy.intercept(`/${name}`)
        fetched(`/${name}`).should('equal', 'aaaaa')
      })
    }
    it('caches what comes with a trusted certificate', () => {
      cy.visit('/br')
      fetched('/cached').should('equal', '1')
      fetched('/cached').should('equal', '1')
    })
    it('speaks HTTP/2 where it must', () => {
      cy.visit(http2).contains('HTTP/2.0')
      cy.request('POST', http2, 'sent').its('body').should('contain', 'HTTP/2.0 sent')
      cy.intercept(`${http2}/spied`).as('spied')
      fetched('/spied', { method: 'PUT', body: 'put' }).should('contain', 'HTTP/2.0 put')
      cy.wait('@spied').its('response.statusCode').should('equal', 200)
    })
  })
})

test('forceHttp1', async (t) => {
  const options = { baseUrl: await serveHttp2(t, { allowHTTP1: true }), forceHttp1: true, manageBrowserMemory: false }
  const { output } = await expectVerdicts({ options }, () => {
    it('keeps the browser from HTTP/2', () => {
      cy.visit('/')
        .then(async (win) => (await win.fetch('/')).text())
        .should('contain', 'HTTP/1.1')
    })
  })
  assert.doesNotMatch(output, /forceHttp1|manageBrowserMemory/)
})

test('a trusted certificate that is none stops the run', async () => {
  const config = recordingConfig({ trustedCertificates: [{ pem: 'not one' }] })
  const project = makeProject({ 'cypress.config.js': config, 'cypress/e2e/a.cy.js': "it('runs', () => {})" })
  assert.match((await runProject(project)).output, /trustedCertificates\[0\] can't be read/)
})

test('a proxy with credentials carries HTTP, HTTPS and nothing in NO_PROXY', async (t) => {
  const securePort = await serve(t, { '/': '<p>tunnelled</p>' }, (answer) => createTlsServer(certificate, answer))
  const isAllowed = ({ headers }) => headers['proxy-authorization'] === `Basic ${btoa('ada:p@ss')}`
  const pages = {
    '/': (request, response) =>
      response.writeHead(isAllowed(request) ? 200 : 407, HTML).end(`<p>proxied ${request.url}</p>`),
  }
  const proxyPort = await serve(t, pages, (answer) =>
    createServer(answer).on('connect', (request, socket) => {
      socket.on('error', () => socket.destroy())
      if (!isAllowed(request) || request.url !== 'shop.test:443') return socket.end('HTTP/1.1 407 No\r\n\r\n')
      socket.write('HTTP/1.1 200 OK\r\n\r\n')
      const server = connect(securePort, '127.0.0.1').on('error', () => socket.destroy())
      socket.pipe(server).pipe(socket)
    }),
  )
  const direct = `http://127.0.0.1:${await serve(t, { '/': '<p>direct</p>' })}`
  const env = {
    http_proxy: `http://ada:p%40ss@127.0.0.1:${proxyPort}`,
    https_proxy: '',
    HTTPS_PROXY: '',
    npm_config_https_proxy: '',
    no_proxy: '<-loopback>,127.0.0.1',
  }
  await expectVerdicts({ env, args: direct }, (direct) => {
    const answers = {
      'http://shop.test/': 'proxied http://shop.test/',
      'http://localhost:8/': 'proxied http://localhost:8/',
      'https://shop.test/': 'tunnelled',
      [direct]: 'direct',
    }
    for (const [url, text] of Object.entries(answers)) {
      it(`reaches ${url} from Node and from the page`, () => {
        cy.visit(url).contains(text)
        cy.window()
          .then(async (win) => (await win.fetch('/')).text())
          .should('contain', text)
      })
    }
  })
})

test('credentials of basic authentication end with their spec', async (t) => {
  const port = await serve(t, {
    '/': '<h1>Home</h1>',
    '/private': ({ headers }, response) =>
      response.writeHead(headers.authorization ? 200 : 401, { ...HTML, 'www-authenticate': 'Basic realm="x"' }).end(),
  })
  function spec(way) {
    const status = (...credentials) =>
      cy.window().then(
        (win) =>
          new Promise((resolve) => {
            const request = new win.XMLHttpRequest()
            request.open('GET', '/private', true, ...credentials)
            request.onloadend = () => resolve(request.status)
            request.send()
          }),
      )
    it('starts with none', () => {
      cy.visit('/')
      status().should('equal', 401)
      if (way === 'visit') cy.visit('/private', { auth: { username: 'ada', password: 'secret' } })
      else status('ada', 'secret').should('equal', 200)
      status().should('equal', 200)
      cy.intercept('/private')
      status().should('equal', 200)
    })
  }
  const project = makeProject({
    'cypress.config.js': recordingConfig({ baseUrl: `http://localhost:${port}` }),
    ...Object.fromEntries(
      ['visit', 'xhr', 'xhr'].map((way, index) => [`cypress/e2e/${index}.cy.js`, `(${spec})('${way}')`]),
    ),
  })
  const { output } = await runProject(project)
  const results = [...readVerdicts(project, output).values()]
  assert.equal(results.length, 3)
  results.forEach(assertTitlesHold)
})
