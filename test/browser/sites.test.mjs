// What depends on host names, or on the top window, and so can't be part of the conformance suite.
import { test } from 'node:test'
import { serve } from '../support/server.mjs'
import { expectVerdicts } from '../support/verdicts.mjs'

const HTML = { 'content-type': 'text/html' }

test('hosts under a public suffix are sites of their own', async (t) => {
  const port = await serve(t, {
    '/': ({ headers }, response) =>
      response.writeHead(200, HTML).end(`<p>${headers.cookie ?? 'none'}</p><a href="/login">Log in</a>`),
    '/login': (_request, response) =>
      response
        .writeHead(302, { 'set-cookie': ['sid=1; SameSite=Lax', 'all=1; Domain=github.io'], location: '/' })
        .end(),
  })
  const options = { hosts: { '*.github.io': '127.0.0.1' }, baseUrl: `http://www.shop.github.io:${port}` }
  await expectVerdicts({ options, args: port }, (port) => {
    it('names the site', () => cy.visit('/').location('superDomain').should('equal', 'shop.github.io'))
    it('logs in at a sibling', () => {
      cy.visit('/').origin(`http://auth.github.io:${port}`, () => {
        cy.visit('/').get('a').click().get('p').should('have.text', 'sid=1')
        cy.document().its('cookie').should('equal', 'sid=1')
      })
    })
  })
})

test('a frame in the app sends the top window elsewhere', async (t) => {
  const port = await serve(t, {
    '/': '<iframe src="/card"></iframe>',
    '/card': `<button onclick="window.top.location.href = '/receipt'">Pay</button>
      <form method="post" action="/receipt" target="_top"><input type="submit" name="by" value="form"></form>`,
    '/receipt': ({ method }, response) => response.writeHead(200, HTML).end(`<h1>Receipt by ${method}</h1>`),
  })
  await expectVerdicts({ options: { baseUrl: `http://localhost:${port}` } }, () => {
    const inCard = (selector) => cy.visit('/').get('iframe').its('0.contentDocument.body').find(selector)
    it('by a script', () => inCard('button').click().get('h1').should('have.text', 'Receipt by GET'))
    it('by a form', () => inCard('input').click().get('h1').should('have.text', 'Receipt by POST'))
  })
})
