// The browser's pipe ends at 100 MB, which 80 MB of bytes pass as Base64. A spec can read 256 MB.
import assert from 'node:assert/strict'
import { statSync } from 'node:fs'
import { Readable } from 'node:stream'
import { test } from 'node:test'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const MB = 2 ** 20
const BLOCK = Buffer.alloc(MB, 'a')

const pages = {
  '/': '<head></head><input type="file"><a href="/bytes?mb=80&content-disposition=attachment;filename=big.bin">Save</a>',
  '/bytes'(request, response) {
    const { mb, ...headers } = Object.fromEntries(new URL(request.url, 'http://localhost').searchParams)
    response.writeHead(200, { 'content-type': 'text/plain', 'x-frame-options': 'DENY', ...headers })
    Readable.from(Array(Number(mb)).fill(BLOCK)).pipe(response)
  },
  '/count'(request, response) {
    let size = 0
    request.on('data', ({ length }) => (size += length)).on('end', () => response.end(String(size)))
  },
}

test('large bodies', async (t) => {
  const options = { baseUrl: `http://localhost:${await serve(t, pages)}`, defaultCommandTimeout: 60_000 }
  const { project } = await expectVerdicts({ options }, () => {
    const MB = 2 ** 20
    const sizeOf = (url) =>
      cy.window().then(async (win) => {
        let size = 0
        await (
          await win.fetch(url)
        ).body.pipeTo(new win.WritableStream({ write: ({ length }) => void (size += length) }))
        return size
      })
    const post = (body) =>
      cy.window().then(async (win) => Number(await (await win.fetch('/count', { method: 'POST', body })).text()))
    beforeEach(() => cy.visit('/'))

    it('are downloaded, read, chosen, and uploaded past a handler', () => {
      cy.contains('Save').click()
      cy.get('input').selectFile('cypress/downloads/big.bin')
      cy.intercept('/count', (req) => void (req.headers['x-seen'] = 'yes')).as('upload')
      cy.get('input')
        .then(([{ files }]) => post(files[0]))
        .should('equal', 80 * MB)
      cy.wait('@upload').then(({ request }) => expect(request.body.length).to.equal(80 * MB))
    })

    it('can be edited by a handler, and stubbed', () => {
      cy.intercept('/bytes*', (req) => req.continue((res) => void (res.body += 'é')))
      sizeOf('/bytes?mb=3').should('equal', 3 * MB + 2)
      cy.intercept('/count', () => {})
      cy.intercept('/count', (req) => void (req.body += '!'))
      post('x'.repeat(5 * MB)).should('equal', 5 * MB + 1)
      cy.intercept('/stub', 'x'.repeat(2 * MB)).as('stub')
      sizeOf('/stub').should('equal', 2 * MB)
      cy.wait('@stub')
        .its('response.body.length')
        .should('equal', 2 * MB)
    })

    it('keep every character through a file and a request', () => {
      const text = `\ufeff${'"😀\0\\'.repeat(MB)}`
      cy.writeFile('text.txt', text)
      cy.readFile('text.txt', 'utf8').then((read) => expect(read === text).to.equal(true))
      cy.request('POST', '/count', text)
        .its('body')
        .should('equal', String(7 * MB + 3))
      cy.request('/bytes?mb=3')
        .its('body.length')
        .should('equal', 3 * MB)
    })

    it('FAILS /larger than 256 MB/: pass a spy over the limit, and then cannot be read', () => {
      cy.intercept('/bytes*').as('bytes')
      sizeOf(`/bytes?mb=257&content-length=${257 * MB}`).should('equal', 257 * MB)
      cy.wait('@bytes').its('response.body')
    })
    it('FAILS /larger than 256 MB/: cy.request', () => cy.request(`/bytes?mb=257&content-length=${257 * MB}`))
    it('FAILS /larger than 256 MB/: cy.writeFile', () => cy.writeFile('huge.bin', new Uint8Array(257 * MB)))
    it('leave the run going', () => cy.contains('Save'))
  })
  assert.equal(statSync(project.path('text.txt')).size, 7 * MB + 3)
})
