// Options that need a run of their own, and so can't be part of the conformance suite.
import { createHash } from 'node:crypto'
import { createServer as createTlsServer } from 'node:https'
import { test } from 'node:test'
import { selfSignedCertificate } from '../conformance/harness/certificate.js'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const echoing = (read) => (request, response) =>
  response.writeHead(200, { 'content-type': 'text/html' }).end(`<p>${read(request)}</p>`)

test('hosts, userAgent, blockHosts and injectDocumentDomain', async (t) => {
  const port = await serve(t, { '/': echoing(({ headers }) => `${headers.host} ${headers['user-agent']}`) })
  const options = {
    hosts: { '*.shop.test': '127.0.0.1' },
    userAgent: 'Agent/1',
    blockHosts: 'ads.*',
    injectDocumentDomain: true,
  }
  await expectVerdicts({ options: { ...options, baseUrl: `http://www.shop.test:${port}` }, args: port }, (port) => {
    it('reach the browser and Node alike', () => {
      cy.visit('/').contains(`www.shop.test:${port} Agent/1`)
      cy.window()
        .then((win) => win.fetch('/').then((response) => response.text()))
        .should('contain', 'Agent/1')
    })
    it('FAILS /503/: a blocked host', () => cy.visit(`http://ads.shop.test:${port}/`))
    it('crosses subdomains without cy.origin', () =>
      cy.visit('/').visit(`http://help.shop.test:${port}/`).contains('help.shop.test'))
  })
})

test('chromeWebSecurity off', async (t) => {
  const other = await serve(t, { '/': '<p>Other</p>' })
  const port = await serve(t, { '/': `<iframe src="http://127.0.0.1:${other}/"></iframe>` })
  await expectVerdicts(
    { options: { baseUrl: `http://localhost:${port}`, chromeWebSecurity: false }, args: other },
    (other) => {
      it('opens a frame of another site', () =>
        cy.visit('/').get('iframe').its('0.contentDocument.body').should('contain', 'Other'))
      it('follows the app to another site', () => cy.visit('/').visit(`http://127.0.0.1:${other}/`).contains('Other'))
    },
  )
})

test('experimentalCspAllowList, removeSRIAttributes and allowCypressEnv', async (t) => {
  const script = 'document.title = top === self ? "alone" : "framed"'
  const port = await serve(t, {
    '/app.js': (_request, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(script),
    '/hashed': `<script src="/app.js" integrity="sha256-${createHash('sha256').update(script).digest('base64')}"></script>`,
    '/strict': (_request, response) =>
      response
        .writeHead(200, {
          'content-type': 'text/html',
          'content-security-policy': "script-src 'self'; frame-ancestors 'none'",
        })
        .end('<title>safe</title><script>document.title = "inline"</script>'),
  })
  const options = {
    experimentalCspAllowList: ['script-src'],
    removeSRIAttributes: true,
    allowCypressEnv: false,
    env: { a: 1 },
  }
  await expectVerdicts({ options: { ...options, baseUrl: `http://localhost:${port}` } }, () => {
    it('keeps an allowed directive', () => cy.visit('/strict').title().should('equal', 'safe'))
    it('runs a rewritten script that had a hash', () => cy.visit('/hashed').title().should('equal', 'alone'))
    it('leaves cy.env', () => cy.env(['a']).should('deep.equal', { a: 1 }))
    it('FAILS /allowCypressEnv/: Cypress.env', () => void Cypress.env('a'))
  })
})

test('modifyObstructiveCode off', async (t) => {
  const port = await serve(t, {
    '/': '<script>document.title = top === self</script>',
    '/out': '<script>if (top !== self) top.location = location.href</script>',
  })
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}`, modifyObstructiveCode: false } }, () => {
    it('FAILS /top window/: the app breaks out', () => cy.visit('/out').get('#none', { timeout: 20000 }))
    it('the app sends the top window to another page', () =>
      cy
        .visit('/')
        .window()
        .then((window) => void window.eval('top.location = "/?away"'))
        .location('search')
        .should('equal', '?away'))
    it('FAILS /top window/: the last command sends the top window to its own address', () =>
      cy.visit('/').then((window) => void window.eval('top.location.replace(top.location.href)')))
    it('leaves scripts as they are', () => cy.visit('/').title().should('equal', 'false'))
  })
})

test('clientCertificates', async (t) => {
  const client = selfSignedCertificate()
  const page = echoing(({ socket }) => `from ${socket.getPeerCertificate().subject?.CN}`)
  const port = await serve(t, { '/': page }, (handler) =>
    createTlsServer({ ...selfSignedCertificate(), requestCert: true, rejectUnauthorized: false }, handler),
  )
  const baseUrl = `https://localhost:${port}`
  const options = {
    baseUrl,
    clientCertificates: [{ url: baseUrl, certs: [{ cert: 'client.pem', key: 'client.key' }] }],
  }
  await expectVerdicts({ options, files: { 'client.pem': client.cert, 'client.key': client.key } }, () => {
    it('go with visits and with the requests of the page', () => {
      cy.visit('/').contains('from localhost')
      cy.window()
        .then((win) => win.fetch('/').then((response) => response.text()))
        .should('contain', 'from localhost')
    })
  })
})

test('HTTP_PROXY', async (t) => {
  const port = await serve(t, { '/': echoing(({ url }) => `proxied ${url}`) })
  const proxy = `http://127.0.0.1:${port}`
  const env = { HTTP_PROXY: proxy, http_proxy: proxy, npm_config_http_proxy: proxy, NO_PROXY: '', no_proxy: '' }
  await expectVerdicts({ options: { baseUrl: 'http://shop.test' }, env }, () => {
    it('carries visits and the requests of the page', () => {
      cy.visit('/').contains('proxied http://shop.test/')
      cy.window()
        .then((win) => win.fetch('/?a').then((response) => response.text()))
        .should('contain', 'proxied http://shop.test/?a')
    })
  })
})

test("the project's Cypress version chooses the visibility rules", async () => {
  const files = {
    'package.json': { devDependencies: { cypress: '^14.2.0' } },
    'index.html': '<div style="height: 0">Spills</div>',
  }
  await expectVerdicts({ files }, () => {
    it('calls a flat box with spilling text visible', () => cy.visit('index.html').get('div').should('be.visible'))
  })
})
